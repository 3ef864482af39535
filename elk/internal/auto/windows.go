package auto

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/roster"
)

const (
	// A period of more than longPeriod days is also planned a window at a time.
	longPeriod = 56
	// largestRoot is the most cell values of a long period for which the whole is tried at once.
	largestRoot = 100_000
)

func (s *searcher) isLong() bool { return s.obj.Period().NumDays() > longPeriod }

// pane is a kind of window, and how well it has lately paid.
type pane struct {
	days, cells int
	careful     bool
	// gained and spent fade with every window of this kind.
	gained, spent float64
	// used is its work over its share. The dearer kinds begin with some, so that they start late.
	used float64
}

func newPanes() []*pane {
	return []*pane{
		{days: 14, cells: 500}, {days: 35, cells: 500}, {days: 80, cells: 300}, {days: 8, cells: 1200},
		{days: 14, cells: 1500, careful: true, used: 5e6}, {days: 28, cells: 1400, careful: true, used: 1e7},
		{days: 28, cells: 3000, careful: true, used: 6e7},
	}
}

// nextPane shares time between the kinds by their gain for it, and keeps trying all.
func (s *searcher) nextPane() *pane {
	if s.panes == nil {
		s.panes = newPanes()
	}
	return slices.MinFunc(s.panes, func(a, b *pane) int { return cmp.Compare(a.used, b.used) })
}

func (s *searcher) book(p *pane, gain, work int64) {
	p.gained, p.spent = 0.7*p.gained+float64(gain), 0.7*p.spent+float64(work)
	var top float64
	for _, other := range s.panes {
		other.gained *= 0.98 // an old success says little
		top = max(top, other.gained/max(other.spent, 1))
	}
	share := 1.0
	if top > 0 {
		share = max(0.05, p.gained/max(p.spent, 1)/top)
	}
	p.used += float64(work) / share
}

// window plans some weeks of some employees anew.
func (s *searcher) window() {
	if s.solver() == nil {
		return
	}
	kind, began := s.nextPane(), s.w.Spent
	var gain int64
	if part := s.drawPart(kind); len(part.Employees) > 0 {
		if root := s.columns.NewRoot(part, s.weights, math.MaxInt64); root != nil && !root.Hopeless() {
			effort, rounds := colgen.Effort{Rounds: 2, Hasty: true, DeadEnds: 2}, 18
			if kind.careful {
				effort, rounds = colgen.Effort{Rounds: 4, DeadEnds: 4}, 45
			}
			s.columns.Raise(root, rounds)
			gain = s.columns.Dive(root, effort).Gain
		}
	}
	s.book(kind, gain, s.w.Spent-began)
}

func (s *searcher) drawPart(kind *pane) colgen.Part {
	p, rng := s.obj.Period(), s.w.Rand
	days := min(kind.days*3/4+rng.IntN(kind.days/2), p.NumDays())
	first := min(max(0, rng.IntN(p.NumDays())-days/2), p.NumDays()-days)
	part, size := colgen.Part{Days: roster.Span{First: first, Last: first + days - 1}}, max(2, kind.cells/days)
	// Two workers who change one row may together break its totals, so where there are employees
	// enough, each draws from its own, which change from time to time.
	order := rand.New(rand.NewPCG(uint64(s.w.Spent>>25), 0)).Perm(p.NumEmployees())
	if own := len(order) / s.workers; own >= size {
		order = order[s.number*own:][:own]
	}
	for _, i := range rng.Perm(len(order)) {
		if len(part.Employees) < size && (s.w.Best.Score.Feasible() || !s.columns.BreaksHardRule(order[i])) {
			part.Employees = append(part.Employees, order[i])
		}
	}
	slices.Sort(part.Employees)
	return part
}
