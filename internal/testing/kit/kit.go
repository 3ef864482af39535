// Package kit is what the test kits have in common: how a failure is told.
package kit

import (
	"cmp"
	"fmt"
	"runtime"
	"strings"
	"time"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

// Periods returns the generator, or for nil one of the given shape.
func Periods(given *rapid.Generator[*roster.Period], usual rostertest.Shape) *rapid.Generator[*roster.Period] {
	return cmp.Or(given, rostertest.Period(usual))
}

// Require fails the test, with the subject and the roster, if check returns an error or panics. The
// check must draw nothing.
func Require(t rapid.TB, subject string, r *roster.Roster, check func() error) {
	t.Helper()
	shown := show(r) // a faulty subject may change it
	if err := guarded(check); err != nil {
		t.Fatalf("%s %v\n%s", subject, err, shown)
	}
}

func guarded(check func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panics: %v\nat %s", cause, panicSite())
		}
	}()
	return check()
}

// panicSite stands in for a stack trace, whose addresses would make each failure look new to rapid
// and so keep it from shrinking.
func panicSite() string {
	callers := make([]uintptr, 32)
	frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers)])
	var places []string
	for more := true; more && len(places) < 6; {
		var frame runtime.Frame
		if frame, more = frames.Next(); !strings.HasPrefix(frame.Function, "runtime.") {
			places = append(places, fmt.Sprint(frame.File, ":", frame.Line))
		}
	}
	return strings.Join(places, "\n   ")
}

// show spells a roster with its first day and its fixed cells.
func show(r *roster.Roster) string {
	p := r.Period()
	text := fmt.Sprintf("on this roster, from %v %s:\n%v", p.Weekday(0), p.Date(0).Format(time.DateOnly), r)
	for e := range p.NumEmployees() {
		for day := range p.NumDays() {
			if p.Allowed(e, day) != p.Everything() {
				text += fmt.Sprintf("day %d of %s is pinned or restricted\n", day, p.Employee(e).ID)
			}
		}
	}
	return text
}
