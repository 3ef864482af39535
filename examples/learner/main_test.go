package main

import (
	"flag"
	"regexp"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/swap/swaptest"
)

var _ = flag.Set("rapid.seed", "1") // so that the tests repeat

func TestItFindsAFeasibleRoster(t *testing.T) {
	var out strings.Builder
	if err := run(&out); err != nil || !regexp.MustCompile(`penalty \d+\n`).MatchString(out.String()) {
		t.Error(err, &out)
	}
}

func TestTheLearner(t *testing.T) { swaptest.CheckLearner(t, nil, learning) }
