// Package team runs named subsolvers on several workers, so that a seed still fixes the result.
//
// Work is counted in evaluations, not in time. Each worker gets the same allowance, and when all
// have spent it they meet and learn of each other's best roster and bound. The scheme is that of
// Berthold, Farmer, Heinz and Perregaard, "Parallelization of the FICO Xpress-Optimizer", 2018.
package team

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/solving/soften"
	"github.com/elkroster/elkroster/roster"
)

const (
	// A worker's evaluations between meetings grow, so that easy wards end soon and hard ones seldom wait.
	// Past usualAllowance they are so small a part of the search so far.
	firstAllowance, usualAllowance, lastAllowance, allowanceGrowth, allowancesSoFar = 2_000, 100_000, 1_000_000, 1.25, 100
	// A search stalls after so many evaluations, and so many more for each pair of cell values.
	leastPatience, patiencePerPair = 50_000, 2_000
	// Before a proof, a search without a feasible roster goes on for at least proofPatience evaluations.
	proofPatience = 2_000_000
	// Where no roster is feasible, it ends when the violation has not fallen for so many, and so many more for each cell.
	leastRespite, respitePerCell, mostRespite = 300_000, 20_000, 20_000_000
)

// Core is the number of workers that never rest.
const Core = 2

// Plan is a team's work.
type Plan struct {
	Objective *constraint.Objective
	Start     Found
	// Portfolio gives a worker its subsolvers.
	Portfolio func(*Worker) []Slot
	// Workers run on at most Cores goroutines at a time.
	Workers, Cores int
	// Evaluations is the budget, or 0; Patience, how many to go on for without a better roster.
	Evaluations, Patience int64
	// Memory is in bytes, or 0 for the usual.
	Memory int64
	// IsTireless says that patience does not end a search that has a feasible roster, and HasBudget that it ends
	// none that has yet to be refuted.
	IsTireless, HasBudget bool
}

// Ledger is the part of search.Run that a team needs. That package lies above this one.
type Ledger interface {
	Rand() *rand.Rand
	Affords(evaluations int64) bool
	Spend(evaluations int64)
	Credit(part string)
	OfferScored(best *roster.Roster, score constraint.Score) bool
	Prove(bound int64)
	Fail(err error)
}

// team is what its workers have in common.
type team struct {
	workers []*Worker
	// unit is what a hard violation and a penalty of 1 stand for outside the team.
	unit constraint.Score
	// room is the part of the usual memory that it has.
	room    float64
	arrived chan struct{}
	halted  atomic.Bool
	// conflict is why no roster is feasible, if that is known, and explained says that it will get no smaller.
	conflict  *constraint.Conflict
	explained bool
	// proof is the best of any worker. The books have the rosters and the gains in the bound.
	proof Proof
	books books
	// spent is the evaluations that have been dealt out.
	spent int64
	clock clock
}

// Run carries out the plan until the run's budget or goal ends it. No worker outlives it.
func (p Plan) Run(ctx context.Context, run Ledger) Outcome {
	obj, unit := soften.Normalise(ctx, p.Objective)
	if !run.Affords(1) || obj == nil {
		return Outcome{LeftOut: p.Objective.LeftOut()}
	}
	p.Start.Score = constraint.Score{Hard: p.Start.Score.Hard / unit.Hard, Penalty: p.Start.Score.Penalty / unit.Penalty}
	t := &team{unit: unit, room: RoomIn(p.Memory), arrived: make(chan struct{}, p.Workers)}
	p.lead(ctx, t, obj, run)
	return t.outcome(obj)
}

