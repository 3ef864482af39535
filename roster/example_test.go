package roster_test

import (
	"fmt"
	"log"
	"time"

	"github.com/elkroster/elkroster/roster"
)

func Example() {
	period, err := roster.NewPeriod(roster.Spec{
		Start:     roster.Date(2027, time.March, 1),
		Days:      5,
		Shifts:    []roster.ShiftType{{ID: "D"}, {ID: "N"}},
		Employees: []roster.Employee{{ID: "A"}, {ID: "B"}},
		Pins:      []roster.Pin{{Employee: "B", Date: roster.Date(2027, time.March, 3), Shift: "N"}},
	})
	if err != nil {
		log.Fatal(err)
	}
	r := roster.New(period)
	if err := r.SetRow(0, "D D - N N"); err != nil {
		log.Fatal(err)
	}
	fmt.Print(r)
	// Output:
	// A: D D - N N
	// B: - - N - -
}
