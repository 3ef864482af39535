// Package soften lets a search pass through rosters that break heavy rules.
//
// A rule whose smallest breach costs as much as the best roster so far must be kept by any
// better one, so it is as good as hard. [Tiers] recompiles an objective with such rules
// made hard, and [Weights] then prices all hard violation at just what keeps it rare.
package soften

import (
	"maps"
	"math"
	"slices"
	"sync"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/cost"
)

// Tiers is an objective's soft weights, and the objective as each of them hardens it. It
// may be shared between goroutines.
type Tiers struct {
	// Grain divides every penalty.
	Grain int64

	obj      *constraint.Objective
	weights  []int64 // increasing
	hardened []func() *constraint.Objective
}

// NewTiers reads an objective's weights.
func NewTiers(obj *constraint.Objective) *Tiers {
	t, seen := &Tiers{obj: obj}, map[int64]bool{}
	for _, term := range obj.Terms() {
		eachCost(term, func(least constraint.Score) {
			if least.Penalty > 0 {
				seen[least.Penalty] = true
			}
		})
	}
	t.weights = slices.Sorted(maps.Keys(seen))
	for _, weight := range t.weights {
		t.Grain = cost.GCD(t.Grain, weight)
		t.hardened = append(t.hardened, sync.OnceValue(func() *constraint.Objective { return harden(obj, weight) }))
	}
	t.Grain = max(t.Grain, 1)
	return t
}

// Heavy returns the lightest weight from which a roster must keep every rule to cost less
// than penalty, or math.MaxInt64. Near weights go together, since each tier is compiled
// anew; and the lightest rules always stay soft, to guide the search.
func (t *Tiers) Heavy(penalty int64) int64 {
	for i := 1; i < len(t.weights); i++ {
		if t.weights[i] >= penalty && (t.weights[i-1] < penalty/2 || t.weights[i] >= 2*t.weights[i-1]) {
			return t.weights[i]
		}
	}
	return math.MaxInt64
}

// Gaps lists the weights that are far heavier than all below them, and then
// math.MaxInt64. Good rosters often break no rule from one of these up.
func (t *Tiers) Gaps() []int64 {
	var gaps []int64
	for i := 1; i < len(t.weights); i++ {
		if t.weights[i]/5 >= t.weights[i-1] && t.weights[i]/50 >= t.weights[0] {
			gaps = append(gaps, t.weights[i])
		}
	}
	return append(gaps, math.MaxInt64)
}

// Light returns the lightest and the heaviest soft weight below heavy, or 1 and 1.
func (t *Tiers) Light(heavy int64) (lightest, heaviest int64) {
	n, _ := slices.BinarySearch(t.weights, heavy)
	if n == 0 {
		return 1, 1
	}
	return t.weights[0], t.weights[n-1]
}

// objective returns the objective in which the rules from a result of [Tiers.Heavy] up are
// hard. A roster that is feasible there has the same score in the true one.
func (t *Tiers) objective(heavy int64) *constraint.Objective {
	if i, found := slices.BinarySearch(t.weights, heavy); found {
		return t.hardened[i]()
	}
	return t.obj
}

// eachCost passes on what the smallest breaches of a term cost.
func eachCost(term constraint.Term, visit func(least constraint.Score)) {
	limits := func(limits []constraint.Limit) {
		for _, l := range limits {
			visit(l.Cost.Of(1))
		}
	}
	switch t := term.(type) {
	case constraint.Forbid:
		for _, p := range t.Patterns {
			visit(t.Cost.Of(max(p.Worth, 1)))
		}
	case constraint.Count:
		limits(t.Limits)
	case constraint.Runs:
		limits(t.Limits)
	case constraint.Cover:
		limits(t.Limits)
	case constraint.Spread:
		limits(t.Limits)
	case constraint.Automaton:
		visit(t.Cost.Of(1))
	case constraint.Pair:
		visit(t.Cost.Of(1))
	case constraint.Check:
		visit(t.Cost.Of(1))
	}
}
