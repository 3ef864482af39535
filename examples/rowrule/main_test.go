package main

import (
	"strings"
	"testing"

	"github.com/elkroster/elkroster/constraint/constrainttest"
)

func TestNobodyWorksSundayAndMonday(t *testing.T) {
	var out strings.Builder
	if err := run(&out); err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(out.String(), "\n")[:6] {
		if shifts := strings.Fields(line)[1:]; shifts[6] != "-" && shifts[7] != "-" || strings.Contains(out.String(), "hard") {
			t.Fatal(&out)
		}
	}
	constrainttest.CheckRow(t, mondayOff, "- - - - - D D D", 1)
}
