package files_test

import (
	"encoding/json"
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
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// scored is a roster with its official figures.
type scored struct {
	Instance   string
	Total      int64
	Hard, Soft map[string]int64
	Rows       []struct {
		Employee, Shifts string
		Rules            map[string]int64
	}
}

// eachScored visits only the first file in a short test.
func eachScored(t *testing.T, competition string, visit func(file string, s scored)) {
	t.Helper()
	paths := must.Get(filepath.Glob(filepath.Join(benchdata.Path(t, competition, "scored"), "*.jsonl")))
	if len(paths) == 0 {
		t.Fatal("there are no scored rosters")
	}
	for i := 0; i < len(paths) && (i == 0 || !testing.Short()); i++ {
		for line := range strings.Lines(string(must.Get(os.ReadFile(paths[i])))) {
			var s scored
			must.Do(json.Unmarshal([]byte(line), &s))
			visit(strings.TrimSuffix(filepath.Base(paths[i]), ".jsonl"), s)
		}
	}
}

// compiled keeps the latest objective of each edition.
type compiled map[string]*constraint.Objective

func (c compiled) of(t *testing.T, path string) *constraint.Objective {
	t.Helper()
	if c[path] == nil {
		if len(c) > 3 {
			clear(c)
		}
		_, c[path] = compile(t, path)
	}
	return c[path]
}

// violations also requires the official total of both evaluators.
func (s scored) violations(t *testing.T, obj *constraint.Objective) []constraint.Violation {
	t.Helper()
	r := roster.New(obj.Period())
	for _, row := range s.Rows {
		e, _ := obj.Period().EmployeeByID(row.Employee)
		must.Do(r.SetRow(e, row.Shifts))
	}
	if plain, compiled := must.Get(obj.Score(r)), must.Get(obj.NewState(r)).Score(); plain != compiled || plain.Penalty != s.Total || len(obj.LeftOut()) > 0 {
		t.Errorf("plain %v and compiled %v, want %d; functions: %q", plain, compiled, s.Total, obj.LeftOut())
	}
	return must.Get(obj.Violations(r))
}

func nonzero(figures map[string]int64) map[string]int64 {
	kept := map[string]int64{}
	for name, n := range figures {
		if n != 0 {
			kept[name] = n
		}
	}
	return kept
}

func TestTheFirstCompetitionsScores(t *testing.T) {
	objectives := compiled{}
	eachScored(t, "inrc2010", func(name string, s scored) {
		want := map[string]int64{}
		for _, row := range s.Rows {
			for rule, cost := range row.Rules {
				want[row.Employee+" "+rule] = cost
			}
		}
		for _, path := range []string{"xml/" + name + ".xml", "text/" + name + ".txt"} {
			obj, got := objectives.of(t, benchdata.Path(t, "inrc2010", path)), map[string]int64{}
			for _, v := range s.violations(t, obj) {
				got[obj.Period().Employee(v.Employee).ID+" "+v.Rule] += v.Cost
			}
			if diff := cmp.Diff(nonzero(want), got); diff != "" {
				t.Fatalf("%s (-official +ours):\n%s", path, diff)
			}
		}
	})
}

func dataset(t *testing.T, edition, instance string) string {
	t.Helper()
	name, _, _ := strings.Cut(instance, "_")
	return filepath.Join(benchdata.Path(t, "inrc2", edition, name), instance)
}

func TestTheSecondCompetitionsScores(t *testing.T) {
	objectives := compiled{}
	eachScored(t, "inrc2", func(_ string, s scored) {
		for _, edition := range []string{"text", "json"} {
			hard, soft := map[string]int64{}, map[string]int64{}
			for _, v := range s.violations(t, objectives.of(t, dataset(t, edition, s.Instance))) {
				if heading := strings.ReplaceAll(v.Rule, " ", "_"); v.Hard {
					hard[strings.Replace(heading, "cover", "minimal_cover", 1)] += v.Cost
				} else {
					soft[strings.Replace(heading, "cover", "optimal_cover", 1)] += v.Cost
				}
			}
			if diff := cmp.Diff(nonzero(s.Hard), hard) + cmp.Diff(nonzero(s.Soft), soft); diff != "" {
				t.Fatalf("%s, %s (-official +ours):\n%s", s.Instance, edition, diff)
			}
		}
	})
}

func TestTheCompetitionsPublishedRosters(t *testing.T) {
	for _, competition := range []string{"inrc2010", "inrc2"} {
		folder := benchdata.Path(t, competition, "solutions")
		lines := strings.Split(strings.TrimSpace(string(must.Get(os.ReadFile(filepath.Join(folder, "index.tsv"))))), "\n")[1:]
		for i := 0; i < len(lines) && (i == 0 || !testing.Short()); i++ {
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
