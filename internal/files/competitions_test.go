package files_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/asapxml/inrc2"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/files"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/internal/textfile"
)

func dataset(t *testing.T, edition, instance string) string {
	t.Helper()
	name, _, _ := strings.Cut(instance, "_")
	return filepath.Join(benchdata.Path(t, "inrc2", edition, name), instance)
}

func TestTheCompetitionsPublishedRosters(t *testing.T) {
	for _, competition := range []string{"inrc2010", "inrc2"} {
		folder := benchdata.Path(t, competition, "solutions")
		lines := strings.Split(strings.TrimSpace(string(must.Get(os.ReadFile(filepath.Join(folder, "index.tsv"))))), "\n")[1:]
		for i := 0; i < len(lines) && (i == 0 || seeded.IsThorough()); i++ {
			fields := strings.Split(strings.TrimSpace(lines[i]), "\t")
			path := filepath.Join(folder, "..", fields[1])
			if competition == "inrc2" {
				path = dataset(t, "text", fields[1])
			}
			inst, obj := compile(t, path)
			r, want := must.Get(inst.ReadRoster(filepath.Join(folder, fields[0]))), constraint.Score{Penalty: int64(must.Get(strconv.Atoi(fields[2])))}
			if plain, compiled := must.Get(obj.Score(r)), must.Get(obj.NewState(r)).Score(); plain != want || compiled != want {
				t.Errorf("%s: plain %v and compiled %v, want %v", fields[0], plain, compiled, want)
			}
		}
	}
}

func TestHistoriesAreTheSimulators(t *testing.T) {
	folders := must.Get(filepath.Glob(filepath.Join(benchdata.Path(t, "inrc2", "histories"), "n*")))
	for _, folder := range folders {
		edition := "text"
		if _, err := os.Stat(filepath.Join(folder, "sol-week0.json")); err == nil {
			edition = "json"
		}
		path := dataset(t, edition, filepath.Base(folder))
		r, inst := must.Get(must.Get(files.ReadInstance(path)).ReadRoster(folder)), must.Get(inrc2.ReadInstance(path))
		h := inst.History
		for week := range inst.Weeks {
			h = h.Next(r)
			official := must.Get(textfile.ReadFile(filepath.Join(folder, fmt.Sprint("history-week", week, h.Extension())), inst.Scenario.ReadHistory))
			if diff := cmp.Diff(written(official.Write), written(h.Write)); diff != "" {
				t.Errorf("%s, week %d (-official +ours):\n%s", folder, week, diff)
			}
		}
	}
	if !slices.ContainsFunc(folders, inrc2.IsName) {
		t.Error("there are no histories")
	}
}

func written(write func(io.Writer) error) string {
	var text strings.Builder
	must.Do(write(&text))
	return text.String()
}
