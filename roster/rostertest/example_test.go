package rostertest_test

import (
	"fmt"
	"strings"

	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

// In a test, call Draw on a generator instead of Example.
func ExamplePeriod() {
	shape := rostertest.Shape{MinEmployees: 3, MaxEmployees: 3, Shifts: []roster.ShiftType{{ID: "D"}, {ID: "N"}}}
	period := rostertest.Period(shape).Example(1)
	r := rostertest.Roster(period).Example(1)
	fmt.Println(strings.Count(r.String(), "\n"), "rows of", period.NumShiftTypes(), "shift types")
	// Output: 3 rows of 2 shift types
}
