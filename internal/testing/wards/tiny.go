package wards

import (
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

// Tiny draws a ward that brute force can solve, with any rules, a cover, and often some rules of fairness.
func Tiny(t *rapid.T) *constraint.Objective {
	p := brute.Period(t)
	rules := rapid.SliceOfN(fairness(p), 0, 2).Draw(t, "fairness")
	if len(rules) == 0 || rapid.Bool().Draw(t, "other rules") {
		rules = append(rules, constrainttest.Rules(p).Draw(t, "rules")...)
	}
	return must.Get(constraint.New(p, append(rules, constraint.ExactCover(1).Weight(9))...))
}

// Alike draws a tiny ward whose employees are interchangeable, but perhaps for one. Its rows have costs at random, so
// mixes of them are often cheaper than any roster.
func Alike(t *rapid.T) *constraint.Objective {
	const days, values, rows = 3, 3, 27
	p, rng := Period(rapid.IntRange(2, 4).Draw(t, "employees"), days), rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	costs := rng.Perm(rows)
	rules := []constraint.Rule{
		constraint.ExactCover(1, "D").Weight(50), constraint.ExactCover(1, "L").Weight(50),
		constraint.PerWindow("row", days, func(w constraint.Window) int64 {
			var row int
			for day := range w.Len() {
				row = row*values + int(w.At(day))
			}
			return int64(costs[row])
		}),
	}
	if rapid.Bool().Draw(t, "one differs") {
		rules = append(rules, constraint.MaxShifts(1).For("0"))
	}
	return must.Get(constraint.New(p, rules...))
}

func fairness(p *roster.Period) *rapid.Generator[constraint.Rule] {
	return rapid.Custom(func(t *rapid.T) constraint.Rule {
		allowed := rapid.IntRange(0, 1).Draw(t, "allowed")
		rule := rapid.SampledFrom([]constraint.Rule{
			constraint.FairShares(allowed), constraint.NearFairShare(allowed),
			constraint.FairHours(float64(allowed)), constraint.NearFairHours(float64(allowed)),
		}).Draw(t, "kind")
		someone := func() string { return p.Employee(rapid.IntRange(0, p.NumEmployees()-1).Draw(t, "employee")).ID }
		rule = rule.Share(rapid.SampledFrom([]int{100, 30, 50, 75, 150}).Draw(t, "share"), someone())
		rule = rule.Carried(float64(rapid.IntRange(0, 4).Draw(t, "carry")), someone())
		switch rapid.IntRange(0, 3).Draw(t, "cost") {
		case 0:
			return rule.Hard()
		case 1:
			rule = rule.Quadratic()
		}
		return rule.Weight(rapid.Int64Range(1, 20).Draw(t, "weight"))
	})
}
