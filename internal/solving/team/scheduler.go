package team

import "slices"

const (
	// A slot's share grows by successBoost times the success of its recent steps, of which the latest has a weight of
	// recency. A step succeeds in full if it finds a better roster, or closes so much of the gap to the bound.
	successBoost, recency, fullGain = 10, 0.2, 0.1
	// In evaluations: what a first step is expected to take, and what passes while no slot is ready.
	firstStep, idleWork = 50_000, 1_000
	// A slice is so small a part of the search so far, and at most longestSlice.
	slicesSoFar, longestSlice = 16, 1_000_000
)

// Subsolver is one way to search. It belongs to one worker, and gets all that it knows from there.
// To keep runs repeatable it reads no clock, and shares only through [Worker.AtMeeting].
type Subsolver interface {
	// Ready reports whether a step could do any good now. Like a slot's claim, it changes nothing.
	Ready() bool
	// Step does one piece of work, and offers the rosters that it finds. It pays as it goes with
	// [Worker.Spend], and returns soon after that refuses.
	Step()
}

// Observer takes in what other parts and workers have found, once before each scheduling decision.
type Observer interface{ Observe() }

// observant is a subsolver whose readiness depends on an observer, which several may share.
type observant interface{ Observer() Observer }

// Slot is a subsolver's place in a portfolio.
type Slot struct {
	// Name is credited with the rosters that it finds.
	Name string
	Subsolver
	// Claim is asked while it is ready. Nil claims a share of 1.
	Claim func() Claim
}

// Claim is a slot's present right to its worker.
type Claim struct {
	// Share is its part of the evaluations, relative to the others'. At 0 it does not run.
	Share float64
	// IsAwaited says that more workers are of little use until its work is done, so those beyond the core rest.
	IsAwaited bool
}

// InSlice reports whether the search goes on, and the present step has not yet had its slice. A subsolver
// whose work comes in long runs pauses when it has.
func (w *Worker) InSlice() bool {
	return w.Spend(0) && w.Spent-w.stepBegan < min(firstStep+w.stepBegan/slicesSoFar, longestSlice)
}

// account is a slot's standing.
type account struct {
	Claim
	// In evaluations: how far it is ahead of its share, and what its latest step took.
	lead, step float64
	success    float64
}

// finish returns when another step would be paid for, in evaluations for each share.
func (a *account) finish() float64 { return (a.lead + a.step) / a.Share }

// Scheduler is weighted fair queueing: it runs the subsolver that would be furthest behind its share after
// another step like its last. It is itself a subsolver.
type Scheduler struct {
	w         *Worker
	slots     []Slot
	accounts  []account
	observers []Observer
}

// NewScheduler returns one whose slots have done nothing yet.
func NewScheduler(w *Worker, slots []Slot) *Scheduler {
	s := &Scheduler{w: w, slots: slots, accounts: make([]account, len(slots))}
	for i, slot := range slots {
		s.accounts[i].step = firstStep
		if o, ok := slot.Subsolver.(observant); ok && !slices.Contains(s.observers, o.Observer()) {
			s.observers = append(s.observers, o.Observer())
		}
	}
	return s
}

// Ready is always true.
func (s *Scheduler) Ready() bool { return true }

// Step makes one of a slot.
func (s *Scheduler) Step() {
	w := s.w
	if !w.Spend(1) {
		return
	}
	s.observe()
	next := s.choose()
	if next < 0 {
		w.Spend(idleWork)
		return
	}
	a, began, improvements, closed := &s.accounts[next], w.Spent-1, w.improvements, w.closed
	w.stepBegan, w.awaited = began, a.IsAwaited
	w.stepAs(s.slots[next].Name, s.slots[next].Subsolver)
	s.observe()
	success := min(float64(w.improvements-improvements)+(w.closed-closed)/fullGain, 1)
	a.success += recency * (success - a.success)
	a.step = float64(w.Spent - began)
	s.charge(a)
}

func (s *Scheduler) observe() {
	s.w.clock.read(s.w.best.Score, s.w.Spent)
	for _, o := range s.observers {
		o.Observe()
	}
}

// choose takes the claims, and returns the slot to run, or -1. Of two that are equally far behind, it is the earlier.
func (s *Scheduler) choose() (next int) {
	next = -1
	for i, slot := range s.slots {
		a := &s.accounts[i]
		switch {
		case !slot.Ready():
			a.Claim = Claim{}
		case slot.Claim == nil:
			a.Claim = Claim{Share: 1}
		default:
			a.Claim = slot.Claim()
		}
		a.Share *= 1 + successBoost*a.success
		if a.Share > 0 && (next < 0 || a.finish() < s.accounts[next].finish()) {
			next = i
		}
	}
	return next
}

// charge sets a slot's latest step against what each had a right to of it. One that waits saves nothing up.
func (s *Scheduler) charge(ran *account) {
	var shares float64
	for _, a := range s.accounts {
		shares += a.Share
	}
	ran.lead += ran.step
	for i := range s.accounts {
		a := &s.accounts[i]
		a.lead -= ran.step * a.Share / shares
		if a.Share == 0 {
			a.lead = 0
		}
	}
}
