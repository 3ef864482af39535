package report

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// allShifts returns every value but a day off.
func allShifts(p *roster.Period) iter.Seq[roster.Shift] {
	return p.Everything().Without(roster.SetOf(roster.Off)).All()
}

// shiftTypes returns the first value of each shift type.
func shiftTypes(p *roster.Period) []roster.Shift {
	return slices.CompactFunc(singleShifts(p), func(a, b roster.Shift) bool { return p.ShiftType(a).ID == p.ShiftType(b).ID })
}

// singleShifts leaves out the combinations, which come last.
func singleShifts(p *roster.Period) []roster.Shift {
	return slices.DeleteFunc(slices.Collect(allShifts(p)), func(s roster.Shift) bool { return len(p.Parts(s)) > 1 })
}

// widest returns the most characters that a grid shows for any value.
func widest(p *roster.Period, shown func(roster.Shift) string) (width int) {
	for s := range allShifts(p) {
		width = max(width, utf8.RuneCountInString(shown(s)))
	}
	return width
}

func widestID(p *roster.Period) int {
	return widest(p, func(s roster.Shift) string { return p.ShiftType(p.Parts(s)[0]).ID })
}

// roleSuffix returns what follows the first part's ID in a value's label.
func roleSuffix(p *roster.Period, s roster.Shift) string {
	return strings.TrimPrefix(p.Label(s), p.ShiftType(firstPart(p, s)).ID)
}

func firstPart(p *roster.Period, s roster.Shift) roster.Shift {
	if s == roster.Off {
		return s
	}
	return p.Parts(s)[0]
}

// describeShift gives a shift's name and times.
func describeShift(p *roster.Period, s roster.Shift) string {
	t := p.ShiftType(s)
	var words []string
	if t.Name != "" && t.Name != t.ID {
		words = append(words, t.Name)
	}
	if t.Leave {
		return strings.Join(append(words, fmt.Sprintf("(leave, %.3g h)", t.Worth.Hours())), " ")
	}
	clock := func(d time.Duration) string { return time.Time{}.Add(d).Format("15:04") }
	times := fmt.Sprintf("%.3g h", t.Length.Hours()) // where all start at midnight, no times were given
	for other := range p.Working().All() {
		if p.ShiftType(other).Start != 0 {
			times = clock(t.Start) + "–" + clock(t.Start+t.Length)
			break
		}
	}
	if t.Standby {
		times += " (standby)"
	}
	return strings.Join(append(words, times), " ")
}

func describeDays(p *roster.Period, days roster.Span) string {
	switch {
	case days.Len() == 1:
		return describeDay(p, days.First)
	case days == p.Span():
		return "whole period"
	}
	return describeDay(p, days.First) + " – " + describeDay(p, days.Last)
}

// describeDay has no date for the lines of a rotating rota.
func describeDay(p *roster.Period, day int) string {
	switch {
	case p.Cycle() != roster.Rotating:
		return p.Date(day).Format("Mon 2 Jan")
	case p.NumDays() <= 7:
		return p.Date(day).Format("Mon")
	}
	return fmt.Sprintf("%s (day %d)", p.Date(day).Format("Mon"), day+1)
}

// dayNumber is the day of the month or, in a rotating rota, of the line.
func dayNumber(p *roster.Period, day int) int {
	if p.Cycle() == roster.Rotating {
		return day + 1
	}
	return p.Date(day).Day()
}

func describeWho(p *roster.Period, employee int) string {
	if employee == constraint.Nobody {
		return "ward"
	}
	return p.Employee(employee).ID
}

func describeCost(cost int64, hard bool) string {
	if hard {
		return fmt.Sprintf("hard %d", cost)
	}
	return strconv.FormatInt(cost, 10)
}

func (r *Report) describePeriod() string {
	p := r.obj.Period()
	types := counted(int64(len(shiftTypes(p))), "shift type")
	if p.Cycle() == roster.Rotating {
		return fmt.Sprintf("a rotating rota of %s of %s, each followed by the next, %s", counted(int64(p.NumEmployees()), "line"), counted(int64(p.NumDays()), "day"), types)
	}
	dates := p.Date(0).Format("2 Jan 2006") + " to " + p.Date(p.NumDays()-1).Format("2 Jan 2006")
	if p.Cycle() == roster.Repeating {
		dates += " and then again"
	}
	return fmt.Sprintf("%s, %s, %s", dates, counted(int64(p.NumEmployees()), "employee"), types)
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
		s.Method, s.Seed, counted(s.Evaluations, "evaluation"), s.Elapsed.Seconds(), s.Stop)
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

func counted(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
