//go:build !(linux || darwin || freebsd || netbsd || openbsd || dragonfly || windows)

package experiment

import "os"

// lock has no means on this system.
func lock(*os.File) bool { return true }
