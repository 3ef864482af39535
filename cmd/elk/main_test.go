package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/internal/testing/must"
)

const clinic = "../../internal/files/testdata/clinic-2.4.ros"

// TestMain lets a test run the command as a process.
func TestMain(m *testing.M) {
	if os.Getenv("ELK_TEST_AS_COMMAND") != "" {
		main()
	}
	os.Exit(m.Run())
}

func elkCommand(t *testing.T, wantStatus int, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, errs bytes.Buffer
	if status := run(t.Context(), args, console{&out, &errs}); status != wantStatus {
		t.Fatalf("elk %v: status %d, want %d\n%s", args, status, wantStatus, &errs)
	}
	return out.String(), errs.String()
}

type printed struct {
	Penalty, Evaluations int64
	Feasible             bool
	Stop                 string
	Violations           []struct{ Cost int64 }
	Roster               []struct {
		Employee string
		Shifts   []string
	}
}

func decode(stdout, _ string) (p printed) {
	must.Do(json.Unmarshal([]byte(stdout), &p))
	return p
}

func TestSolveThenCheck(t *testing.T) {
	for _, extension := range []string{".csv", ".json", ".roster"} {
		path := filepath.Join(t.TempDir(), "out"+extension)
		solved := decode(elkCommand(t, exitDone, "solve", "-evals", "20000", clinic, "-method", "elk", "-o", path, "-json", "-day-choice", "both-best"))
		checked := decode(elkCommand(t, exitDone, "check", "-json", clinic, path))
		resumed := decode(elkCommand(t, exitDone, "solve", clinic, "-from", path, "-time", "0", "-json"))
		var sum int64
		for _, v := range checked.Violations {
			sum += v.Cost
		}
		if sum == 0 || sum != solved.Penalty || checked.Penalty != sum || resumed.Evaluations != 0 {
			t.Errorf("%s: solved %d, checked %d, violations %d", extension, solved.Penalty, checked.Penalty, sum)
		}
		if diff := cmp.Diff(solved.Roster, checked.Roster) + cmp.Diff(solved.Roster, resumed.Roster); diff != "" {
			t.Errorf("%s: the roster changed:\n%s", extension, diff)
		}
	}
}

func TestTheSampleIsSolved(t *testing.T) {
	stdout, stderr := elkCommand(t, exitDone, "solve", "-target", "1000")
	if !strings.Contains(stdout, "No hard rule is broken") || !strings.Contains(stdout, "\nRN3 ") || !strings.Contains(stderr, "penalty") {
		t.Errorf("standard output:\n%s\nstandard error:\n%s", stdout, stderr)
	}
}

func TestJSONSaysWhichPartFoundEachRoster(t *testing.T) {
	type point struct {
		Penalty int64
		FoundBy string
	}
	var got struct {
		point
		Trace []point
	}
	stdout, _ := elkCommand(t, exitDone, "solve", clinic, "-evals", "200000", "-json")
	must.Do(json.Unmarshal([]byte(stdout), &got))
	if len(got.Trace) < 2 || got.Trace[0].FoundBy != "start" || got.Trace[len(got.Trace)-1] != got.point || got.FoundBy == "start" || got.FoundBy == "" {
		t.Errorf("got %+v", got)
	}
}

func TestExitStatusAndMessage(t *testing.T) {
	for _, test := range []struct {
		args   string
		status int
		want   string
	}{
		{"", exitUsage, "elk solve"},
		{"help solve", exitDone, "-seed"},
		{"version", exitDone, "elk (devel)"},
		{"inrc2 --sce s", exitUsage, "--his"},
		{"solve -o r.xml", exitError, "use .roster"},
		{"sample x", exitUsage, "takes no arguments"},
		{"solve -memory 0.0001", exitError, "-memory raises it"},
		{"plan", exitUsage, `no command "plan"`},
		{"solve -method magic", exitUsage, `no method "magic"`},
		{"solve -evolution steady-state", exitUsage, "need -method"},
		{"solve -time -1s", exitUsage, "negative"},
		{"solve -o roster.pdf", exitUsage, ".csv"},
		{"solve a b", exitUsage, "one instance"},
		{"check " + clinic, exitUsage, "an instance and a roster"},
		{"solve -- -missing.ros", exitError, "-missing.ros"},
		{"solve -o missing/roster.csv", exitError, "cannot write missing/roster.csv"},
		{"check " + clinic + " main.go", exitError, "main.go:1: this is not a roster"},
		{"export " + clinic, exitDone, "Subject To"},
		{"export " + clinic + " -o model.mps", exitUsage, ".lp"},
		{"solve -method elk:quick", exitUsage, "best-point"},
		{"solve " + clinic + " -method hill -time none", exitDone, "stalled"},
		{"bench", exitUsage, "takes instances"},
		{"bench r.jsonl -seeds 3", exitUsage, "takes instances"},
		{"bench " + clinic + " -shard 0/4", exitUsage, "from 1 to N"},
		{"bench " + clinic + " -o r.json", exitUsage, ".jsonl"},
		{"bench " + clinic + " -compare auto,hill", exitUsage, `"hill", which is not among`},
		{"bench " + clinic + " -stop-at-best", exitUsage, "needs -best"},
		{"bench " + clinic + " " + clinic, exitError, "two instances are named"},
		{"bench " + clinic + " -best main.go", exitError, "main.go:"},
		{"solve -pin SN4:2027-03-01=E", exitInfeasible, "SN4, Mon 1 Mar: fixed cells: must be E"},
		{"solve -pin SN4:2027-03-01=E -json", exitInfeasible, `"conflict":[{"rule":"11 hours between shifts","employee":"SN4","from":"2027-03-01","to":"2027-03-01",`},
		{"solve -stats", exitDone, "Bound gain"},
		{"solve -evals 0", exitInfeasible, "NOT FEASIBLE"},
	} {
		if stdout, stderr := elkCommand(t, test.status, strings.Fields(test.args)...); !strings.Contains(stdout+stderr, test.want) {
			t.Errorf("elk %s: want %q in\n%s%s", test.args, test.want, stdout, stderr)
		}
	}
}

