package colgen

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/alone"
	"github.com/elkroster/elkroster/internal/testing/brute"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
)

// narrowing changes a node, and returns the test of the rosters that it leaves. That is nil if it does not apply.
type narrowing func(n *Node, rng *rand.Rand) (keeps func(*roster.Roster) bool)

func inRange(r link.Range, amount int64) bool { return r.Least <= amount && amount <= r.Most }

// someRange returns the lower or the upper part of another.
func someRange(r link.Range, rng *rand.Rand) link.Range {
	at := r.Least + rng.Int64N(r.Most-r.Least+1)
	return []link.Range{{Least: r.Least, Most: at}, {Least: at, Most: r.Most}}[rng.IntN(2)]
}

func keepACell(n *Node, rng *rand.Rand) func(*roster.Roster) bool {
	e, day, banned := rng.IntN(n.Employees), rng.IntN(n.Days), roster.Shift(rng.IntN(n.Width))
	n.KeepValues(e, day, func(value roster.Shift) bool { return value != banned })
	return func(r *roster.Roster) bool { return r.At(e, day) != banned }
}

func (n *Node) totalOf(sum link.Sum, r *roster.Roster) (total int64) {
	for e, worth := range sum {
		total += n.Sum(worth, r.Row(e))
	}
	return total
}

func keepAnAmount(n *Node, rng *rand.Rand) func(*roster.Roster) bool {
	if n.Plain == 0 {
		return nil
	}
	i := rng.IntN(n.Plain)
	sum, kept := n.SumOf([]int{i}), someRange(link.Span(n.Outlines[i]), rng)
	n.KeepAmount(i, kept)
	return func(r *roster.Roster) bool { return inRange(kept, n.totalOf(sum, r)) }
}

func gainACut(n *Node, rng *rand.Rand) func(*roster.Roster) bool {
	sum := make(link.Sum, n.Employees)
	for e := range sum {
		for range n.Days * n.Width {
			sum[e] = append(sum[e], rng.Int64N(4)-1)
		}
	}
	i := n.Gain(sum)
	kept := someRange(link.Span(n.Outlines[i]), rng)
	n.KeepAmount(i, kept)
	return func(r *roster.Roster) bool { return inRange(kept, n.totalOf(sum, r)) }
}

func keepALevel(n *Node, rng *rand.Rand) func(*roster.Roster) bool {
	if len(n.Spreads) == 0 {
		return nil
	}
	spread := n.Spreads[rng.IntN(len(n.Spreads))]
	i := []int{spread.Floor, spread.Roof}[rng.IntN(2)]
	kept := someRange(n.Levels[i].Range, rng)
	n.KeepLevel(i, kept)
	return func(r *roster.Roster) bool {
		levels := n.LevelsIn(spread, r)
		return i == spread.Floor && inRange(kept, levels.Least) || i == spread.Roof && inRange(kept, levels.Most)
	}
}

// The branches are any, and not only those that a mix would suggest. Unlike a worker's, a node's bound is not capped
// by a good roster.
func TestNoNodeProvesMoreThanARosterInItCosts(t *testing.T) {
	for name, narrow := range map[string]narrowing{"cell": keepACell, "amount": keepAnAmount, "cut": gainACut, "level": keepALevel} {
		t.Run(name, func(t *testing.T) {
			var raised int
			rapid.Check(t, func(t *rapid.T) {
				obj, seed := wards.Heavy(wards.Tiny(t)).Draw(t, "weights"), rapid.Uint64().Draw(t, "seed")
				var atRoot, proven int64
				optimum := constraint.Score{Hard: 1}
				alone.Once(obj, roster.New(obj.Period()), 2_000_000, func(w *team.Worker) {
					atRoot, proven, optimum = narrowTwice(w, narrow, rand.New(rand.NewPCG(seed, 0)))
				})
				if optimum.Feasible() && proven > optimum.Penalty {
					t.Fatalf("a node proves %d, but has a roster of %v", proven, optimum)
				}
				if optimum.Feasible() && proven > atRoot {
					raised++
				}
			})
			if raised == 0 && !testing.Short() { // a short run draws too few wards
				t.Error("no branch raised a bound")
			}
		})
	}
}

func narrowTwice(w *team.Worker, narrow narrowing, rng *rand.Rand) (atRoot, proven int64, optimum constraint.Score) {
	s := NewSolver(w)
	n := s.PoseRoot(link.Whole(w.Objective.Period()), Unlimited)
	if n == nil {
		return 0, 0, optimum
	}
	solve := func() int64 {
		tolerance := n.Steady(10)
		tolerance.IsPruning = true
		s.Relax(n, tolerance)
		return n.Proven()
	}
	atRoot = solve()
	var tests []func(*roster.Roster) bool
	for proven = atRoot; len(tests) < 2 && !n.Fathomed(); proven = solve() {
		n = n.Clone()
		keeps := narrow(n, rng)
		if keeps == nil {
			break
		}
		tests = append(tests, keeps)
	}
	return atRoot, proven, brute.Among(w.Objective, func(r *roster.Roster) bool {
		return (len(tests) < 1 || tests[0](r)) && (len(tests) < 2 || tests[1](r))
	})
}
