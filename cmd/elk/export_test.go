package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/internal/testing/must"
)

func TestAConvertedInstanceHasTheSameOptimumAndCanBeCompared(t *testing.T) {
	dir := t.TempDir()
	ward, picture := filepath.Join(dir, "ward.yaml"), filepath.Join(dir, "profile.svg")
	elkCommand(t, exitDone, "convert", clinic, "-o", ward)
	if got, want := decode(elkCommand(t, exitDone, "solve", ward, "-json")), decode(elkCommand(t, exitDone, "solve", clinic, "-json")); got.Penalty != want.Penalty {
		t.Errorf("the optimum is %d, and was %d", got.Penalty, want.Penalty)
	}
	elkCommand(t, exitUsage, "convert", clinic, "-o", filepath.Join(dir, "ward.csv"))
	elkCommand(t, exitError, "convert", ward, "-o", ward)

	table, _ := elkCommand(t, exitDone, "bench", clinic, ward, "-method", "hill,elk:by-rows", "-seeds", "2", "-evals", "20000", "-o", picture)
	if !strings.Contains(table, "Mean rank") || !strings.HasPrefix(string(must.Get(os.ReadFile(picture))), "<svg") {
		t.Errorf("no comparison across instances, or no picture:\n%s", table)
	}
}
