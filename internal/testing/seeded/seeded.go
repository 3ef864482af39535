// Package seeded gives rapid a fixed seed in the tests that import it. RAPID_SEED or -rapid.seed
// picks another, and 0 a random one.
package seeded

import (
	"flag"
	"os"

	_ "pgregory.net/rapid" // for its flags

	"github.com/elkroster/elkroster/internal/testing/must"
)

func init() {
	if os.Getenv("RAPID_SEED") == "" {
		must.Do(flag.Set("rapid.seed", "1"))
	}
}
