package team

import (
	"math"
	"slices"
)

const (
	// A slot's share grows by successBoost times the part of its recent steps that found a better roster.
	// The latest step has a weight of recency in that part.
	successBoost, recency = 10, 0.2
	// In evaluations: what a first step is expected to take, a slice, and what passes while no slot is ready.
	firstStep, slice, idleWork = 50_000, 1_000_000, 1_000
)

// Subsolver is one way to search. It belongs to one worker, and gets all that it knows from there.
// To keep runs repeatable it reads no clock, and shares only through [Worker.AtMeeting].
type Subsolver interface {
	// Ready reports whether a step could do any good now. Like a slot's condition, it changes nothing.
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
	// Share is its part of the worker's evaluations, relative to the others that are ready.
	Share float64
	Subsolver
	// While, if not nil, closes the slot whenever it is false.
	While func() bool
	// Awaited says that more workers are of little use until its work is done, so those beyond the core rest.
	Awaited bool
}

// InSlice reports whether the search goes on, and the present step has not yet had its slice. A subsolver
// whose work comes in long runs pauses when it has.
func (w *Worker) InSlice() bool { return w.Spend(0) && w.Spent-w.stepBegan < slice }

// account is a slot's work over its share: in all, and in its latest step.
type account struct{ used, step, success float64 }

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
		s.accounts[i].step = firstStep / slot.Share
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
	w.readClock()
	for _, o := range s.observers {
		o.Observe()
	}
	var next *account
	var chosen Slot
	var waiting []*account
	now := math.Inf(1)
	for i, slot := range s.slots {
		a := &s.accounts[i]
		if slot.While != nil && !slot.While() || !slot.Ready() {
			waiting = append(waiting, a)
			continue
		}
		now = min(now, a.used)
		if next == nil || a.used+a.step < next.used+next.step {
			next, chosen = a, slot
		}
	}
	if next == nil {
		w.Spend(idleWork)
		return
	}
	for _, a := range waiting {
		a.used = max(a.used, now) // it saves nothing up
	}
	began, improvements := w.Spent-1, w.improvements
	w.stepBegan, w.awaited = began, chosen.Awaited
	w.stepAs(chosen.Name, chosen.Subsolver)
	next.success *= 1 - recency
	if w.improvements > improvements {
		next.success += recency
	}
	next.step = float64(w.Spent-began) / (chosen.Share * (1 + successBoost*next.success))
	next.used += next.step
}
