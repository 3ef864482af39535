// Package release says which version of the module a program was built from.
package release

import (
	"cmp"
	"runtime/debug"
	"sync"
)

const module = "github.com/elkroster/elkroster"

// Version is what the Go tool recorded: a tag or a commit. It records neither for "go run", "go test" and a module that
// is replaced by a folder, which are "(devel)".
var Version = sync.OnceValue(func() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range append(info.Deps, &info.Main) {
			if version := cmp.Or(m.Replace, m).Version; m.Path == module && version != "" {
				return version
			}
		}
	}
	return "(devel)"
})
