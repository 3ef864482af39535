// Package soften lets a search pass through rosters that break heavy rules.
//
// A rule whose smallest breach costs as much as the best roster so far must be kept by any
// better one, so it is as good as hard. [Tiers] recompiles an objective with such rules
// made hard, and [Weights] then prices all hard violation at just what keeps it rare, as in
// strategic oscillation (Gendreau, Hertz and Laporte, "A tabu search heuristic for the vehicle
// routing problem", 1994).
package soften

import (
	"context"
	"maps"
	"math"
	"slices"
	"sync"

	"github.com/elkroster/elkroster/constraint"
)

const (
	// nearRatio: weights less than this factor apart share a tier, since each is compiled anew.
	nearRatio = 2
	// A gap is a weight gapRatio times the one below it, and gapSpan times the lightest.
	gapRatio, gapSpan = 5, 50
)

// Tiers is an objective's soft weights, and the objective as each of them hardens it. It
// may be shared between goroutines.
type Tiers struct {
	// HeaviestRule is the heaviest soft weight that is not a cover's.
	HeaviestRule int64

	obj      *constraint.Objective
	weights  []int64    // increasing
	hardened []hardened // by weight
}

// hardened is an objective that is compiled at its first use.
type hardened struct {
	sync.Mutex
	obj *constraint.Objective
}

// NewTiers reads an objective's weights.
func NewTiers(obj *constraint.Objective) *Tiers {
	t, seen := &Tiers{obj: obj}, map[int64]bool{}
	eachCost(obj, func(term constraint.Term, least constraint.Score) {
		if _, isCover := term.(constraint.Cover); !isCover {
			t.HeaviestRule = max(t.HeaviestRule, least.Penalty)
		}
		seen[least.Penalty] = true
	})
	delete(seen, 0)
	t.weights = slices.Sorted(maps.Keys(seen))
	t.hardened = make([]hardened, len(t.weights))
	return t
}

// Heavy returns the lightest weight from which a roster must keep every rule to cost less
// than penalty, or math.MaxInt64. The lightest rules always stay soft, to guide the search.
func (t *Tiers) Heavy(penalty int64) int64 {
	for i := 1; i < len(t.weights); i++ {
		if t.weights[i] >= penalty && (t.weights[i-1] < penalty/nearRatio || t.weights[i]/nearRatio >= t.weights[i-1]) {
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
		if t.weights[i]/gapRatio >= t.weights[i-1] && t.weights[i]/gapSpan >= t.weights[0] {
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
// hard, or nil if ctx is done first. A roster that is feasible there has the same score in the true one.
func (t *Tiers) objective(ctx context.Context, heavy int64) *constraint.Objective {
	i, found := slices.BinarySearch(t.weights, heavy)
	if !found {
		return t.obj
	}
	tier := &t.hardened[i]
	tier.Lock()
	defer tier.Unlock()
	if tier.obj == nil {
		tier.obj = reweigh(ctx, t.obj, func(c constraint.Cost) constraint.Cost {
			if c.Of(1).Penalty >= heavy {
				return constraint.Cost{Hard: true, Shape: c.Shape}
			}
			return c
		})
	}
	return tier.obj
}
