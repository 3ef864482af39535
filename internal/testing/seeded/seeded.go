// Package seeded gives rapid a fixed seed in the tests that import it, and says how thorough they are. RAPID_SEED or
// -rapid.seed picks another seed, and 0 a random one.
package seeded

import (
	"flag"
	"os"
	"testing"

	_ "pgregory.net/rapid" // for its flags

	"github.com/elkroster/elkroster/internal/testing/must"
)

func init() {
	if os.Getenv("RAPID_SEED") == "" {
		must.Do(flag.Set("rapid.seed", "1"))
	}
	if os.Getenv("RAPID_CHECKS") == "" && !IsThorough() {
		must.Do(flag.Set("rapid.checks", "25"))
	}
}

// IsThorough reports whether ELK_THOROUGH is set. Properties then get 100 cases, and the longest tests run.
func IsThorough() bool { return os.Getenv("ELK_THOROUGH") != "" }

// SkipLong skips a test of several seconds, unless tests are thorough.
func SkipLong(t *testing.T) {
	t.Helper()
	if !IsThorough() {
		t.Skip("this is long; set ELK_THOROUGH=1 to run it")
	}
}