// lead starts the workers, holds their meetings, and waits for their end.
func (p Plan) lead(ctx context.Context, t *team, obj *constraint.Objective, run Ledger) {
	tiers := soften.NewTiers(obj)
	ctx, cancel := context.WithCancel(ctx)
	context.AfterFunc(ctx, func() { t.halted.Store(true) })
	var running sync.WaitGroup
	defer running.Wait()
	for number := range p.Workers {
		w := &Worker{
			Objective: obj, Tiers: tiers, best: p.Start,
			thread: &thread{Number: number, Rand: rand.New(rand.NewPCG(run.Rand().Uint64(), 0)), Context: ctx, team: t, resume: make(chan struct{}, 1)},
		}
		t.workers = append(t.workers, w)
		running.Go(func() { w.serve(p.Portfolio) })
		defer close(w.resume)
	}
	defer cancel()

	budget := cmp.Or(p.Evaluations, math.MaxInt64)
	t.clock.score = p.Start.Score
	for each := float64(firstAllowance); run.Affords(1) && p.goesOn(t); each = t.nextAllowance(each) {
		awake := t.awake()
		allowance := min(int64(each)*int64(len(awake)), budget-t.spent)
		t.work(awake, allowance, p.Cores)
		t.spent += allowance
		t.meet(run)
	}
}

func (t *team) nextAllowance(each float64) float64 {
	return min(each*allowanceGrowth, max(usualAllowance, float64(t.spent)/allowancesSoFar), lastAllowance)
}

// goesOn reports whether the team has patience left.
func (p Plan) goesOn(t *team) bool {
	fruitless, unmended := t.spent-t.clock.scoreSince, t.spent-t.clock.violationSince
	switch {
	case t.conflict != nil:
		return !t.explained || unmended < min(leastRespite+respitePerCell*t.workers[0].Cells(), mostRespite, p.Patience)
	case t.clock.score.Feasible():
		return p.IsTireless || fruitless < p.Patience
	}
	return p.HasBudget || fruitless < max(proofPatience, p.Patience)
}

// awake returns the workers that go on until the next meeting.
func (t *team) awake() []*Worker {
	core := t.workers[:min(Core, len(t.workers))]
	if slices.ContainsFunc(core, func(w *Worker) bool { return w.awaited }) {
		return core
	}
	return t.workers
}

// work deals out an allowance, and returns when each of the workers has spent its part.
func (t *team) work(workers []*Worker, allowance int64, cores int) {
	for i, w := range workers {
		w.allowed += (allowance + int64(i)) / int64(len(workers))
		if i >= cores {
			<-t.arrived
		}
		w.resume <- struct{}{}
	}
	for range min(cores, len(workers)) {
		<-t.arrived
	}
}

// meet gives the run, and every worker, the best of what they have.
func (t *team) meet(run Ledger) {
	best, proof := t.workers[0].best, t.proof
	for _, w := range t.workers {
		if w.proof.outranks(proof) {
			proof = w.proof
		}
		if w.best.Score.Less(best.Score) {
			best = w.best
		}
		run.Spend(min(w.Spent, w.allowed) - w.booked)
		w.booked = min(w.Spent, w.allowed)
	}
	chosen := best.Roster
	for _, w := range t.workers {
		for _, f := range w.later {
			f()
		}
		for i := 0; i < len(w.edits) && w.best.Roster != chosen; i++ {
			found := w.edits[i](best)
			if found.Score.Less(best.Score) {
				best = found
			}
		}
		w.later, w.edits = nil, nil
	}
	run.Credit(best.By)
	improved := run.OfferScored(best.Roster, constraint.Score{Hard: best.Score.Hard * t.unit.Hard, Penalty: best.Score.Penalty * t.unit.Penalty})
	if improved {
		t.books.of(best.By).Rosters++
	}
	if proof.Bound > t.proof.Bound {
		t.books.of(proof.By).BoundGain += (proof.Bound - t.proof.Bound) * t.unit.Penalty
	}
	t.proof = proof
	run.Prove(proof.Bound * t.unit.Penalty)
	for _, w := range t.workers {
		if best.Score.Less(w.best.Score) {
			w.best = best
		}
		run.Fail(w.err)
	}
	t.clock.read(best.Score, t.spent)
}

// Patience is the number of evaluations to go on for without a better roster or a proof. Only tiny wards reach it.
func Patience(p *roster.Period) int64 {
	var values float64
	for e := range p.NumEmployees() {
		for day := range p.NumDays() {
			values += float64(p.Movable(e, day).Len())
		}
	}
	return leastPatience + int64(min(patiencePerPair*values*values, math.MaxInt64/2))
}
