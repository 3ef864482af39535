//go:build unix

package files

import (
	"io/fs"
	"os"
	"syscall"
)

// isOurs reports whether this process has an owner's rights to a file.
func isOurs(info fs.FileInfo) bool {
	stat, ok := info.Sys().(*syscall.Stat_t)
	return !ok || os.Geteuid() == 0 || int(stat.Uid) == os.Geteuid()
}

// copyOwner gives a file another's owner and group, and reports whether it has them.
func copyOwner(file *os.File, from fs.FileInfo) bool {
	want, ok := from.Sys().(*syscall.Stat_t)
	if !ok || file.Chown(int(want.Uid), int(want.Gid)) == nil {
		return true
	}
	// A file system without owners refuses, but gives every file the same.
	info, err := file.Stat()
	if err != nil {
		return false
	}
	got, ok := info.Sys().(*syscall.Stat_t)
	return ok && got.Uid == want.Uid && got.Gid == want.Gid
}
