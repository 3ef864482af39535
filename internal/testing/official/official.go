// Package official reads the rosters that the competitions' own evaluators have scored, for tests.
package official

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/roster"
)

// Scored is a roster with its official figures.
type Scored struct {
	Instance   string
	Total      int64
	Hard, Soft map[string]int64
	Rows       []struct {
		Employee, Shifts string
		Rules            map[string]int64
	}
}

// Each visits only the first file, unless tests are thorough.
func Each(t *testing.T, competition string, visit func(file string, s Scored)) {
	t.Helper()
	paths := must.Get(filepath.Glob(filepath.Join(benchdata.Path(t, competition, "scored"), "*.jsonl")))
	if len(paths) == 0 {
		t.Fatal("there are no scored rosters")
	}
	for i := 0; i < len(paths) && (i == 0 || seeded.IsThorough()); i++ {
		for line := range strings.Lines(string(must.Get(os.ReadFile(paths[i])))) {
			var s Scored
			must.Do(json.Unmarshal([]byte(line), &s))
			visit(strings.TrimSuffix(filepath.Base(paths[i]), ".jsonl"), s)
		}
	}
}

// Violations also requires the official total of both evaluators.
func (s Scored) Violations(t *testing.T, obj *constraint.Objective) []constraint.Violation {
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

// Nonzero leaves out the figures that are 0.
func Nonzero(figures map[string]int64) map[string]int64 {
	kept := map[string]int64{}
	for name, n := range figures {
		if n != 0 {
			kept[name] = n
		}
	}
	return kept
}
