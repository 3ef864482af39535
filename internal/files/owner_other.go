//go:build !unix

package files

import (
	"io/fs"
	"os"
)

func isOurs(fs.FileInfo) bool { return true }

func copyOwner(*os.File, fs.FileInfo) bool { return true }
