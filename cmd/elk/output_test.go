package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/internal/testing/must"
)

func TestNoOutputReplacesAnInput(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows lets few users make links")
	}
	const ward = `{"version": 1, "start": "2027-03-01", "days": 1, "shifts": [{"id": "D"}], "employees": ["A"]}`
	data := must.Get(filepath.Abs("../../internal/files/testdata"))
	t.Chdir(t.TempDir())
	must.Do(os.CopyFS(".", os.DirFS(data)))
	for name, text := range map[string]string{"ward.json": ward, "ward.lp": ward, "best.csv": "ward,0\n", "a.csv": "employee,2027-03-01\nA,D\n"} {
		must.Do(os.WriteFile(name, []byte(text), 0o600))
	}
	must.Do(os.Symlink("ward.json", "soft.csv"))
	must.Do(os.Link("ward.json", "hard.csv"))
	const stage = "inrc2 --sce n004w2/Sc-n004w2.txt --his n004w2/H0-n004w2-0.txt --week n004w2/WD-n004w2-0.txt "
	for _, command := range []string{
		"solve ward.json -o ward.json", "solve ward.json -o n004w2/../ward.json", "solve ward.json -o soft.csv", "solve soft.csv -o ward.json", "solve ward.json -o hard.csv",
		"solve first.txt -o first.txt", "solve first.xml -o first.xml", "solve n004w2/n004w2_0_0-1 -o n004w2/WD-n004w2-1.json",
		"check ward.json a.csv -o ward.json", "export ward.lp -o ward.lp", "bench ward.json -best best.csv -o best.csv", "bench ward.json -o soft.csv",
		stage + "--sol n004w2/WD-n004w2-0.txt", stage + "--sol sol --cusOut n004w2/H0-n004w2-0.txt",
	} {
		args := strings.Fields(command)
		output := args[len(args)-1]
		before := string(must.Get(os.ReadFile(output)))
		stdout, stderr := elkCommand(t, exitError, args...)
		if !strings.Contains(stderr, "would replace the input") || stdout != "" || string(must.Get(os.ReadFile(output))) != before {
			t.Errorf("elk %s:\n%s%s", command, stdout, stderr)
		}
	}
	elkCommand(t, exitDone, "solve", "ward.json", "-from", "a.csv", "-o", "a.csv")
}

func TestAPartOfADatasetSaysHowToNameAnInstance(t *testing.T) {
	dataset := filepath.FromSlash("../../internal/files/testdata/n004w2")
	for _, path := range append(must.Get(filepath.Glob(filepath.Join(dataset, "*"))), dataset) {
		if _, stderr := elkCommand(t, exitError, "solve", path); !strings.Contains(stderr, "as in "+filepath.Join(dataset, "n004w2_0_0-1")) {
			t.Error(stderr)
		}
	}
}