func TestInterruptKeepsTheBestRoster(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot send an interrupt")
	}
	path := filepath.Join(t.TempDir(), "out.csv")
	cmd := exec.CommandContext(t.Context(), os.Args[0], "solve", "-method", "elk", "-time", "1h", "-json", "-o", path)
	cmd.Env = append(os.Environ(), "ELK_TEST_AS_COMMAND=1")
	var stdout bytes.Buffer
	cmd.Stdout = &stdout
	progress := bufio.NewReader(must.Get(cmd.StderrPipe()))
	must.Do(cmd.Start())
	must.Get(progress.ReadString('\n'))
	must.Do(cmd.Process.Signal(os.Interrupt))
	err := cmd.Wait()
	got, want := decode(stdout.String(), ""), exitInfeasible
	if got.Feasible {
		want = exitDone
	}
	if lines := bytes.Count(must.Get(os.ReadFile(path)), []byte("\n")); got.Stop != "cancelled" || lines != 15 || cmd.ProcessState.ExitCode() != want {
		t.Errorf("stop %q, %d lines of CSV, %v", got.Stop, lines, err)
	}
}

func TestReplanning(t *testing.T) {
	const from = "../../internal/files/testdata/version1/clinic.csv"
	before := decode(elkCommand(t, exitDone, "check", clinic, from, "-json"))
	after := decode(elkCommand(t, exitDone, "solve", clinic, "-from", from, "-pin-before", "2027-03-08", "-change-cost", "20",
		"-pin", "A:2027-03-08..2027-03-09=-", "-pin", "C:2027-03-08", "-evals", "500000", "-json"))
	changes := 0
	for e, row := range after.Roster {
		for day, shift := range row.Shifts {
			if shift != before.Roster[e].Shifts[day] {
				if changes++; day < 7 || e == 2 && day == 7 {
					t.Errorf("%s changed on day %d, which is pinned", row.Employee, day)
				}
			}
		}
	}
	if sick := after.Roster[0].Shifts; sick[7]+sick[8] != "" || changes < 3 || changes > 6 {
		t.Errorf("%d changes, and the sick employee has %q", changes, sick)
	}
	for args, want := range map[string]string{"A:2027-04-01=-": "outside the period", "Z:2027-03-01": "no such employee", "A:2027-03-01=Q": `no shift type "Q"`} {
		if _, stderr := elkCommand(t, exitError, "solve", clinic, "-from", from, "-pin", args); !strings.Contains(stderr, want) {
			t.Errorf("-pin %s: %s", args, stderr)
		}
	}
}

// A flag that is released stays.
func TestEveryFlagIsThere(t *testing.T) {
	for command, want := range map[string]string{
		"solve":    "after alternatives apart change-cost crossover day-choice evals evolution from json memory method o pin pin-before seed since staff stats target time weeks workers",
		"check":    "after json memory o pin-before since staff weeks",
		"diff":     "after json memory o pin-before since staff weeks",
		"standins": "after json memory o pin-before since staff weeks",
		"why":      "after evals json memory o pin-before seed since staff time weeks",
		"bench":    "best compare evals jobs memory method o seeds shard stop-at-best time workers",
		"export":   "memory o",
		"convert":  "memory o",
		"inrc2":    "cusIn cusOut his rand sce sol timeout week",
	} {
		help, _ := elkCommand(t, exitDone, "help", command)
		var got []string
		for _, match := range regexp.MustCompile(`(?m)^  -(\S+)`).FindAllStringSubmatch(help, -1) {
			got = append(got, match[1])
		}
		if diff := cmp.Diff(strings.Fields(want), got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", command, diff)
		}
	}
}
