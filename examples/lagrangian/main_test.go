package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestItFindsAFeasibleRoster(t *testing.T) {
	var out strings.Builder
	if err := run(&out); err != nil || !regexp.MustCompile(`penalty \d+, bound \d+, converged: true`).MatchString(out.String()) {
		t.Error(err, &out)
	}
}
