package inrc2

import (
	"errors"
	"math"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

const (
	// weeksAhead are guessed, if the horizon has so many.
	weeksAhead = 3
	// A guess keeps keptSpread of each day's distance from the mean, since a week adapts to its demand once that is known.
	keptSpread = 0.3
	// A nurse too few who may work on Monday costs perNurseBarred. There are to be spareNurses more than any day has needed.
	perNurseBarred, spareNurses = 200, 1
	// mostSkills is the most for which every set of them is looked at.
	mostSkills = 5
	mondayRule = "nurses for Monday"
)

// Ahead returns the instance to solve when only the history's own week is known: that week, and then guesses at
// the next ones, made of the weeks that have been seen. The last of those is the history's. Solve it with
// elk.SolveAhead and 7 firm days.
//
// Where it ends before the horizon does, contracts' totals are in proportion. It also keeps enough nurses off
// those of Sunday's shifts that would bar them from Monday's.
func Ahead(h *History, seen ...*Week) (*Instance, error) {
	left := h.scenario.Weeks - h.week
	if len(seen) == 0 || left < 1 {
		return nil, errors.New("there is no week to solve")
	}
	if err := h.accepts(seen); err != nil {
		return nil, err
	}
	weeks := []*Week{seen[len(seen)-1]}
	weeks = append(weeks, slices.Repeat([]*Week{guess(seen)}, min(left-1, weeksAhead))...)
	inst, err := lower(h, weeks)
	if err == nil && left > 1 {
		inst.Rules = slices.Clip(append(inst.Rules, constraint.FromTerms(mondayRule, h.scenario.reserves(seen)...)))
	}
	return inst, err
}

// guess has no requests. Its working days are all like those that have been seen, and so are its weekend days.
func guess(seen []*Week) *Week {
	w := &Week{scenario: seen[0].scenario, cover: make([][7]demand, len(seen[0].cover))}
	for value := range w.cover {
		for _, days := range [][2]int{{0, 5}, {5, 7}} {
			var alike []demand
			for _, week := range seen {
				alike = append(alike, week.cover[value][days[0]:days[1]]...)
			}
			copy(w.cover[value][days[0]:days[1]], slices.Repeat([]demand{expected(alike, w.scenario.period.NumEmployees())}, 7))
		}
	}
	return w
}

// expected has the lowest of the minimums, and makes each further nurse worth the chance that the optimal number wants them.
func expected(days []demand, nurses int) demand {
	d, mean := demand{minimum: math.MaxInt64}, 0.0
	for _, day := range days {
		d.minimum, mean = min(d.minimum, day.minimum), mean+float64(day.optimal)/float64(len(days))
	}
	var worthOfNext int64
	for n := int64(nurses); n > d.minimum; n-- {
		var chance float64
		for _, day := range days {
			chance += min(1, max(0, mean+keptSpread*(float64(day.optimal)-mean)-float64(n-1))) / float64(len(days))
		}
		if worth := unit * int64(math.Round(chance*perNurseShort/unit)); worth > worthOfNext {
			d.likely, worthOfNext = append(d.likely, constraint.AtLeast(n, constraint.Cost{Weight: worth - worthOfNext})), worth
		}
	}
	return d
}

// reserves has a limit on Sunday for each shift and each set of skills: the nurses with one of those who are
// free to work that shift next, against what it and the shifts that are as often barred have needed in them.
func (s *Scenario) reserves(seen []*Week) (terms []constraint.Term) {
	for _, t := range s.shifts {
		free, rivals := s.freeFor(t), roster.ShiftSet{}
		for _, other := range s.shifts {
			if s.freeFor(other).Without(free).IsEmpty() {
				rivals = rivals.Union(other.roles)
			}
		}
		for _, skills := range s.skillSets() {
			staff := slices.DeleteFunc(roster.Span{Last: s.period.NumEmployees() - 1}.Days(), func(e int) bool {
				return !slices.ContainsFunc(skills, s.period.Employee(e).HasSkill)
			})
			if need := min(s.mostNeeded(seen, rivals, skills)+spareNurses, int64(len(staff))); free != s.period.Everything() {
				limit := constraint.AtLeast(need, constraint.Cost{Weight: perNurseBarred})
				terms = append(terms, constraint.Link{
					Blocks: []constraint.Block{{Employees: staff, Days: []int{6}, Worth: s.worths(free)}}, Limits: []constraint.Limit{limit},
					Unit: constraint.Unit{Name: "nurses who may work " + t.id + " next"},
				})
			}
		}
	}
	return terms
}

func (s *Scenario) worths(set roster.ShiftSet) []int64 {
	worth := make([]int64, s.period.NumShiftTypes()+1)
	for value := range set.All() {
		worth[value] = 1
	}
	return worth
}

// freeFor returns the values after which a shift may be worked.
func (s *Scenario) freeFor(next shiftType) roster.ShiftSet {
	free := s.period.Everything()
	for _, t := range s.shifts {
		if !t.barred.Intersect(next.roles).IsEmpty() {
			free = free.Without(t.roles)
		}
	}
	return free
}

func (s *Scenario) skillSets() [][]string {
	sets := [][]string{nil}
	for _, skill := range s.skills {
		if len(s.skills) > mostSkills {
			sets = append(sets, []string{skill})
			continue
		}
		for _, set := range slices.Clone(sets) {
			sets = append(sets, append(slices.Clip(set), skill))
		}
	}
	return sets[1:]
}

// mostNeeded returns the highest sum, on any day, of the minimums of some values in some skills.
func (s *Scenario) mostNeeded(seen []*Week, values roster.ShiftSet, skills []string) (most int64) {
	for _, w := range seen {
		for day := range 7 {
			var need int64
			for value := range values.All() {
				if slices.Contains(skills, s.period.Role(value)) {
					need += w.cover[value][day].minimum
				}
			}
			most = max(most, need)
		}
	}
	return most
}
