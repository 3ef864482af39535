package main

import (
	"strings"
	"testing"

	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/testing/must"
)

func TestTheWardIsSolved(t *testing.T) {
	var out strings.Builder
	must.Do(run(&out, elk.Options{Evaluations: 2_000_000, Workers: 2}))
	for _, want := range []string{"WARD+CALL", "+HOME", "Penalty 0, proven optimal"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%q is missing:\n%s", want, &out)
		}
	}
}
