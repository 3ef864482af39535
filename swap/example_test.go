package swap_test

import (
	"fmt"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap"
)

func ExampleSwap() {
	period, _ := roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, time.March, 1), Days: 4,
		Shifts: []roster.ShiftType{{ID: "N"}}, Employees: []roster.Employee{{ID: "A"}, {ID: "B"}},
	})
	obj, _ := constraint.New(period, constraint.MaxShifts(2).Weight(10))
	r := roster.New(period)
	_ = r.SetRow(0, "N N N N")
	state, _ := obj.NewState(r)

	s := swap.Swap{Employee1: 0, Employee2: 1, Day: 2, BlockSize: 2}
	fmt.Println(state.Score(), s.Delta(state))
	s.Apply(state)
	fmt.Print(state.Roster())
	// Output:
	// 20 -20
	// A: N N - -
	// B: - - N N
}
