package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/internal/testing/must"
)

func TestEveryRosterFormatHoldsCombinations(t *testing.T) {
	const ward = "../../examples/doctors/ward.yaml"
	args, dir := []string{"solve", ward, "-evals", "1000000", "-workers", "2"}, t.TempDir()
	names := []string{"a.csv", "a.json", "a.roster", "a.tsv"}
	for _, name := range names {
		args = append(args, "-o", filepath.Join(dir, name))
	}
	elkCommand(t, exitDone, args...)
	want, _ := elkCommand(t, exitDone, "check", ward, filepath.Join(dir, "a.csv"), "-json")
	byHand := strings.NewReplacer("WARD+CALL", "call + ward", "+HOME", " + HOME").Replace(string(must.Get(os.ReadFile(filepath.Join(dir, "a.csv")))))
	must.Do(os.WriteFile(filepath.Join(dir, "b.csv"), []byte(byHand), 0o600))
	for _, name := range append(names, "b.csv") {
		if got, _ := elkCommand(t, exitDone, "check", ward, filepath.Join(dir, name), "-json"); got != want || !strings.Contains(got, "WARD+CALL") {
			t.Errorf("%s gives\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestARotaIsLaidOutOnDates(t *testing.T) {
	out, _ := elkCommand(t, exitDone, "solve", "../../examples/rota/ward.yaml", "-evals", "2000000", "-workers", "2", "-target", "9999", "-weeks", "3")
	if !strings.Contains(out, "1 Mar 2027 to 21 Mar 2027") {
		t.Errorf("got\n%s", out)
	}
	elkCommand(t, exitUsage, "solve", "-weeks", "3")
}
