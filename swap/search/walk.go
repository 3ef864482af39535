package search

import (
	"context"
	"iter"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/start"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	// stallPerCell ends a baseline that has no budget.
	stallPerCell = 10_000
	// batch is the number of evaluations that are paid for at a time, since reading the clock takes
	// half as long as one of them.
	batch = 32
)

// walk is a baseline's run, and the roster at which it stands.
type walk struct {
	*Run
	state   *constraint.State
	sampler start.Sampler
	cells   int64

	credit               int64 // evaluations that are paid for
	patience, improvedAt int64
	stalled              bool
	// print is a hash of the roster.
	print uint64
}

// baseline does what all the baselines do before and after their search.
func baseline(ctx context.Context, obj *constraint.Objective, opts Options, search func(*walk)) (Result, error) {
	return Solver(func(ctx context.Context, obj *constraint.Objective, opts Options) (Result, error) {
		return walkOnce(ctx, obj, opts, search)
	}).InOrder(ctx, obj, opts)
}

func walkOnce(ctx context.Context, obj *constraint.Objective, opts Options, search func(*walk)) (Result, error) {
	run, err := Begin(ctx, obj, opts)
	if err != nil {
		return Result{}, err
	}
	p := obj.Period()
	w := &walk{Run: run, sampler: start.NewSampler(obj), cells: int64(p.NumEmployees() * p.NumDays()), patience: team.Patience(p)}
	if _, hasDeadline := ctx.Deadline(); !hasDeadline && opts.TimeLimit == 0 && opts.Evaluations == 0 {
		w.patience = min(w.patience, max(stallPerCell*w.cells, 100_000))
	}
	first := run.Start()
	if first == nil {
		first = w.sampler.Draw(run.Rand())
	}
	if w.state, err = obj.NewState(first); err != nil {
		return Result{}, err
	}
	ctx, cancel := run.Context(ctx)
	defer cancel()
	engine.Of(w.state).Watch(ctx)
	if w.offer(); run.Affords(1) {
		w.print = w.printAll()
		search(w)
	}
	run.Fail(w.state.Err())
	return run.Finish()
}

// pay reports whether the search may make so many more evaluations. Once it has said no, it always does.
func (w *walk) pay(evaluations int64) bool {
	if w.credit < evaluations {
		w.Fail(w.state.Err())
		w.stalled = w.stalled || w.Spent()-w.improvedAt > w.patience
		if w.stalled || !w.Affords(max(evaluations, batch)) {
			w.credit = 0
			return false
		}
		w.Spend(max(evaluations, batch))
		w.credit += max(evaluations, batch)
	}
	w.credit -= evaluations
	return true
}

// offer keeps the roster if it is the best so far.
func (w *walk) offer() {
	if w.Offer(w.state) {
		w.improvedAt = w.Spent()
	}
}

// jump moves to another roster, as far as the cells may change, and reports whether the search goes on.
func (w *walk) jump(to *roster.Roster) bool {
	if !w.pay(w.cells) {
		return false
	}
	engine.Of(w.state).Load(to)
	w.print = w.printAll()
	w.offer()
	return true
}

func (w *walk) take(m move) {
	w.print ^= m.print(w.state)
	m.apply(w.state)
	w.print ^= m.print(w.state)
	w.offer()
}

// takeBest makes the best of some moves that leads to none of the visited rosters, and reports
// whether there was one. Ties fall at random. If the budget ends, it makes the best so far.
func (w *walk) takeBest(moves iter.Seq[move], visited map[uint64]bool) bool {
	var best move
	var lowest constraint.Score
	var ties int
	for m := range moves {
		if !w.pay(1) {
			break
		}
		delta, changes := m.delta(w.state)
		switch {
		case !changes:
		case ties == 0 || delta.Less(lowest):
			if !visited[w.printAfter(m)] {
				best, lowest, ties = m, delta, 1
			}
		case delta == lowest:
			if ties++; w.Rand().IntN(ties) == 0 && !visited[w.printAfter(m)] {
				best = m
			}
		}
	}
	if ties > 0 {
		w.take(best)
	}
	return ties > 0
}

// printAfter returns the hash of the roster that a move leads to.
func (w *walk) printAfter(m move) uint64 {
	hash := w.print ^ m.print(w.state)
	m.apply(w.state)
	hash ^= m.print(w.state)
	m.apply(w.state)
	return hash
}

func (w *walk) printAll() (hash uint64) {
	p := w.state.Period()
	for e := range p.NumEmployees() {
		hash ^= printBlock(w.state, e, 0, p.NumDays())
	}
	return hash
}

// printBlock hashes each cell on its own, so that a move changes the hash by its own cells only.
func printBlock(state *constraint.State, employee, day, days int) (hash uint64) {
	for d := day; d < day+days; d++ {
		x := (uint64(employee)<<32 | uint64(d)<<16 | uint64(state.At(employee, d)) + 1) * 0x9e3779b97f4a7c15
		x = (x ^ x>>31) * 0xbf58476d1ce4e5b9
		hash ^= x ^ x>>29
	}
	return hash
}
