package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestItFindsAFeasibleRoster(t *testing.T) {
	var out strings.Builder
	if err := run(&out); err != nil || !regexp.MustCompile(`(?s)penalty \d+, .*long-weekends +[1-9]`).MatchString(out.String()) {
		t.Error(err, &out)
	}
}
