package engine_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

func drawState(t *rapid.T) (*constraint.Objective, *engine.State) {
	p := rostertest.Period(rostertest.Shape{}).Draw(t, "period")
	obj := constrainttest.Objective(p).Draw(t, "objective")
	return obj, engine.Of(must.Get(obj.NewState(rostertest.Roster(p).Draw(t, "roster"))))
}

// The walks of a move read their tables without bounds checks, so they are held to the plain evaluator at every edge.
func TestEverySwapOfTwoRowsIsScoredAsThePlainEvaluatorDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		obj, state := drawState(t)
		days, last := obj.Period().NumDays(), obj.Period().NumEmployees()-1
		for day := 0; day < days && last > 0; day++ {
			for _, n := range []int{1, days - day} {
				want := state.Score().Add(state.SwapDelta(0, last, day, n))
				state.Swap(0, last, day, n)
				if plain := cost.Score(must.Get(obj.Score(state.Roster()))); state.Score() != want || plain != want {
					t.Fatalf("%d days from %d: foreseen %v, compiled %v, plain %v", n, day, want, state.Score(), plain)
				}
			}
		}
	})
}

func chargeOf(model engine.RowModel, row []roster.Shift) (got cost.Score) {
	var at uint64
	words := make([]uint64, model.Words())
	for day, value := range row {
		var ofTracks cost.Score
		at, ofTracks = model.Follow(day, at, value, words)
		got = got.Add(ofTracks)
		for word := range words {
			ofCell, tally := model.Cell(word, day, value)
			got, words[word] = got.Add(ofCell), words[word]+tally
		}
	}
	for _, c := range model.Counters {
		got = got.Add(c.Limits.Price(int64(words[c.Word]>>c.Shift&c.Mask) * c.Unit))
	}
	return got
}

func TestTheTracksOfYearsShareOneWord(t *testing.T) {
	p := wards.Period(1, 2000)
	obj := must.Get(constraint.New(p, constraint.MaxWeekendsIn(1, 3).Weight(3), constraint.MaxConsecutive(3)))
	r, rng := roster.New(p), rand.New(rand.NewPCG(1, 0))
	for day := range p.NumDays() {
		r.Set(0, day, roster.Shift(rng.IntN(2)))
	}
	model := engine.Of(must.Get(obj.NewState(r))).Row(0)
	if len(model.Tracks) <= 8 || !model.IsFollowed {
		t.Fatalf("%d tracks, followed: %v", len(model.Tracks), model.IsFollowed)
	}
	if got, want := chargeOf(model, r.Row(0)), cost.Score(must.Get(obj.Score(r))); got != want {
		t.Errorf("the model charges %v, and the plain evaluator %v", got, want)
	}
}

func TestARowsModelChargesWhatTheStateDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		_, state := drawState(t)
		model, row := state.Row(0), state.Roster().Row(0)
		if !model.IsFollowed {
			return
		}
		if got, want := chargeOf(model, row), state.CompiledRowScore(0, 0, row); got != want {
			t.Fatalf("the model charges %v, and the state %v", got, want)
		}
	})
}

func TestEveryDomainHasItsCellsValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		obj, state := drawState(t)
		row, domains := state.Roster().Row(0), engine.Domains(state.Roster(), 0, obj.Period().Span())
		if !slices.EqualFunc(domains, row, roster.ShiftSet.Has) {
			t.Fatalf("%v is not within %v", row, domains)
		}
	})
}

func TestRoundingStatesWhatScaledDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		total, share := rapid.Int64Range(0, 1e6).Draw(t, "total"), rapid.Int64Range(1, 1000).Draw(t, "share")
		round, scaled := engine.RoundingOf(share), engine.Scaled(total, share)
		for level := scaled - 1; level <= scaled+1; level++ {
			rest := round.Total*total - round.Level*level
			if (round.Least <= rest && rest <= round.Most) != (level == scaled) {
				t.Fatalf("%d at %d%% scales to %d, but %+v has a rest of %d for %d", total, share, scaled, round, rest, level)
			}
		}
	})
}
