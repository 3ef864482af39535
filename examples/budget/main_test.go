package main

import (
	"strings"
	"testing"
)

func TestTheWagesAreWithinTheBudget(t *testing.T) {
	var out strings.Builder
	if err := run(&out); err != nil {
		t.Fatal(err)
	}
	var bill int
	for e, line := range strings.Split(out.String(), "\n")[:6] {
		bill += (2*strings.Count(line, " D") + 3*strings.Count(line, " N")) * (100 + e/2*20)
	}
	if bill > 11_500 || bill < 49*200 || strings.Contains(out.String(), "hard") {
		t.Errorf("the wages are %d in\n%s", bill, &out)
	}
}
