package main

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

func TestFewShiftsChange(t *testing.T) {
	var out strings.Builder
	if err := run(&out); err != nil {
		t.Fatal(err)
	}
	var today int
	if _, err := fmt.Sscanf(out.String(), "A is sick on day %d; feasible: true", &today); err != nil {
		t.Fatal(&out, err)
	}
	freed := regexp.MustCompile(fmt.Sprintf(`A, day %d: "." becomes ""`, today))
	if changes := strings.Count(out.String(), "becomes"); changes < 2 || changes > 6 || !freed.MatchString(out.String()) {
		t.Error(&out)
	}
}
