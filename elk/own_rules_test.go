package elk_test

import (
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// form is one way to state a rule.
type form struct {
	name  string
	rules []constraint.Rule
}

// ownRules are rules that a user might add to any ward. Each has several forms, of which the first is the
// built-in one and all score alike.
var ownRules = []struct {
	name  string
	forms func(*roster.Period) []form
}{{"sunday", sundayForms}, {"week", weekForms}, {"total", totalForms}, {"apart", apartForms}, {"mentor", mentorForms}}

func formOf(name string, weight int64, rules ...constraint.Rule) form {
	for i := range rules {
		rules[i] = rules[i].Weight(weight)
	}
	return form{name, rules}
}

func oneIf(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// sundayForms forbid work on both a Sunday and the Monday after it.
func sundayForms(*roster.Period) []form {
	const weight = 10
	return []form{
		formOf("terms", weight, constraint.ForbidSequence("$", "$").On(time.Sunday)),
		formOf("PerRow", weight, constraint.PerRow("own", func(r constraint.Row) {
			for day := 1; day < len(r.Shifts); day++ {
				if r.Shifts[day-1] != roster.Off && r.Shifts[day] != roster.Off && r.Period.Weekday(day) == time.Monday {
					r.Charge(day-1, day, 1)
				}
			}
		})),
		formOf("PerWindow", weight, constraint.PerWindow("own", 2, func(w constraint.Window) int64 {
			return oneIf(w.Works(0) && w.Works(1) && w.Weekday(0) == time.Sunday)
		})),
		formOf("StateMachine", weight, constraint.StateMachine("own", false, func(workedSunday bool, c constraint.Cell) (bool, int64) {
			return c.Shift != roster.Off && c.Period.Weekday(c.Day) == time.Sunday, oneIf(workedSunday && c.Shift != roster.Off)
		})),
	}
}

// weekForms allow four shifts a week, in a period of whole weeks from a Monday.
func weekForms(*roster.Period) []form {
	const weight, most = 20, 4
	return []form{
		formOf("terms", weight, constraint.MaxShifts(most).PerWeek()),
		formOf("PerRow", weight, constraint.PerRow("own", func(r constraint.Row) {
			for first := 0; first < len(r.Shifts); first += 7 {
				var worked int64
				for _, s := range r.Shifts[first : first+7] {
					worked += oneIf(s != roster.Off)
				}
				r.Charge(first, first+6, max(0, worked-most))
			}
		})),
		formOf("PerWindow", weight, constraint.PerWindow("own", 7, func(w constraint.Window) (worked int64) {
			for i := range w.Len() {
				worked += oneIf(w.Works(i))
			}
			return max(0, worked-most)
		}).On(time.Monday)),
		formOf("StateMachine", weight, constraint.StateMachine("own", 0, func(worked int64, c constraint.Cell) (int64, int64) {
			if c.Period.Weekday(c.Day) == time.Monday {
				worked = 0
			}
			worked += oneIf(c.Shift != roster.Off)
			return min(worked, most), max(0, worked-most)
		})),
	}
}

// totalForms allow the first shift type on one day in seven of the whole period.
func totalForms(p *roster.Period) []form {
	const weight = 5
	most := p.NumDays() / 7
	return []form{
		formOf("terms", weight, constraint.MaxShifts(most, p.ShiftType(1).ID)),
		formOf("PerRow", weight, constraint.PerRow("own", func(r constraint.Row) {
			var worked int64
			for _, s := range r.Shifts {
				worked += oneIf(s == 1)
			}
			r.Charge(0, len(r.Shifts)-1, max(0, worked-int64(most)))
		})),
	}
}

// apartForms keep employees 2i and 2i+1 off each other's shifts.
func apartForms(p *roster.Period) []form {
	const weight = 30
	var covers []constraint.Rule
	var pairs []constraint.Term
	for e := 1; e < p.NumEmployees(); e += 2 {
		for s := range p.Working().All() {
			covers = append(covers, constraint.MaxCover(1, p.ShiftType(s).ID).For(p.Employee(e-1).ID, p.Employee(e).ID))
			pairs = append(pairs, constraint.Pair{
				Employee: e, Other: e - 1, Days: p.Span(), Shifts: roster.SetOf(s), OtherShifts: roster.SetOf(s), Cost: constraint.Cost{Weight: weight},
			})
		}
	}
	return []form{
		formOf("terms", weight, covers...),
		{"Pair", []constraint.Rule{constraint.FromTerms("own", pairs...)}},
		formOf("PerDay", weight, constraint.PerDay("own", func(c constraint.Column) {
			for e := 1; e < c.Period.NumEmployees(); e += 2 {
				if c.At(e) != roster.Off && c.At(e) == c.At(e-1) {
					c.Charge(e, 1)
				}
			}
		})),
	}
}

// mentorForms let every fifth employee work only beside one of the next three.
func mentorForms(p *roster.Period) []form {
	const weight = 10
	var mentored []constraint.Rule
	for e := 0; e+3 < p.NumEmployees(); e += 5 {
		mentored = append(mentored, constraint.Mentored(p.Employee(e).ID, p.Employee(e+1).ID, p.Employee(e+2).ID, p.Employee(e+3).ID))
	}
	return []form{
		formOf("terms", weight, mentored...),
		formOf("PerDay", weight, constraint.PerDay("own", func(c constraint.Column) {
			for e := 0; e+3 < c.Period.NumEmployees(); e += 5 {
				if s := c.At(e); s != roster.Off && s != c.At(e+1) && s != c.At(e+2) && s != c.At(e+3) {
					c.Charge(e, 1)
				}
			}
		})),
	}
}
