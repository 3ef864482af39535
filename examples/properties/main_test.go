package main

import (
	"flag"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
	"github.com/elkroster/elkroster/swap"
	"github.com/elkroster/elkroster/swap/swaptest"
)

var _ = flag.Set("rapid.seed", "1") // so that the tests repeat

func TestTheClimbMendsTheHardRules(t *testing.T) {
	var out strings.Builder
	if err := run(&out); err != nil {
		t.Fatal(err)
	}
	if from, to, _ := strings.Cut(out.String(), " to "); !strings.Contains(from, "hard") || strings.Contains(to, "hard") {
		t.Error(&out)
	}
}

func TestTheRule(t *testing.T) {
	constrainttest.CheckRow(t, noReturnToNights, "N - N N - - N", 30)

	wards := rostertest.Period(rostertest.Shape{Shifts: []roster.ShiftType{{ID: "D"}, {ID: "N"}}})
	constrainttest.CheckRule(t, wards, func(*roster.Period) constraint.Rule { return noReturnToNights })
}

func TestTheMove(t *testing.T) {
	swaptest.CheckMove(t, nil, func(t *rapid.T, p *roster.Period) swap.Move {
		return trade{swaptest.Swap(p).Draw(t, "first"), swaptest.Swap(p).Draw(t, "second")}
	})
}
