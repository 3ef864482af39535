// Package benchdata finds the public benchmark files, and other solvers, for tests. They are not a
// part of the module.
package benchdata

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Path returns the path of a file among the benchmarks, which lie in the folder
// that ELK_BENCHMARKS names or else in ../shared/benchmarks from the module's
// root. Without them it skips the test or, under CI=true, fails it.
func Path(tb testing.TB, parts ...string) string {
	tb.Helper()
	dir := os.Getenv("ELK_BENCHMARKS")
	if dir == "" {
		dir = filepath.Join(ModuleRoot(tb), "..", "shared", "benchmarks")
	}
	if _, err := os.Stat(dir); err != nil {
		if os.Getenv("CI") == "true" {
			tb.Fatalf("the benchmark files are needed under CI=true: %v", err)
		}
		tb.Skipf("the benchmark files are not in %s; set ELK_BENCHMARKS to their folder", dir)
	}
	return filepath.Join(append([]string{dir}, parts...)...)
}

// Glob returns the benchmark files that match a pattern, and fails if none does.
func Glob(tb testing.TB, parts ...string) []string {
	tb.Helper()
	files, err := filepath.Glob(Path(tb, parts...))
	if err != nil || len(files) == 0 {
		tb.Fatalf("no benchmark file matches %v: %v", parts, err)
	}
	return files
}

// Name returns a file's name without its folder and extension.
func Name(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// ModuleRoot returns the folder of go.mod.
func ModuleRoot(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	for err == nil && dir != filepath.Dir(dir) {
		if _, statErr := os.Stat(filepath.Join(dir, "go.mod")); statErr == nil {
			return dir
		}
		dir = filepath.Dir(dir)
	}
	tb.Fatalf("no go.mod above the working directory: %v", err)
	return ""
}

// Program returns the path of a program from a Debian package. Without it, it skips the test or,
// under CI=true, fails it.
func Program(tb testing.TB, name, debianPackage string) string {
	tb.Helper()
	path, err := exec.LookPath(name)
	if err != nil && os.Getenv("CI") == "true" {
		tb.Fatal(err)
	} else if err != nil {
		tb.Skipf("%s is not installed; Debian has it in %s", name, debianPackage)
	}
	return path
}
