package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report/internal/view"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// A shortage has at most mostShortageLines for its covers and as many for its limits, each with at most mostNamed names.
const mostShortageLines, mostNamed = 4, 12

// shortageTable has a line for each rule, whomever it binds.
func shortageTable(p *roster.Period, c *constraint.Conflict) *conflictTable {
	s, unit := c.Shortage, "shifts"
	if s.InHours {
		unit = "hours"
	}
	number := func(n float64) string { return strconv.FormatFloat(n, 'f', -1, 32) }
	summary := fmt.Sprintf("No roster keeps all the hard rules. Staff are short %s: cover of %s needs %s %s from %s, who can give %s.",
		describeDayList(p, s.Days), describeShiftSet(p, s.Shifts), number(s.Needed), unit, describeGroup(p, s.Employees), number(s.Available))
	covers := slices.DeleteFunc(slices.Clone(c.Members), func(m constraint.ConflictMember) bool { return m.Employee != constraint.Nobody })
	limits := slices.DeleteFunc(slices.Clone(c.Members), func(m constraint.ConflictMember) bool { return m.Employee == constraint.Nobody })
	return &conflictTable{summary, append(linesByRule(p, covers), linesByRule(p, limits)...)}
}

// linesByRule gives the rules that have the most members a line each, and the rest one together.
func linesByRule(p *roster.Period, members []constraint.ConflictMember) (lines []conflictLine) {
	var rules [][]constraint.ConflictMember
	places := map[string]int{}
	for _, m := range members {
		if _, isKnown := places[m.Rule]; !isKnown {
			places[m.Rule], rules = len(rules), append(rules, nil)
		}
		rules[places[m.Rule]] = append(rules[places[m.Rule]], m)
	}
	slices.SortStableFunc(rules, func(a, b []constraint.ConflictMember) int { return len(b) - len(a) })
	if last := mostShortageLines - 1; len(rules) > mostShortageLines {
		rules = append(rules[:last], slices.Concat(rules[last:]...))
	}
	for _, alike := range rules {
		lines = append(lines, lineOf(p, alike))
	}
	return lines
}

func lineOf(p *roster.Period, members []constraint.ConflictMember) conflictLine {
	var staff []int
	var rules []string
	days := members[0].Days
	for _, m := range members {
		staff = append(staff, m.Employee)
		days = roster.Span{First: min(days.First, m.Days.First), Last: max(days.Last, m.Days.Last)}
		if len(rules) <= mostNamed && !slices.Contains(rules, m.Rule) {
			rules = append(rules, m.Rule)
		}
	}
	who := view.Who(p, staff[0])
	if staff[0] != constraint.Nobody {
		who = describeGroup(p, slices.Compact(slices.Sorted(slices.Values(staff))))
	}
	return conflictLine{Who: who, When: view.Days(p, days), Rule: firstFew(rules, "; ")}
}

func firstFew(names []string, between string) string {
	if len(names) > mostNamed {
		return strings.Join(names[:mostNamed], between) + between + "…"
	}
	return strings.Join(names, between)
}

// describeGroup names employees, who are in increasing order, by a skill if just they have it.
func describeGroup(p *roster.Period, staff []int) string {
	switch len(staff) {
	case 0:
		return "nobody"
	case 1:
		return p.Employee(staff[0]).ID
	case p.NumEmployees():
		return fmt.Sprintf("all %d employees", len(staff))
	}
	everyone := roster.Span{Last: p.NumEmployees() - 1}.Days()
	for _, skill := range p.Employee(staff[0]).Skills {
		if slices.Equal(staff, slices.DeleteFunc(slices.Clone(everyone), func(e int) bool { return !p.Employee(e).HasSkill(skill) })) {
			return fmt.Sprintf("the %d with the skill %s", len(staff), skill)
		}
	}
	if len(staff) > mostNamed {
		return fmt.Sprintf("%d employees (%s)", len(staff), firstFew(idsOf(p, staff), ", "))
	}
	return strings.Join(idsOf(p, staff), ", ")
}

func idsOf(p *roster.Period, staff []int) (ids []string) {
	for _, e := range staff {
		ids = append(ids, p.Employee(e).ID)
	}
	return ids
}

func labelsOf(p *roster.Period, shifts roster.ShiftSet) (labels []string) {
	for s := range shifts.All() {
		labels = append(labels, p.Label(s))
	}
	return labels
}

func describeShiftSet(p *roster.Period, shifts roster.ShiftSet) string {
	return firstFew(labelsOf(p, shifts), ", ")
}

// describeDayList is for days in increasing order.
func describeDayList(p *roster.Period, days []int) string {
	span := roster.Span{First: days[0], Last: days[len(days)-1]}
	isWeekday := func(day int) bool { return p.Weekday(day) != time.Saturday && p.Weekday(day) != time.Sunday }
	switch {
	case len(days) == p.NumDays():
		return "over the whole period"
	case len(days) == span.Len():
		return "on " + view.Days(p, span)
	case !slices.ContainsFunc(days, isWeekday):
		return "at weekends"
	}
	return fmt.Sprintf("on %d days of %s", len(days), view.Days(p, span))
}

type jsonShortage struct {
	Employees []string `json:"employees"`
	Dates     []string `json:"dates"`
	Shifts    []string `json:"shifts"`
	Needed    float64  `json:"needed"`
	Available float64  `json:"available"`
	InHours   bool     `json:"inHours"`
}

func shortageToJSON(p *roster.Period, s *constraint.Shortage) *jsonShortage {
	if s == nil {
		return nil
	}
	out := &jsonShortage{Employees: idsOf(p, s.Employees), Shifts: labelsOf(p, s.Shifts), Needed: s.Needed, Available: s.Available, InHours: s.InHours}
	for _, day := range s.Days {
		out.Dates = append(out.Dates, textfile.ISODate(p, day))
	}
	return out
}
