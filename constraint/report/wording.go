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
	return slices.CompactFunc(slices.Collect(allShifts(p)), func(a, b roster.Shift) bool { return p.ShiftType(a).ID == p.ShiftType(b).ID })
}

// widest returns the most characters that a grid shows for any value.
func widest(p *roster.Period, shown func(roster.Shift) string) (width int) {
	for s := range allShifts(p) {
		width = max(width, utf8.RuneCountInString(shown(s)))
	}
	return width
}

func widestID(p *roster.Period) int {
	return widest(p, func(s roster.Shift) string { return p.ShiftType(s).ID })
}

// roleSuffix returns what follows the ID in a value's label.
func roleSuffix(p *roster.Period, s roster.Shift) string {
	return strings.TrimPrefix(p.Label(s), p.ShiftType(s).ID)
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
	return strings.Join(append(words, times), " ")
}

func describeDays(p *roster.Period, days roster.Span) string {
	const layout = "Mon 2 Jan"
	switch {
	case days.Len() == 1:
		return p.Date(days.First).Format(layout)
	case days == p.Span():
		return "whole period"
	}
	return p.Date(days.First).Format(layout) + " – " + p.Date(days.Last).Format(layout)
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
	return fmt.Sprintf("%s to %s, %s, %s", p.Date(0).Format("2 Jan 2006"), p.Date(p.NumDays()-1).Format("2 Jan 2006"),
		counted(int64(p.NumEmployees()), "employee"), counted(int64(len(shiftTypes(p))), "shift type"))
}

func (r *Report) verdict() string {
	switch {
	case r.conflict() != nil:
		return fmt.Sprintf("Penalty %d. NOT FEASIBLE, and no roster is: this is the least broken one found (violation %d).", r.score.Penalty, r.score.Hard)
	case !r.score.Feasible():
		return fmt.Sprintf("Penalty %d. NOT FEASIBLE: hard rules are broken (violation %d).", r.score.Penalty, r.score.Hard)
	case r.Search != nil && r.Search.Optimal:
		return fmt.Sprintf("Penalty %d, proven optimal. No hard rule is broken.", r.score.Penalty)
	case r.Search != nil && r.Search.LowerBound > 0:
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
