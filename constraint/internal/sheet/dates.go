package sheet

import (
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// checkDates says what is wrong with the headings as a whole, and reports whether the cells can still be read.
func (r *reading) checkDates(headings []*heading) bool {
	r.hasDay = make([]bool, r.NumDays())
	r.checkNumbers()
	var beyond []*heading
	isSettled := true
	for _, h := range headings {
		r.isDated = r.isDated || h.hasMonth()
		switch {
		case h.rival != unplaced:
			r.failOnRivals(h)
			isSettled = false
		case h.day == outside:
			beyond = append(beyond, h)
		case h.day != unplaced:
			r.hasDay[h.day] = true
			r.checkWeekday(h)
		}
	}
	missing := stretches(r.NumDays(), func(day int) bool { return !r.hasDay[day] })
	r.isDated = r.isDated || len(missing) == 0
	if len(beyond) > 0 {
		r.notice(r.lineOf(beyond[0].row, beyond[0].column), "%s, and so passed over", r.describeBeyond(beyond))
	}
	switch {
	case !isSettled || len(missing) == 0:
		return isSettled
	case r.layout == asList && missing[0] != r.Span():
		r.notice(0, "nobody is listed on %s", r.describeStretches(missing))
		return true
	}
	return r.failOnMissing(missing, headings, beyond)
}

// checkNumbers wants more than a number or two that are IDs as well, before it believes in an unusual layout.
func (r *reading) checkNumbers() {
	const fewestInOrder = 3
	if a := r.anchor; !r.isUsual() && a.withMonth == 0 && a.unlikeIDs == 0 && a.inOrder < fewestInOrder {
		r.doubts++
		r.fail(r.firstLine(), "numbers", "%s may be a day or an ID; write the dates in full", textfile.Quote(a.dates[0].text))
	}
}

func (r *reading) failOnRivals(h *heading) {
	line := r.lineOf(h.row, h.column)
	if h.rival == outside {
		r.fail(line, "rivals", "the period may begin at this %s or at an earlier one; write the dates in full", textfile.Quote(h.text))
		return
	}
	r.fail(line, "rivals", "%s may be %s or %s, and the %ss are not the period's days in order; write dates as YYYY-MM-DD",
		textfile.Quote(h.text), r.iso(h.day), r.iso(h.rival), r.columns.noun())
}

// checkWeekday is all that can show days of the month to be another month's.
func (r *reading) checkWeekday(h *heading) {
	agrees := func(m textfile.Date) bool { return m.Fits(r.dates[h.day]) && !m.Contradicts(r.Weekday(h.day)) }
	if !r.doubtsWeekday && !slices.ContainsFunc(h.meanings, agrees) {
		r.doubtsWeekday = true
		r.notice(r.lineOf(h.row, h.column), "%s is taken for %s, but that is a %v; is the sheet another month's?", textfile.Quote(h.text), r.iso(h.day), r.Weekday(h.day))
	}
}

func (r *reading) failOnMissing(missing []roster.Span, headings, beyond []*heading) (canGoOn bool) {
	line, noun := r.firstLine(), r.columns.noun()
	if slices.ContainsFunc(headings, func(h *heading) bool { return h.day == unplaced }) {
		r.fail(line, "missing", "%s has no %s; days of the month alone must be in calendar order", r.iso(missing[0].First), noun)
		return false
	}
	lack := fmt.Sprintf("%s has no %s", r.describeStretches(missing), noun)
	if len(beyond) > 0 {
		r.fail(r.lineOf(beyond[0].row, beyond[0].column), "missing", "%s, but %s", r.describeBeyond(beyond), lack)
	} else {
		r.fail(line, "missing", "%s", lack)
	}
	return true
}

func (r *reading) describeBeyond(beyond []*heading) string {
	subject := textfile.Quote(beyond[0].text) + " is"
	if len(beyond) > 1 {
		subject = fmt.Sprintf("%s and %d more are", textfile.Quote(beyond[0].text), len(beyond)-1)
	}
	return fmt.Sprintf("%s outside the period, %s to %s", subject, r.iso(0), r.iso(r.NumDays()-1))
}

// stretches returns the days in a row for which a test holds.
func stretches(days int, holds func(day int) bool) (spans []roster.Span) {
	for day := range days {
		switch {
		case !holds(day):
		case len(spans) > 0 && spans[len(spans)-1].Last == day-1:
			spans[len(spans)-1].Last = day
		default:
			spans = append(spans, roster.Span{First: day, Last: day})
		}
	}
	return spans
}

func (r *reading) describeStretches(spans []roster.Span) (text string) {
	const spelledOut = 5
	for i, s := range spans[:min(len(spans), spelledOut)] {
		if i > 0 {
			text += ", "
		}
		text += r.iso(s.First)
		if s.Len() > 1 {
			text += ".." + r.iso(s.Last)
		}
	}
	if len(spans) > spelledOut {
		text += " and more"
	}
	return text
}
