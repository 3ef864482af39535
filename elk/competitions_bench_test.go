package elk_test

import (
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/elkroster/elkroster/asapxml/instance"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
)

// BenchmarkCompetitions gives a run 60 s, or 10 s on a sprint. On eight weeks it stops at the best known penalty.
func BenchmarkCompetitions(b *testing.B) {
	for _, competition := range []string{"inrc2010", "inrc2"} {
		known := benchdata.Column(b, competition+"/best-known.tsv", "best_known")
		for _, name := range slices.Sorted(maps.Keys(known)) {
			listed := "xml/" + name + ".xml"
			path := benchdata.Path(b, competition, listed)
			if dataset, _, _ := strings.Cut(name, "_"); competition == "inrc2" {
				listed, path = name, benchdata.Path(b, competition, "text", dataset, name)
			} else if _, err := os.Stat(path); err != nil || strings.Contains(name, "hint") {
				continue
			}
			b.Run(competition+"/"+name, func(b *testing.B) {
				opts := elk.Options{TimeLimit: time.Minute}
				if strings.Contains(name, "w8") {
					opts.Target = int64(known[name])
				} else if strings.HasPrefix(name, "sprint") {
					opts.TimeLimit = 10 * time.Second
				}
				all := solveSeeds(b, elk.Solve, objectiveAt(path), opts)
				all.reportBeside(b, known[name])
				all.holdToPublished(b, listed)
			})
		}
	}
}

// objectiveAt compiles an instance of either competition, or a .ros file.
func objectiveAt(path string) *constraint.Objective {
	in := must.Get(instance.Open(path))
	return must.Get(constraint.New(in.Period, in.Rules...))
}
