package auto

import (
	"math"
	"math/bits"

	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/negotiate"
	"github.com/elkroster/elkroster/internal/solving/anneal"
	"github.com/elkroster/elkroster/internal/solving/team"
)

// luby is the sequence 1 1 2 1 1 2 4 …, from i = 1: restarts of every length get equal time.
func luby(i int) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(uint(i))-1) - 1
	}
	return (i + 1) / 2
}

func (s *searcher) dive() {
	s.dives++
	s.columns.Tighten(s.own)
	effort := colgen.Effort{DeadEnds: 5 * luby(s.dives), Rounds: 16}
	switch {
	case s.dives == 1 && !s.leads():
		effort = colgen.Effort{Rounds: 2, Hasty: true}
	case s.dives%3 == 1:
		effort.Rounds = 4
	}
	outcome := s.columns.Dive(s.own, effort)
	if outcome.Exhausted {
		s.columns.Close(s.own)
	}
	s.polish(outcome.Best)
}

// polish anneals a roster from column generation a little, for the rules that it does not see.
func (s *searcher) polish(found team.Found) {
	if found.Roster != nil && !s.NoAnnealing && s.w.Best.Score.Penalty > s.w.Bound {
		s.annealer.Cool(anneal.Cooling{From: found.Roster, Moves: 50 * s.cells, Warmth: 0.2, Aim: found.Score.Penalty})
	}
}

// negotiate makes runs of growing length, since a longer one ends lower.
func (s *searcher) negotiate() {
	if s.negotiator == nil && s.w.Spend(s.cells) {
		s.negotiator = negotiate.New(s.w, s.obj, s.weights.Lightest)
	}
	if s.negotiator != nil {
		s.sweeps = min(max(10, 3*s.sweeps), 2500)
		if found := s.negotiator.Run(s.sweeps); s.negotiator.MissesRules() {
			s.polish(found)
		}
	}
}

// The shapes of the part of a roster that is planned again.
const (
	someEmployees = iota
	someDays
	someOfBoth
	shapes
)

// replan dives with most of the best roster fixed. The free part grows while dives exhaust it,
// and shrinks while they do not.
func (s *searcher) replan() {
	p, rng := s.obj.Period(), s.w.Rand
	shape := rng.IntN(shapes)
	staff, length := 1.0, 1.0
	switch shape {
	case someEmployees:
		staff = s.sizes[shape]
	case someDays:
		length = s.sizes[shape]
	default:
		staff, length = math.Sqrt(s.sizes[shape]), math.Sqrt(s.sizes[shape])
	}
	order, employees := rng.Perm(p.NumEmployees()), max(2, int(staff*float64(p.NumEmployees())))
	days := min(p.NumDays(), max(3, int(length*float64(p.NumDays()))))
	first := min(max(0, rng.IntN(p.NumDays()-days+1+days/2)-days/4), p.NumDays()-days)
	if !s.NoAnnealing {
		s.annealer.Drift(int(min(30*s.cells, 50_000)))
	}
	s.columns.Tighten(s.own)
	if s.own.Spent() {
		return
	}
	part := s.columns.Around(s.own, s.w.Best.Roster, func(e, day int) bool { return order[e] < employees && first <= day && day < first+days })
	outcome := s.columns.Dive(part, colgen.Effort{DeadEnds: 8, Rounds: 4})
	if outcome.Exhausted {
		s.sizes[shape] = min(0.9, s.sizes[shape]*1.08)
	} else {
		s.sizes[shape] /= 1.12
	}
	s.polish(outcome.Best)
}
