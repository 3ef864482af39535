// Package ask answers a planner's questions about a roster: who can take a shift, why a wish was refused, and what
// else would do. [report.NewDiff] says what a change does.
package ask

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// mostSwaps bounds the further swaps that are tried for all colleagues together.
const mostSwaps = 20_000_000

// StandIns says who can take an employee's shift on a day, which leaves that employee off. Part is one part of a
// combination, or [roster.Off] for the whole.
//
// A colleague can if that breaks no hard rule, other than those of the employee's own that the absence itself
// breaks. Where it would, one further swap may mend that: a third employee takes the shift that the colleague had, or
// the colleague trades another day with anyone. In a ward too large for 20 million swaps, that day is a near one.
func StandIns(obj *constraint.Objective, r *roster.Roster, employee, day int, part roster.Shift) (*report.StandIns, error) {
	h, err := newHandover(obj, r, employee, day, part)
	if err != nil {
		return nil, err
	}
	p := obj.Period()
	answer := &report.StandIns{Period: p, Employee: employee, Day: day, Shift: h.shift}
	for colleague := range p.NumEmployees() {
		if colleague == employee {
			continue
		}
		if s, can := h.ask(colleague); can {
			answer.Candidates = append(answer.Candidates, s)
		} else {
			answer.Barred = append(answer.Barred, s)
		}
	}
	slices.SortStableFunc(answer.Candidates, func(a, b report.StandIn) int {
		return cmp.Or(a.Diff.Score.Compare(b.Diff.Score), len(a.Diff.Cells)-len(b.Diff.Cells))
	})
	return answer, cmp.Or(h.err, h.state.Err())
}

func checkCell(obj *constraint.Objective, r *roster.Roster, employee, day int) error {
	if p := obj.Period(); employee < 0 || employee >= p.NumEmployees() || !p.Span().Has(day) {
		return fmt.Errorf("the period has no employee number %d, or no day %d", employee, day)
	}
	_, _, err := obj.Changes(r, r) // which checks the roster
	return err
}

// handover is a shift that has been given up.
type handover struct {
	obj           *constraint.Objective
	employee, day int
	shift         roster.Shift
	// absent is the roster without it. The state holds that between questions.
	before, absent *roster.Roster
	state          *constraint.State
	// excused are the employee's own rules that the absence breaks.
	excused map[string]bool
	err     error
}

func newHandover(obj *constraint.Objective, r *roster.Roster, employee, day int, part roster.Shift) (*handover, error) {
	if err := checkCell(obj, r, employee, day); err != nil {
		return nil, err
	}
	p, held := obj.Period(), r.At(employee, day)
	h := &handover{obj: obj, employee: employee, day: day, shift: cmp.Or(part, held), before: r, absent: r.Clone(), excused: map[string]bool{}}
	rest, isLeft := p.Combine(slices.DeleteFunc(slices.Clone(p.Parts(held)), func(s roster.Shift) bool { return h.shift == held || s == part })...)
	switch who := fmt.Sprintf("%q on %s", p.Employee(employee).ID, textfile.ISODate(p, day)); {
	case !p.Working().Has(held):
		return nil, fmt.Errorf("%s has no shift to give up", who)
	case rest == held || !isLeft:
		return nil, fmt.Errorf("%s has %q, and cannot give up that part alone", who, p.Label(held))
	case obj.Past().Has(day):
		return nil, fmt.Errorf("%s is in the past", who)
	}
	h.absent.Set(employee, day, rest)
	for _, v := range h.diff(h.absent).Broken() {
		h.excused[v.Rule] = h.excused[v.Rule] || v.Employee == employee
	}
	var err error
	h.state, err = obj.NewState(h.absent)
	return h, cmp.Or(h.err, err)
}

func (h *handover) diff(after *roster.Roster) *report.Diff {
	d, err := report.NewDiff(h.obj, h.before, after)
	h.err = cmp.Or(h.err, err)
	return cmp.Or(d, &report.Diff{})
}

func (h *handover) bars(d *report.Diff) []constraint.Violation {
	return slices.DeleteFunc(d.Broken(), func(v constraint.Violation) bool { return v.Employee == h.employee && h.excused[v.Rule] })
}

