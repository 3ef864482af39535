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
	for _, want := range []string{"a rotating rota of 20 lines", "1 Mar 2027 to 28 Mar 2027", "No hard rule is broken"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%q is missing:\n%s", want, &out)
		}
	}
}
