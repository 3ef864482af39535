package main

import (
	"strings"
	"testing"

	"github.com/elkroster/elkroster/elk"
)

func TestTheWardIsSolved(t *testing.T) {
	var out strings.Builder
	if err := run(&out, elk.Options{Evaluations: 2_000_000, Workers: 2}); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"WARD+CALL", "+HOME", "Penalty 0, proven optimal"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%q is missing:\n%s", want, &out)
		}
	}
}
