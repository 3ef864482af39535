package experiment

import (
	"errors"
	"math"
	"os"

	"golang.org/x/sys/windows"
)

// lock reports false if another has the file. Windows keeps readers out of what is locked, so that is a byte far past the end.
func lock(file *os.File) bool {
	const flags = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	err := windows.LockFileEx(windows.Handle(file.Fd()), flags, 0, 1, 0, &windows.Overlapped{OffsetHigh: math.MaxInt32})
	return !errors.Is(err, windows.ERROR_LOCK_VIOLATION)
}
