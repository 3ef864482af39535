// Package team runs several searches side by side so that a seed still fixes the result.
//
// Work is counted in evaluations, not in time. Each worker gets the same allowance, and
// when all have spent it they meet and learn of each other's best roster and bound.
package team

import (
	"context"
	"iter"
	"math/rand/v2"
	"sync"
	"sync/atomic"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// Allowances grow, so that easy wards end soon and hard ones seldom wait.
const (
	firstAllowance = 2_000
	lastAllowance  = 100_000
)

// Plan is a team's work.
type Plan struct {
	// Searches each run as one worker, on at most Cores goroutines at a time.
	Searches []func(*Worker)
	Cores    int
	Start    Found
	// Patience is the number of evaluations to go on for without a better roster.
	Patience int64
}

// Ledger is the part of search.Run that a team needs. That package lies above this one.
type Ledger interface {
	Rand() *rand.Rand
	Affords(evaluations int64) bool
	Spend(evaluations int64)
	OfferScored(best *roster.Roster, score constraint.Score) bool
	Prove(bound int64)
	Fail(err error)
}

type member struct {
	*Worker
	resume   func() (struct{}, bool)
	stop     func()
	finished bool
	booked   int64
}

// Run carries out the plan until the run's budget or goal ends it.
func (p Plan) Run(ctx context.Context, run Ledger) {
	halted := new(atomic.Bool)
	defer context.AfterFunc(ctx, func() { halted.Store(true) })()
	members := make([]*member, len(p.Searches))
	for i, work := range p.Searches {
		w := &Worker{Rand: rand.New(rand.NewPCG(run.Rand().Uint64(), 0)), Best: p.Start, halted: halted, Context: ctx}
		m := &member{Worker: w}
		m.resume, m.stop = iter.Pull(func(yield func(struct{}) bool) {
			w.yield = yield
			work(w)
		})
		defer m.stop()
		members[i] = m
	}
	var fruitless int64
	for allowance := int64(firstAllowance); fruitless < p.Patience; allowance = min(allowance+allowance/4, lastAllowance) {
		saved := int64(0) // allowed earlier, for a step that is not yet affordable
		for _, m := range members {
			if !m.finished {
				saved += m.allowed - m.Spent
			}
		}
		if !run.Affords(saved+allowance*int64(len(members))) || !p.work(members, allowance) {
			return
		}
		if fruitless += allowance * int64(len(members)); meet(members, run) {
			fruitless = 0
		}
	}
}

// work lets every worker spend an allowance, and reports whether any had work left.
func (p Plan) work(members []*member, allowance int64) (busy bool) {
	var next atomic.Int32
	serve := func() {
		for i := int(next.Add(1)) - 1; i < len(members); i = int(next.Add(1)) - 1 {
			if m := members[i]; !m.finished {
				m.allowed += allowance
				_, paused := m.resume()
				m.finished = !paused
			}
		}
	}
	for _, m := range members {
		busy = busy || !m.finished
	}
	var others sync.WaitGroup
	for range min(p.Cores, len(members)) - 1 {
		others.Go(serve)
	}
	serve()
	others.Wait()
	return busy
}

// meet reports whether the best roster improved.
func meet(members []*member, run Ledger) (improved bool) {
	best, bound := members[0].Best, int64(0)
	for _, m := range members {
		run.Spend(m.Spent - m.booked)
		run.Fail(m.err)
		if m.booked, bound = m.Spent, max(bound, m.Bound); m.Best.Score.Less(best.Score) {
			best = m.Best
		}
		for _, f := range m.later {
			f()
		}
		m.later = nil
	}
	chosen := best.Roster
	for _, m := range members {
		for i := 0; i < len(m.patches) && m.Best.Roster != chosen; i++ {
			if patched := m.patches[i](best.Roster); patched.Score.Less(best.Score) {
				best = patched
			}
		}
		m.patches = nil
	}
	for _, m := range members {
		if m.Bound = bound; best.Score.Less(m.Best.Score) {
			m.Best = best
		}
	}
	improved = run.OfferScored(best.Roster, best.Score)
	run.Prove(bound)
	return improved
}

// Patience is the number of evaluations to go on for without a better roster or a proof. Only tiny wards reach it.
func Patience(p *roster.Period) int64 {
	var choices float64
	for e := range p.NumEmployees() {
		for day := 0; day < p.NumDays() && choices < 1e6; day++ {
			choices += float64(p.Movable(e, day).Len())
		}
	}
	return 50_000 + int64(2000*min(choices*choices, 1e12))
}
