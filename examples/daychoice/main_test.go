package main

import (
	"flag"
	"regexp"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/swap/swaptest"
)

var _ = flag.Set("rapid.seed", "1") // so that the tests repeat

func TestAllFourAreCompared(t *testing.T) {
	var out strings.Builder
	if err := run(&out); err != nil {
		t.Fatal(err)
	}
	if rows := regexp.MustCompile(`\| demo +\| \S+ +\| +10 \| +10 \|`).FindAllString(out.String(), -1); len(rows) != 4 || !strings.Contains(out.String(), "Mann-Whitney") {
		t.Error(&out)
	}
}

func TestTheHeuristic(t *testing.T) {
	swaptest.CheckDayChoice(t, nil, worseOffFirst)
}