func (h *handover) ask(colleague int) (s report.StandIn, can bool) {
	p, had := h.obj.Period(), h.absent.At(colleague, h.day)
	both, goesOnTop := p.Combine(had, h.shift)
	if goesOnTop && both == had {
		return report.StandIn{Employee: colleague, Diff: h.diff(h.before)}, false
	}
	s, can = h.try(colleague, h.shift)
	if goesOnTop && both != h.shift {
		if other, canOnTop := h.try(colleague, both); canOnTop && (!can || other.Diff.Score.Less(s.Diff.Score)) {
			return other, true
		}
	}
	return s, can
}

// try puts a value into the colleague's cell.
func (h *handover) try(colleague int, value roster.Shift) (s report.StandIn, can bool) {
	after, had := h.absent.Clone(), h.absent.At(colleague, h.day)
	after.Set(colleague, h.day, value)
	s = report.StandIn{Employee: colleague, Diff: h.diff(after)}
	s.BarredBy = h.bars(s.Diff)
	if !h.state.SetChanges(colleague, h.day, value) {
		return h.barredByCell(s), false
	}
	h.state.Set(colleague, h.day, value)
	defer h.state.Set(colleague, h.day, had)
	if !h.swapFurther(after, colleague, had) {
		return s, len(s.BarredBy) == 0
	}
	switch further := h.diff(after); {
	case len(h.bars(further)) > 0:
	case len(s.BarredBy) > 0:
		s.Diff, s.BarredBy = further, nil
	default:
		s.Cheaper = further
	}
	return s, len(s.BarredBy) == 0
}

// barredByCell puts the pin, the restriction or the manual shift first, since no swap can mend that.
func (h *handover) barredByCell(s report.StandIn) report.StandIn {
	cell := constraint.Violation{
		Rule: constraint.FixedCells, Employee: s.Employee, Days: roster.Span{First: h.day, Last: h.day}, Hard: true, Cost: 1, Detail: "a manual shift stays where it is",
	}
	if i := slices.IndexFunc(s.BarredBy, func(v constraint.Violation) bool { return v.Rule == cell.Rule }); i >= 0 {
		cell, s.BarredBy = s.BarredBy[i], slices.Delete(s.BarredBy, i, i+1)
	}
	s.BarredBy = slices.Insert(s.BarredBy, 0, cell)
	return s
}

// swapFurther makes the best further swap in a copy of the state's roster, and reports whether any gains.
func (h *handover) swapFurther(r *roster.Roster, colleague int, had roster.Shift) bool {
	p := r.Period()
	reach := max(1, mostSwaps/(2*p.NumEmployees()*p.NumEmployees()))
	days := p.Span().Intersect(roster.Span{First: h.day - reach, Last: h.day + reach})
	var best constraint.Score
	var bestOther, bestDay int
	elsewhere := h.state.Score().Hard - h.state.EmployeeScore(colleague).Hard
	for _, day := range days.Days() {
		// hopeless has the values with which the colleague's own row loses more than all else could gain.
		hopeless := roster.SetOf(r.At(colleague, day))
		for other := range p.NumEmployees() {
			var delta constraint.Score
			switch value := r.At(other, day); {
			case day == h.day && other != h.employee && value == roster.Off:
				delta = h.state.SetDelta(other, day, had)
			case day == h.day || hopeless.Has(value):
			case h.state.SwapRowDelta(colleague, other, day, 1).Hard-elsewhere > best.Hard:
				hopeless = hopeless.Union(roster.SetOf(value))
			default:
				delta = h.state.SwapDelta(colleague, other, day, 1)
			}
			if delta.Less(best) {
				best, bestOther, bestDay = delta, other, day
			}
		}
	}
	if best == (constraint.Score{}) {
		return false
	}
	if bestDay != h.day {
		had = r.At(colleague, bestDay)
		r.Set(colleague, bestDay, r.At(bestOther, bestDay))
	}
	r.Set(bestOther, bestDay, had)
	return true
}
