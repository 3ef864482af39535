package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/asapxml/inrc2"
	"github.com/elkroster/elkroster/internal/files"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

func TestTheSimulatorsProtocol(t *testing.T) {
	const data = "../../internal/files/testdata/n004w2/"
	dir, inst := t.TempDir(), must.Get(inrc2.ReadInstance(data+"n004w2_0_0-1"))
	history, whole := inst.History, roster.New(inst.Period)
	for week, file := range []string{"WD-n004w2-0.txt", "WD-n004w2-1.json"} {
		in := func(name string, week int) string { return filepath.Join(dir, fmt.Sprint(name, "-week", week)) }
		quoted := func(path string) string { return `"` + path + `"` }
		must.Do(files.WriteAtomically(in("history", week), history.Write))
		elkCommand(t, exitDone, "inrc2", "--sce", quoted(data+"Sc-n004w2.txt"), "--his", quoted(in("history", week)), "--week", data+file,
			"--cusIn", quoted(in("custom", week-1)), "--cusOut", quoted(in("custom", week)), "--rand", "-7", "--sol", quoted(in("sol", week)), "--timeout", "10.0")
		must.Get(textfile.ReadFile(in("sol", week), func(r io.Reader) (int, error) { return inst.ReadSolution(r, whole) }))
		history = history.Next(whole)
	}
	if got := decode(elkCommand(t, exitDone, "check", data+"n004w2_0_0-1", dir, "-json")); !got.Feasible {
		t.Errorf("got %+v", got)
	}
	if notes := string(must.Get(os.ReadFile(filepath.Join(dir, "custom-week1")))); strings.Count(notes, "n004w2") != 2 {
		t.Errorf("the notes should have both weeks:\n%s", notes)
	}
}
