package elk_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/wardfile"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/swap/search"
)

// sharedWard reads a ward file from a folder beside that of the benchmarks.
func sharedWard(tb testing.TB, name string) *constraint.Objective {
	tb.Helper()
	if testing.Short() {
		tb.Skip("whole wards are not short")
	}
	ward := must.Get(wardfile.ReadFile(benchdata.Path(tb, "..", name+".yaml")))
	return must.Get(constraint.New(ward.Period, ward.Rules...))
}

func TestRealWardsAreProven(t *testing.T) {
	seeded.SkipLong(t)
	for name, optimum := range map[string]int64{"wards/general-1": 133, "wards/placements": 0, "faults/search/weekly-rest-types": 0} {
		got := must.Get(elk.Solve(t.Context(), sharedWard(t, name), elk.Options{Workers: 2, Evaluations: 150_000_000}))
		if !got.Optimal || got.Score.Penalty != optimum || got.LeftOut != nil {
			t.Errorf("%s: %v with a bound of %d, which leaves out %q", name, got.Score, got.LowerBound, got.LeftOut)
		}
	}
}

func TestWardsThatFailByWholeNumbersAreRefuted(t *testing.T) {
	for _, name := range []string{"parity-pairs", "parity-shares"} {
		got := must.Get(elk.Solve(t.Context(), sharedWard(t, "faults/search/"+name), elk.Options{Workers: 2, Evaluations: 10_000_000}))
		if got.Stop != search.Infeasible {
			t.Errorf("%s: it stops for %s", name, got.Stop)
		}
	}
}

func TestAShortageIsCountedAtAnySize(t *testing.T) {
	seeded.SkipLong(t)
	for name, want := range map[string][2]float64{"short-month": {252, 251}, "short-year": {3276, 3262}, "short-hospital": {9072, 9071}} {
		got := must.Get(elk.Solve(t.Context(), sharedWard(t, "faults/search/"+name), elk.Options{Workers: 2, Evaluations: 30_000_000}))
		if got.Conflict == nil || got.Conflict.Shortage == nil {
			t.Fatalf("%s: the conflict is %v", name, got.Conflict)
		}
		if diff := cmp.Diff(want, [2]float64{got.Conflict.Shortage.Needed, got.Conflict.Shortage.Available}); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestAShortageIsToldOfItsGroupAlone(t *testing.T) {
	obj := sharedWard(t, "faults/search/short-aides")
	got := must.Get(elk.Solve(t.Context(), obj, elk.Options{Workers: 2, Evaluations: 100_000_000}))
	if got.Stop != search.Infeasible || got.Score.Hard != 2 || got.Evaluations == 100_000_000 {
		t.Fatalf("it stops for %s with %v, after %d evaluations", got.Stop, got.Score, got.Evaluations)
	}
	for _, m := range got.Conflict.Members {
		if m.Employee != constraint.Nobody && !obj.Period().Employee(m.Employee).HasSkill("aide") {
			t.Errorf("%+v is about no aide", m)
		}
	}
	_, told, _ := strings.Cut(described(obj, got), "No roster keeps")
	told, _, _ = strings.Cut(told, "\n\n")
	if !strings.Contains(told, "needs 129 shifts from the 10 with the skill aide, who can give 128") || strings.Count(told, "\n") >= 10 {
		t.Errorf("it is told as %s", told)
	}
}

func TestASmallLimitOnMemoryIsSaidToCostTheRoot(t *testing.T) {
	got := must.Get(elk.Solve(t.Context(), sharedWard(t, "faults/search/memory"), elk.Options{Workers: 2, Evaluations: 3_000_000, Memory: 30 << 20}))
	if givenUp := strings.Join(got.Stats.GivenUp, "\n"); !got.Score.Feasible() || !strings.Contains(givenUp, "the root, since") {
		t.Errorf("it has %v, and gave up %q", got.Score, givenUp)
	}
}
