package exact_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/elk/exact"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

func scattered(best *roster.Roster, size int, rng *rand.Rand) (cells []exact.Cell) {
	for range 2 * size {
		cells = append(cells, exact.Cell{Employee: rng.IntN(best.Period().NumEmployees()), Day: rng.IntN(best.Period().NumDays())})
	}
	return cells
}

func climb(_ context.Context, state *constraint.State, rng *rand.Rand) int64 {
	const tries = 100
	for p, i := state.Period(), 0; i < tries; i++ {
		e, day, value := rng.IntN(p.NumEmployees()), rng.IntN(p.NumDays()), roster.Shift(rng.IntN(p.NumShiftTypes()+1))
		if state.SetDelta(e, day, value).Less(constraint.Score{}) {
			state.Set(e, day, value)
		}
	}
	return tries
}

func TestAPartOfOnesOwnWorksAloneUnderItsName(t *testing.T) {
	obj, opts := priced(), elk.Options{Evaluations: 200_000, Workers: 2}
	opts.Start = roster.New(obj.Period())
	for _, part := range []exact.Part{{Name: "scattered", Neighbourhood: scattered}, {Name: "climb", Heuristic: climb}} {
		solver := exact.Solver{With: []exact.Part{part}, Without: exact.Parts()}
		got := must.Get(solver.Solve(t.Context(), obj, opts))
		if got.FoundBy != part.Name || got.Score != must.Get(obj.Score(got.Roster)) || got.Score.Penalty > 100 {
			t.Errorf("%v by %q, want about 40 by %q", got.Score, got.FoundBy, part.Name)
		}
		for _, stats := range got.Stats.Parts {
			if slices.Contains(exact.Parts(), stats.Name) {
				t.Errorf("%q has run, though it was left out", stats.Name)
			}
		}
		if !slices.ContainsFunc(got.Stats.Parts, func(s report.PartStats) bool { return s.Name == part.Name && s.Rosters > 0 }) {
			t.Errorf("%q is not credited in %+v", part.Name, got.Stats.Parts)
		}
		if again := must.Get(solver.Solve(t.Context(), obj, opts)); !again.Roster.Equal(got.Roster) {
			t.Errorf("a second run with %q differs", part.Name)
		}
	}
}

func TestTheZeroSolverIsTheDefault(t *testing.T) {
	obj, opts := wards.Rotating(6, 2), elk.Options{Evaluations: 100_000, Workers: 2}
	if got, want := must.Get(exact.Solver{}.Solve(t.Context(), obj, opts)), must.Get(elk.Solve(t.Context(), obj, opts)); !got.Roster.Equal(want.Roster) {
		t.Errorf("%v, want %v", got.Score, want.Score)
	}
}

func TestAFaultyPartIsAnError(t *testing.T) {
	with := func(parts ...exact.Part) exact.Solver { return exact.Solver{With: parts} }
	for want, solver := range map[string]exact.Solver{
		`no part "lns"`:   {Without: []string{"lns"}},
		"has no name":     with(exact.Part{Heuristic: climb}),
		`"tree" is taken`: with(exact.Part{Name: "tree", Heuristic: climb}),
		`"a" is taken`:    with(exact.Part{Name: "a", Heuristic: climb}, exact.Part{Name: "a", Heuristic: climb}),
		"needs either":    with(exact.Part{Name: "a"}),
		"the share":       with(exact.Part{Name: "a", Heuristic: climb, Share: -1}),
	} {
		if _, err := solver.Solve(t.Context(), priced(), elk.Options{}); !errors.Is(err, search.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
	for want, choose := range map[string]func(*roster.Roster, int, *rand.Rand) []exact.Cell{
		`"a": there is no cell`: func(*roster.Roster, int, *rand.Rand) []exact.Cell { return []exact.Cell{{Day: -1}} },
		"out of ideas":          func(*roster.Roster, int, *rand.Rand) []exact.Cell { panic("out of ideas") },
	} {
		solver := exact.Solver{With: []exact.Part{{Name: "a", Neighbourhood: choose}}, Without: exact.Parts()}
		if got, err := solver.Solve(t.Context(), priced(), elk.Options{Evaluations: 100_000}); err == nil || !strings.Contains(err.Error(), want) || got.Roster == nil {
			t.Errorf("%v, want %q and the best roster", err, want)
		}
	}
}
