package files_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/files"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func content(path string) string { return string(must.Get(os.ReadFile(path))) }

// keptFile returns the name that an error gives for the new file.
func keptFile(t *testing.T, err error) string {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), "is kept as ") {
		t.Fatalf("got %v, want the name of a kept file", err)
	}
	_, name, _ := strings.Cut(err.Error(), "is kept as ")
	return name
}

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	path := saved(t, "old")
	err := files.WriteAtomically(path, func(w io.Writer) error {
		must.Get(w.Write(make([]byte, 1<<16)))
		return io.ErrShortWrite
	})
	left := must.Get(os.ReadDir(filepath.Dir(path)))
	if !errors.Is(err, io.ErrShortWrite) || content(path) != "old" || len(left) != 1 {
		t.Errorf("%v, and the folder has %v", err, left)
	}
}

func TestAReadOnlyFileStays(t *testing.T) {
	path := saved(t, "old")
	must.Do(os.Chmod(path, 0o444))
	if err := files.CheckWritable(path); err == nil || !strings.Contains(err.Error(), "read-only") {
		t.Errorf("got %v", err)
	}
	if kept := keptFile(t, files.WriteAtomically(path, writeNew)); content(path) != "old" || content(kept) != "new" {
		t.Errorf("the file has %q, and %s has %q", content(path), kept, content(kept))
	}
}

func TestAFileThatCannotTakeItsPlaceIsKept(t *testing.T) {
	path := filepath.Join(t.TempDir(), "march.csv")
	err := files.WriteAtomically(path, func(w io.Writer) error {
		must.Do(os.MkdirAll(filepath.Join(path, "in the way"), 0o700))
		return writeNew(w)
	})
	kept := keptFile(t, err)
	if named, _ := filepath.Match("march.new-*.csv", filepath.Base(kept)); !named || content(kept) != "new" {
		t.Errorf("%s has %q", kept, content(kept))
	}
	if left := must.Get(os.ReadDir(filepath.Dir(path))); len(left) != 2 {
		t.Errorf("the folder has %v", left)
	}
}

func TestOnlyTheLatestRosterIsKeptElsewhere(t *testing.T) {
	folder, elsewhere := filepath.Join(t.TempDir(), "gone"), t.TempDir()
	t.Setenv("TMPDIR", elsewhere)
	t.Setenv("TMP", elsewhere)
	inst, obj := compile(t, "testdata/clinic.txt")
	rep, path := must.Get(report.New(obj, roster.New(inst.Period))), filepath.Join(folder, "march.csv")
	keptFile(t, inst.Write(path, rep))
	kept := keptFile(t, inst.Write(path, rep))
	if left := must.Get(os.ReadDir(elsewhere)); len(left) != 1 || !must.Get(inst.ReadRoster(kept)).Equal(rep.Roster()) {
		t.Errorf("the temporary folder has %v", left)
	}
	must.Do(os.Mkdir(folder, 0o700))
	must.Do(inst.Write(path, rep))
	if left := must.Get(os.ReadDir(elsewhere)); len(left) != 0 {
		t.Errorf("after a save that worked, the temporary folder has %v", left)
	}
}
