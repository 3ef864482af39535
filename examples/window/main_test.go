package main

import (
	"strings"
	"testing"

	"github.com/elkroster/elkroster/constraint/constrainttest"
)

func TestNobodyWorksTooMuchInFiveDays(t *testing.T) {
	var out strings.Builder
	if err := run(&out); err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(out.String(), "\n")[:6] {
		constrainttest.CheckRow(t, hoursInFiveDays, strings.Join(strings.Fields(line)[1:], " "), 0)
	}
	constrainttest.CheckRow(t, hoursInFiveDays, "D D N - N -", 12)
}
