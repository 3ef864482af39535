// Package ical writes a roster's shifts as an iCalendar file, for everyone or for some employees.
package ical

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"strings"
	"time"
	"unicode"

	ics "github.com/arran4/golang-ical"

	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/constraint/report/internal/view"
	"github.com/elkroster/elkroster/roster"
)

// Options say whose calendar it is.
type Options struct {
	// Employee, if not empty, is the ID of the only one. Otherwise events are named after their employees, and all
	// leave is just "away".
	Employee string
	// Ward keeps this ward's events apart from another's. It must stay the same whenever a roster is published.
	Ward string
	// Published orders the versions of an event. Zero means now.
	Published time.Time
}

// Write writes an event for each shift, and for each part of a combination. Leave, and a shift without a length, last all day.
// With [roster.Spec.Location] the times are exact moments, and otherwise those of the reader's own clock.
//
// An event's identity is its ward, employee, date and place in the day, so publishing again changes it and adds
// no second one. Those that only [report.Report.Earlier] has are cancelled.
func Write(w io.Writer, rep *report.Report, opts Options) error {
	r := rep.Roster()
	c := calendar{ics.NewCalendarFor("elkroster"), r.Period(), r.Period().Spec().Location, opts}
	c.opts.Published = cmp.Or(opts.Published, time.Now())
	staff, name := roster.Span{Last: c.p.NumEmployees() - 1}.Days(), cmp.Or(rep.Title, "Roster")
	if opts.Employee != "" {
		e, ok := c.p.EmployeeByID(opts.Employee)
		if !ok {
			return fmt.Errorf("there is no employee %q", opts.Employee)
		}
		staff, name = []int{e}, name+": "+c.nameOf(e)
	}
	c.SetMethod(ics.MethodPublish)
	c.SetXWRCalName(plain(name))
	if c.location != nil {
		c.SetXWRTimezone(c.location.String())
	}
	for _, e := range staff {
		for day, s := range r.Row(e) {
			for place, part := range c.p.Parts(s) {
				c.add(e, day, place, c.p, part).SetStatus(ics.ObjectStatusConfirmed)
			}
			if was, ok := view.Was(rep.Earlier, c.p, e, day); ok {
				then := rep.Earlier.Period()
				for place := len(c.p.Parts(s)); place < len(then.Parts(was)); place++ {
					c.add(e, day, place, then, then.Parts(was)[place]).SetStatus(ics.ObjectStatusCancelled)
				}
			}
		}
	}
	return c.SerializeTo(w, ics.WithNewLineWindows)
}

type calendar struct {
	*ics.Calendar
	p        *roster.Period
	location *time.Location
	opts     Options
}

func (c calendar) nameOf(employee int) string {
	return cmp.Or(c.p.Employee(employee).Name, c.p.Employee(employee).ID)
}

// add takes a shift of any period.
func (c calendar) add(employee, day, place int, of *roster.Period, s roster.Shift) *ics.VEvent {
	t, date := of.ShiftType(s), c.p.Date(day)
	identity := sha256.Sum256(fmt.Appendf(nil, "%q %q %s %d", c.opts.Ward, c.p.Employee(employee).ID, date.Format(time.DateOnly), place))
	event := c.AddEvent(fmt.Sprintf("%x@elkroster", identity[:16]))
	event.SetDtStampTime(c.opts.Published)
	event.SetSequence(int(max(0, c.opts.Published.Unix()-roster.Date(2025, time.January, 1).Unix())))
	summary := cmp.Or(t.Name, t.ID)
	if role := of.Role(s); role != "" {
		summary += " (" + role + ")"
	}
	if c.opts.Employee == "" {
		if t.Leave {
			summary = "away"
		}
		summary = c.nameOf(employee) + ": " + summary
	}
	event.SetSummary(plain(summary))
	if t.Leave || t.Length == 0 {
		event.SetAllDayStartAt(date)
		event.SetAllDayEndAt(date.AddDate(0, 0, 1))
	} else {
		event.SetProperty(ics.ComponentPropertyDtStart, c.moment(day, t.Start))
		event.SetProperty(ics.ComponentPropertyDtEnd, c.moment(day, t.Start+t.Length))
	}
	return event
}

// moment goes by the period's own clock, so that a shift lasts as long as the rules have it.
func (c calendar) moment(day int, wall time.Duration) string {
	const form = "20060102T150405"
	if c.location == nil {
		return c.p.Date(day).Add(wall).Format(form)
	}
	const noon = 12 * time.Hour // when no clock changes
	year, month, date := c.p.Date(0).Date()
	start := time.Date(year, month, date, int(noon.Hours()), 0, 0, 0, c.location)
	return start.Add(c.p.Clock(day, wall)-c.p.Clock(0, noon)).UTC().Format(form) + "Z"
}

func plain(text string) string {
	return strings.Join(strings.FieldsFunc(text, unicode.IsControl), " ")
}
