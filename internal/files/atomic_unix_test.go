//go:build unix

package files_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/elkroster/elkroster/internal/files"
	"github.com/elkroster/elkroster/internal/testing/must"
)

func TestLinksAreFollowedEvenToNothing(t *testing.T) {
	dir := t.TempDir()
	in := func(name string) string { return filepath.Join(dir, name) }
	must.Do(os.MkdirAll(in("deep/down"), 0o700))
	for link, to := range map[string]string{"short": "deep/down", "first": in("second"), "second": "short/../roster", "loop": "loop"} {
		must.Do(os.Symlink(to, in(link)))
	}
	for range 2 {
		must.Do(files.CheckWritable(in("first")))
		must.Do(files.WriteAtomically(in("first"), writeNew))
		if content(in("deep/roster")) != "new" || must.Get(os.Readlink(in("second"))) != "short/../roster" {
			t.Error("the links were not followed")
		}
	}
	if files.CheckWritable(in("loop")) == nil {
		t.Error("a loop of links is called writable")
	}
}

const colleague, planner, team = 40001, 40002, 40003

// colleaguesFile returns a file of another user, in a folder that all may write to.
func colleaguesFile(t *testing.T, folderMode, mode fs.FileMode) string {
	t.Helper()
	path := saved(t, "old")
	if err := os.Chown(path, colleague, team); err != nil {
		t.Skipf("only root can make another user's file: %v", err)
	}
	must.Do(os.Chmod(path, mode))
	must.Do(os.Chmod(filepath.Dir(path), folderMode))
	must.Do(os.Chmod(filepath.Dir(filepath.Dir(path)), 0o755))
	return path
}

func asUser(user int, do func() error) error {
	must.Do(syscall.Seteuid(user))
	defer func() { must.Do(syscall.Seteuid(0)) }()
	return do()
}

func TestOwnerGroupAndPermissionsAreKept(t *testing.T) {
	for _, user := range []int{0, colleague, planner} {
		path := colleaguesFile(t, 0o777, 0o666)
		must.Do(asUser(user, func() error { return files.WriteAtomically(path, writeNew) }))
		info, left := must.Get(os.Stat(path)), must.Get(os.ReadDir(filepath.Dir(path)))
		if stat := info.Sys().(*syscall.Stat_t); stat.Uid != colleague || stat.Gid != team || info.Mode() != 0o666 || content(path) != "new" || len(left) != 1 {
			t.Errorf("user %d: %q of %d:%d with %v, among %v", user, content(path), stat.Uid, stat.Gid, info.Mode(), left)
		}
	}
}

func TestAnotherUsersFileIsFoundBeforehand(t *testing.T) {
	for want, path := range map[string]string{
		"only its owner may replace it": colleaguesFile(t, 0o777|fs.ModeSticky, 0o666),
		"permission denied":             colleaguesFile(t, 0o777, 0o644),
	} {
		if err := asUser(planner, func() error { return files.CheckWritable(path) }); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		must.Do(asUser(colleague, func() error { return files.CheckWritable(path) }))
	}
}
