package swaptest_test

import (
	"fmt"

	"github.com/elkroster/elkroster/roster/rostertest"
	"github.com/elkroster/elkroster/swap/swaptest"
)

// In a test, call Draw on a generator instead of Example. For the checks, see examples/properties.
func ExampleChain() {
	period := rostertest.Period(rostertest.Shape{MinEmployees: 2}).Example(1)
	fmt.Println(swaptest.Chain(period).Example(1).Validate(period))
	// Output: <nil>
}
