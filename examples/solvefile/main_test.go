package main

import (
	"strings"
	"testing"
)

func TestItProvesAnOptimum(t *testing.T) {
	var out strings.Builder
	if err := run(&out, []string{"../../internal/files/testdata/clinic-2.4.ros"}); err != nil {
		t.Fatal(err)
	}
	if !strings.HasPrefix(out.String(), "A: ") || !strings.HasSuffix(out.String(), "stop: optimal\n") {
		t.Error(&out)
	}
}
