package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/elkroster/elkroster/elk/experiment"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/swap/search"
)

func benchArgs(path string, more ...string) []string {
	return append([]string{"bench", clinic, "-method", "auto,tabu,elk:steady-state", "-seeds", "6", "-evals", "100000", "-o", path}, more...)
}

func requireSameRuns(t *testing.T, want, got string) {
	t.Helper()
	byRun := cmpopts.SortSlices(func(a, b experiment.Record) bool { return fmt.Sprint(a.Solver, a.Seed) < fmt.Sprint(b.Solver, b.Seed) })
	wanted := must.Get(experiment.ReadFile(want))
	diff := cmp.Diff(wanted, must.Get(experiment.ReadFile(got)), byRun, cmp.AllowUnexported(experiment.Record{}), cmpopts.IgnoreFields(search.Progress{}, "Elapsed"))
	if diff != "" || len(wanted) != 18 {
		t.Errorf("%d runs (-whole +%s):\n%s", len(wanted), filepath.Base(got), diff)
	}
}

func TestShardedAndKilledExperimentsEqualTheWhole(t *testing.T) {
	if testing.Short() {
		t.Skip("three experiments are not short")
	}
	dir := t.TempDir()
	in := func(name string) string { return filepath.Join(dir, name) }
	elkCommand(t, exitDone, benchArgs(in("whole.jsonl"))...)

	var merged []byte
	for shard := range 4 {
		path := in(fmt.Sprint(shard, ".jsonl"))
		elkCommand(t, exitDone, benchArgs(path, "-shard", fmt.Sprint(shard+1, "/4"))...)
		merged = append(merged, must.Get(os.ReadFile(path))...)
	}
	must.Do(os.WriteFile(in("merged.jsonl"), merged, 0o600))
	requireSameRuns(t, in("whole.jsonl"), in("merged.jsonl"))

	cmd := exec.CommandContext(t.Context(), os.Args[0], benchArgs(in("killed.jsonl"), "-jobs", "1", "-seeds", "1000")...)
	cmd.Env = append(os.Environ(), "ELK_TEST_AS_COMMAND=1")
	must.Do(cmd.Start())
	var text []byte
	for tries := 0; len(text) == 0 && tries < 60_000; tries++ {
		time.Sleep(time.Millisecond)
		text, _ = os.ReadFile(in("killed.jsonl"))
	}
	must.Do(cmd.Process.Kill())
	if err := cmd.Wait(); err == nil || len(text) == 0 {
		t.Fatalf("the command was not killed after its first run: %v", err)
	}
	elkCommand(t, exitDone, benchArgs(in("killed.jsonl"))...)
	// On a slow machine the killed command may have come to seeds that the others do not have.
	lines := slices.DeleteFunc(slices.Collect(bytes.Lines(must.Get(os.ReadFile(in("killed.jsonl"))))), func(line []byte) bool {
		return must.Get(experiment.Read(bytes.NewReader(line)))[0].Seed >= 6
	})
	must.Do(os.WriteFile(in("killed.jsonl"), bytes.Join(lines, nil), 0o600))
	requireSameRuns(t, in("whole.jsonl"), in("killed.jsonl"))
}

func TestBenchSummarisesInEveryForm(t *testing.T) {
	dir := t.TempDir()
	in := func(name string) string { return filepath.Join(dir, name) }
	must.Do(os.WriteFile(in("best.csv"), []byte("clinic-2.4,987654\n"), 0o600))
	first, progress := elkCommand(t, exitDone, "bench", clinic, "-method", "elk:all,hill", "-seeds", "2", "-best", in("best.csv"), "-stop-at-best", "-o", in("r.jsonl"))
	if strings.Count(first, "| clinic-2.4 | elk:") != 12 || strings.Count(first, " 100% ") != 13 || !strings.Contains(progress, "0 of 26 runs") {
		t.Errorf("standard output:\n%s\nstandard error:\n%s", first, progress)
	}
	again, _ := elkCommand(t, exitDone, "bench", in("r.jsonl"), "-best", in("best.csv"), "-compare", "hill,elk:generational:both-best:best-point",
		"-o", in("s.md"), "-o", in("s.csv"), "-o", in("s.html"))
	if !strings.HasPrefix(again, first) || !strings.Contains(again, "Mann-Whitney") {
		t.Errorf("the summary of the file is\n%s", again)
	}
	for _, name := range []string{"s.md", "s.csv", "s.html"} {
		if text := string(must.Get(os.ReadFile(in(name)))); strings.Count(text, "987654") < 13 {
			t.Errorf("%s is\n%s", name, text)
		}
	}
}
