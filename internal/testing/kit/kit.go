// Package kit is what the test kits have in common: how a failure is told.
package kit

import (
	"cmp"
	"fmt"
	"regexp"
	"runtime/debug"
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
			err = Panic(cause, string(debug.Stack()))
		}
	}()
	return check()
}

var sourceLine = regexp.MustCompile(`(?m)^\t(.+\.go:\d+)`)

// Panic tells of a panic by the first few places in its stack. The whole stack has addresses, which
// would make each failure look new to rapid and so keep it from shrinking.
func Panic(value any, stack string) error {
	_, below, _ := strings.Cut(stack, "\npanic(")
	var places []string
	for _, match := range sourceLine.FindAllStringSubmatch(below, 7) {
		if !strings.Contains(match[1], "runtime/panic.go") {
			places = append(places, match[1])
		}
	}
	return fmt.Errorf("panics: %v\nat %s", value, strings.Join(places, "\n   "))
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
