package report

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/elkroster/elkroster/constraint/report/internal/view"
	"github.com/elkroster/elkroster/roster"
)

// widest returns the most characters that a grid shows for any value.
func widest(p *roster.Period, shown func(roster.Shift) string) (width int) {
	for s := range p.Everything().Without(roster.SetOf(roster.Off)).All() {
		width = max(width, utf8.RuneCountInString(shown(s)))
	}
	return width
}

func widestID(p *roster.Period) int {
	return widest(p, func(s roster.Shift) string { return p.ShiftType(p.Parts(s)[0]).ID })
}

// roleSuffix returns what follows the first part's ID in a value's label.
func roleSuffix(p *roster.Period, s roster.Shift) string {
	return strings.TrimPrefix(p.Label(s), p.ShiftType(view.FirstPart(p, s)).ID)
}

// dayNumber is the day of the month or, in a rotating rota, of the line.
func dayNumber(p *roster.Period, day int) int {
	if p.Cycle() == roster.Rotating {
		return day + 1
	}
	return p.Date(day).Day()
}

func describeCost(cost int64, hard bool) string {
	if hard {
		return fmt.Sprintf("hard %d", cost)
	}
	return strconv.FormatInt(cost, 10)
}

func (r *Report) describePeriod() string {
	p := r.obj.Period()
	types := view.Counted(int64(len(view.ShiftTypes(p))), "shift type")
	if p.Cycle() == roster.Rotating {
		return fmt.Sprintf("a rotating rota of %s of %s, each followed by the next, %s", view.Counted(int64(p.NumEmployees()), "line"), view.Counted(int64(p.NumDays()), "day"), types)
	}
	dates := p.Date(0).Format("2 Jan 2006") + " to " + p.Date(p.NumDays()-1).Format("2 Jan 2006")
	if p.Cycle() == roster.Repeating {
		dates += " and then again"
	}
	return fmt.Sprintf("%s, %s, %s", dates, view.Counted(int64(p.NumEmployees()), "employee"), types)
}

func (r *Report) verdict() string {
	text := r.describeScore()
	if r.isLaidOut {
		text += " That is the score of one cycle."
	}
	for _, l := range r.levels() {
		name := fmt.Sprint("Priority ", l.Priority)
		if l.Priority == 0 {
			name = "The rest"
		}
		if text += fmt.Sprintf(" %s: %d", name, l.Penalty); r.Search != nil && l.LowerBound < l.Penalty && l.LowerBound > 0 {
			text += fmt.Sprintf(" (lower bound %d)", l.LowerBound)
		}
		text += "."
	}
	return text
}

func (r *Report) describeScore() string {
	switch {
	case r.conflict() != nil:
		return fmt.Sprintf("Penalty %d. NOT FEASIBLE, and no roster is: this is the least broken one found (violation %d).", r.score.Penalty, r.score.Hard)
	case !r.score.Feasible():
		return fmt.Sprintf("Penalty %d. NOT FEASIBLE: hard rules are broken (violation %d).", r.score.Penalty, r.score.Hard)
	case r.Search != nil && r.Search.Optimal:
		return fmt.Sprintf("Penalty %d, proven optimal. No hard rule is broken.", r.score.Penalty)
	case r.Search != nil && r.Search.LowerBound > 0 && r.Search.Levels == nil:
		return fmt.Sprintf("Penalty %d (lower bound %d). No hard rule is broken.", r.score.Penalty, r.Search.LowerBound)
	}
	return fmt.Sprintf("Penalty %d. No hard rule is broken.", r.score.Penalty)
}

func (s *Search) describe() string {
	text := fmt.Sprintf("Method %s, seed %d: %s in %.2f s; stop: %s.",
		s.Method, s.Seed, view.Counted(s.Evaluations, "evaluation"), s.Elapsed.Seconds(), s.Stop)
	if s.NoBound != "" {
		text += " There is no lower bound: " + s.NoBound + "."
	}
	if len(s.LeftOut) > 0 {
		text += " The lower bound leaves out: " + strings.Join(s.LeftOut, "; ") + "."
	}
	if s.wasImproving() {
		text += " The search was still improving at its limit, so a longer one may do better."
	}
	return text
}

// wasImproving reports whether a budget ended the search, and the last fifth of it had found a better roster.
func (s *Search) wasImproving() bool {
	hitLimit := s.Stop == "time" || s.Stop == "evaluations"
	return hitLimit && len(s.Curve) > 1 && s.Curve[len(s.Curve)-1].Elapsed > s.Elapsed-s.Elapsed/5
}
