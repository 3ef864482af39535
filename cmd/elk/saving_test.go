package main

import (
	"bufio"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

func TestAClosedTerminalOrPipeKeepsTheRoster(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has neither signal")
	}
	for _, budget := range []string{"-time=1h", "-evals=500000"} {
		path := filepath.Join(t.TempDir(), "out.csv")
		cmd := exec.CommandContext(t.Context(), os.Args[0], "solve", "-method", "hill", budget, "-o", path)
		cmd.Env = append(os.Environ(), "ELK_TEST_AS_COMMAND=1")
		pipe := must.Get(cmd.StderrPipe())
		cmd.Stdout = cmd.Stderr
		must.Do(cmd.Start())
		must.Get(bufio.NewReader(pipe).ReadString('\n'))
		must.Do(pipe.Close())
		if budget == "-time=1h" && !signal.Ignored(syscall.SIGHUP) {
			must.Do(cmd.Process.Signal(syscall.SIGHUP))
		} else if budget == "-time=1h" {
			must.Do(cmd.Process.Signal(syscall.SIGTERM)) // the tests run under nohup
		}
		err := cmd.Wait()
		if text, _ := os.ReadFile(path); strings.Count(string(text), "\n") != 15 || !cmd.ProcessState.Exited() {
			t.Errorf("%s: %v, and the file has %q", budget, err, text)
		}
	}
}

func TestTheLatestRosterIsSavedNowAndThen(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var saved []*roster.Roster
		first, second := new(roster.Roster), new(roster.Roster)
		improved, stop := keepSaving(savePeriod, func(r *roster.Roster) { saved = append(saved, r) })
		improved(first, search.Progress{})
		improved(second, search.Progress{})
		time.Sleep(time.Minute)
		if stop(); len(saved) != 1 || saved[0] != second {
			t.Errorf("%d were saved, want the second alone", len(saved))
		}
	})
}

func TestSolvingThePrintedSampleIsSolve(t *testing.T) {
	text, _ := elkCommand(t, exitDone, "sample")
	path := filepath.Join(t.TempDir(), "ward.yaml")
	must.Do(os.WriteFile(path, []byte(text), 0o600))
	args := []string{"solve", "-evals", "200000", "-workers", "2", "-json"}
	if diff := cmp.Diff(decode(elkCommand(t, exitDone, args...)), decode(elkCommand(t, exitDone, append(args, path)...))); diff != "" {
		t.Error(diff)
	}
}

func TestAReadersWarningsReachTheUser(t *testing.T) {
	const faults = "../../internal/files/testdata/faults/"
	stdout, stderr := elkCommand(t, exitDone, "check", faults+"ward.txt", faults+"totrow.csv", "-json")
	if !strings.Contains(stderr, "elk: warning: "+faults+"totrow.csv:5:") || !strings.Contains(stdout, `"warnings":["`+faults) {
		t.Error(stdout, stderr)
	}
}
