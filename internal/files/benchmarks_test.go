package files_test

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/files"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
)

func compile(t *testing.T, path string) (*files.Instance, *constraint.Objective) {
	t.Helper()
	inst, err := files.ReadInstance(path)
	if err != nil {
		t.Fatal(err)
	}
	return inst, must.Get(constraint.New(inst.Period, inst.Rules...))
}

func TestEveryBenchmarkInstanceLoads(t *testing.T) {
	if testing.Short() {
		t.Skip("over a hundred instances are not short")
	}
	for _, folder := range []string{"schema2.4", "schema3", "schema3-2011", "text"} {
		for _, path := range benchdata.Glob(t, folder, "*") {
			t.Run(folder+"/"+benchdata.Name(path), func(t *testing.T) {
				t.Parallel()
				if inst, _ := compile(t, path); len(inst.Rules) == 0 {
					t.Error("it has no rules")
				}
			})
		}
	}
}

func TestPublishedRostersScoreTheirPenalty(t *testing.T) {
	if testing.Short() {
		t.Skip("the year-long instances are not short")
	}
	lines := strings.Split(strings.TrimSpace(string(must.Get(os.ReadFile(benchdata.Path(t, "solutions", "index.tsv"))))), "\n")[1:]
	if len(lines) != 31 {
		t.Errorf("%d rosters, want 31", len(lines))
	}
	for _, line := range lines {
		fields := strings.Fields(line)
		editions := []string{fields[1]}
		if name := benchdata.Name(fields[1]); strings.HasPrefix(name, "Instance") {
			editions = append(editions, "text/"+name+".txt")
		}
		for _, edition := range editions {
			t.Run(edition, func(t *testing.T) {
				t.Parallel()
				inst, obj := compile(t, benchdata.Path(t, edition))
				r := must.Get(inst.ReadRoster(benchdata.Path(t, "solutions", fields[0])))
				want := constraint.Score{Penalty: must.Get(strconv.ParseInt(fields[2], 10, 64))}
				if plain, compiled := must.Get(obj.Score(r)), must.Get(obj.NewState(r)).Score(); plain != want || compiled != want {
					t.Errorf("plain %v, compiled %v, published %v", plain, compiled, want)
				}
			})
		}
	}
}
