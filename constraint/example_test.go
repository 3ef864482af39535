package constraint_test

import (
	"errors"
	"fmt"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

func ExampleObjective_Violations() {
	period, _ := roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, time.March, 1), Days: 4,
		Shifts: []roster.ShiftType{{ID: "N"}}, Employees: []roster.Employee{{ID: "A"}, {ID: "B"}},
	})
	obj, _ := constraint.New(period, constraint.MaxConsecutive(2, "N").Weight(30), constraint.MinCover(1, "N").Hard())
	r := roster.New(period)
	_ = r.SetRow(0, "N N N -")

	violations, _ := obj.Violations(r)
	for _, v := range violations {
		fmt.Printf("%s, days %d to %d: %v\n", v.Rule, v.Days.First, v.Days.Last, v.Score())
	}
	// Output:
	// at most 2 N shifts in a row, days 0 to 2: 30
	// at least 1 on N, days 3 to 3: 0 (hard violation 1)
}

// An automaton is compiled, and counts in the lower bound. This one allows one stretch of work.
func ExampleAutomaton() {
	period, _ := roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, time.March, 1), Days: 4,
		Shifts: []roster.ShiftType{{ID: "N"}}, Employees: []roster.Employee{{ID: "A"}, {ID: "B"}},
	})
	const before, during, after = 0, 1, 2
	oneStretch := constraint.FromTerms("one stretch", constraint.Automaton{
		Employee: 0, Start: before, Cost: constraint.Cost{Weight: 10},
		Step: func(_, state int, s roster.Shift) (next int, breach int64) {
			switch {
			case s == roster.Off && state == before:
				return before, 0
			case s == roster.Off:
				return after, 0
			case state == after:
				return during, 1
			}
			return during, 0
		},
	})
	obj, _ := constraint.New(period, oneStretch)
	r := roster.New(period)
	_ = r.SetRow(0, "N - N N")
	fmt.Println(obj.Score(r))
	// Output: 10 <nil>
}

func ExampleRuleError() {
	period, _ := roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, time.March, 1), Days: 4,
		Shifts: []roster.ShiftType{{ID: "N"}}, Employees: []roster.Employee{{ID: "A"}, {ID: "B"}},
	})
	_, err := constraint.New(period, constraint.MaxShifts(3, "L").Named("lates"))
	if fault, ok := errors.AsType[*constraint.RuleError](err); ok {
		fmt.Println(fault.Rule, "-", fault.Err)
	}
	// Output: lates - there is no shift type or group "L"
}
