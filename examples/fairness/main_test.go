package main

import (
	"strings"
	"testing"

	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/roster/rostertest"
)

func TestNightsAreShared(t *testing.T) {
	var out strings.Builder
	if err := run(&out); err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(out.String(), "\n")[:6] {
		if nights := strings.Count(line, " N"); nights < 2 || nights > 3 || strings.Contains(out.String(), "hard") {
			t.Fatal(&out)
		}
	}
	constrainttest.CheckRoster(t, fairNights, rostertest.FromRows(t, "N N N N", "N - - -"), 2)
}
