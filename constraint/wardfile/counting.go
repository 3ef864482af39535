package wardfile

import (
	"slices"
	"strings"
	"time"

	"github.com/elkroster/elkroster/roster"
)

func perDays(c call, r rule, v value) rule {
	if c.fields.has("from") {
		return r.PerDays(v.whole(), c.fields.get("from").date())
	}
	return r.PerDays(v.whole(), c.spec.Start)
}

func from(c call, r rule, v value) rule {
	if !c.fields.has("perDays") {
		v.fail(`it goes only with "perDays"; to narrow a rule to some dates, use "between"`)
	}
	return r
}

func points(c call, r rule, v value) rule {
	for _, p := range v.given() {
		r = r.Points(p.whole(), c.shiftName(p.key))
	}
	return r
}

// pointsOn takes dates and weekdays.
func pointsOn(c call, r rule, v value) rule {
	for _, p := range v.given() {
		if strings.ContainsAny(p.key.text(), "0123456789") {
			r = r.PointsOn(p.whole(), p.key.dates()...)
		} else {
			r = r.PointsOn(p.whole(), c.datesOn(p.key)...)
		}
	}
	return r
}

// datesOn returns those of some weekdays, as far as a rule can see.
func (w *reader) datesOn(v value) (dates []time.Time) {
	const farthest = 400
	weekdays := v.weekdays()
	for _, day := range (roster.Span{First: -farthest, Last: w.spec.Days + farthest}).Days() {
		if slices.Contains(weekdays, w.period.Weekday(day)) && v.afford(1) {
			dates = append(dates, w.period.Date(day))
		}
	}
	return dates
}

// outside takes intervals, or those under each of some weekdays.
func outside(_ call, r rule, v value) rule {
	add := func(intervals value, weekdays []time.Weekday) {
		for _, item := range intervals.some() {
			from, to := item.interval()
			r = r.Outside(from, to, weekdays...)
		}
	}
	if !v.isMapping() {
		add(v, nil)
		return r
	}
	for _, p := range v.given() {
		add(p.value, p.key.weekdays())
	}
	return r
}
