package asapxml

import (
	"maps"
	"slices"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// lowerWardRules lowers the rules that have no contract element.
func (r *schema2) lowerWardRules() {
	if weight := r.masterCost("SkilledShifts").Weight; weight > 0 {
		r.whole = append(r.whole, constraint.SkilledShifts().Named("SkilledShifts").Weight(weight))
	}
	rests := r.shortRests()
	for _, p := range r.staff {
		if c := p.masterClause("MinTimeBetweenShifts"); c.cost.Weight > 0 {
			c.forbidSuccessions(rests, "too little rest")
		}
		p.masterClause("EmployeeAvailability").availability()
	}
}

func (p *person) masterClause(rule string) clause {
	return clause{p, rule, p.element, p.masterCost(rule)}
}

// succession is a value, those that it is unwanted before, and the size of that
// breach.
type succession struct {
	first  roster.Shift
	second roster.ShiftSet
	worth  int64
}

// shortRests measures breaches in minutes, once for each of the two shifts.
func (r *schema2) shortRests() []succession {
	var short []succession
	for a := range r.Working().All() {
		byMinutes := map[int64][]roster.Shift{}
		for b := range r.Working().All() {
			first := r.ShiftType(a)
			rest := int64((fullDay + r.ShiftType(b).Start - first.Start - first.Length) / time.Minute)
			if minutes := max(0, r.freeAfter[a]-rest) + max(0, r.freeBefore[b]-rest); minutes > 0 {
				byMinutes[minutes] = append(byMinutes[minutes], b)
			}
		}
		for _, minutes := range slices.Sorted(maps.Keys(byMinutes)) {
			short = append(short, succession{a, roster.SetOf(byMinutes[minutes]...), minutes})
		}
	}
	return short
}

// forbidSuccessions pairs each day with the next, and the last value with day 0.
func (c clause) forbidSuccessions(successions []succession, reason string) {
	if !c.afford(c.node, len(successions)*c.NumDays()) {
		return
	}
	var windows collector
	starts := roster.Span{Last: c.NumDays() - 2}.Days()
	for _, s := range successions {
		if c.history.known && c.history.last == s.first {
			windows.Add(0, s.worth, s.second)
		}
		windows.Patterns = append(windows.Patterns,
			constraint.Pattern{Starts: starts, Days: []roster.ShiftSet{roster.SetOf(s.first), s.second}, Worth: s.worth})
	}
	c.forbid(&windows, reason)
}

// availability counts the end date itself as a day out of employment.
func (c clause) availability() {
	employed := c.Span()
	if start := c.element.Child("EmploymentStartDate"); start != nil {
		employed.First, _ = c.dayOf(start)
	}
	if end := c.element.Child("EmploymentEndDate"); end != nil {
		day, _ := c.dayOf(end)
		employed.Last = day - 1
	}
	if employed.Intersect(c.Span()) != c.Span() {
		c.needWeight(c.element, c.rule)
	}
	var windows collector
	for day := range c.NumDays() {
		if !employed.Has(day) {
			windows.Add(day, 1, c.Working())
		}
	}
	c.forbid(&windows, "not employed on this day")
}
