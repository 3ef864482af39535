package rota_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	_ "github.com/elkroster/elkroster/internal/testing/seeded"

	"github.com/elkroster/elkroster/asapxml/rotating"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/rota"
	"github.com/elkroster/elkroster/internal/solving/soften"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
)

func decide(obj *constraint.Objective) (isSolved, isRefuted bool) {
	const work = 10_000_000
	start := team.Found{Roster: roster.New(obj.Period())}
	start.Score = must.Get(obj.Score(start.Roster))
	solo := team.Solo{Objective: obj, Tiers: new(soften.Tiers), Rand: rand.New(rand.NewPCG(1, 2))}
	best := must.Get(solo.Run(context.Background(), start, func(w *team.Worker) { isRefuted, _ = rota.Decide(w, work) }))
	return must.Get(obj.Score(best.Roster)).Feasible(), isRefuted
}

func TestATinyRotaIsDecidedAsByBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.SampledFrom([][2]int{{4, 2}, {3, 3}, {2, 4}, {8, 1}}).Draw(t, "lines and days")
		spec, n := wards.Period(size[0], size[1]).Spec(), rapid.IntRange(1, 3)
		spec.Cycle = roster.Rotating
		p := must.Get(roster.NewPeriod(spec))
		obj := must.Get(constraint.New(p,
			constraint.ExactCover(n.Draw(t, "D")-1, "D").Hard(), constraint.MinCover(1, "L").OnDates(p.Date(0)).Hard(), constraint.MaxCover(size[0]-1).Hard(),
			constraint.MinConsecutive(n.Draw(t, "work")).Hard(), constraint.MaxConsecutive(n.Draw(t, "off"), "-").Hard(),
			constraint.MinShifts(n.Draw(t, "least")-1).Rolling(3).Hard(), constraint.ForbidSequence("L", "D").Hard()))
		isFeasible := brute.Optimum(obj).Feasible()
		if isSolved, isRefuted := decide(obj); isSolved != isFeasible || isRefuted == isFeasible {
			t.Fatalf("solved %v and refuted %v, but feasible %v", isSolved, isRefuted, isFeasible)
		}
	})
}

func TestTheBenchmarkIsDecided(t *testing.T) {
	if testing.Short() {
		t.Skip("28 rotas are not short")
	}
	for _, path := range benchdata.Glob(t, "rotating", "*.dzn") {
		in := must.Get(rotating.ReadFile(path))
		hasNone := slices.Contains([]string{"Example1174", "Example1780"}, benchdata.Name(path))
		if isSolved, isRefuted := decide(must.Get(constraint.New(in.Period, in.Rules...))); isSolved == hasNone || isRefuted != hasNone {
			t.Errorf("%s: solved %v and refuted %v", benchdata.Name(path), isSolved, isRefuted)
		}
	}
}
