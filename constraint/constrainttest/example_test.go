package constrainttest_test

import (
	"fmt"

	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/roster/rostertest"
)

// In a test, call Draw on a generator instead of Example. For the checks, see examples/properties.
func ExampleObjective() {
	period := rostertest.Period(rostertest.Shape{}).Example(1)
	obj, r := constrainttest.Objective(period).Example(1), rostertest.Roster(period).Example(1)
	plain, _ := obj.Score(r)
	state, _ := obj.NewState(r)
	fmt.Println(plain == state.Score())
	// Output: true
}
