package project

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/internal/must"
)

const module = "github.com/elkroster/elkroster/"

// layers lists the public packages. Each may depend only on earlier ones, also by way of internal packages.
var layers = []string{
	"roster", "roster/rostertest",
	"constraint", "constraint/constrainttest", "constraint/report",
	"swap", "swap/swaptest", "swap/search",
	"evolve",
	"elk", "elk/experiment",
	"asapxml", "asapxml/plaintext",
	"examples", "cmd/elk",
}

// narrower has the packages that may not even use all the earlier ones.
var narrower = map[string][]string{"evolve": {}, "asapxml": {"roster", "constraint"}, "asapxml/plaintext": {"roster", "constraint"}}

// layerOf returns "" for an internal package, or one of another module.
func layerOf(path string) string {
	name, ours := strings.CutPrefix(path, module)
	switch {
	case !ours || strings.HasPrefix(name, "internal/"):
		return ""
	case strings.HasPrefix(name, "examples/"):
		return "examples"
	}
	return name
}

// dependencies returns, by package, all that it imports, however indirectly.
func dependencies(t *testing.T) map[string][]string {
	t.Helper()
	out := must.Get(exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, module+"...").Output())
	all := map[string][]string{}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		all[paths[0]] = paths[1:]
	}
	if !slices.Contains(all[module+"elk"], module+"roster") {
		t.Fatalf("go list does not show that elk depends on roster:\n%s", out)
	}
	return all
}

func TestPackagesDependOnlyOnEarlierOnes(t *testing.T) {
	for path, deps := range dependencies(t) {
		layer := layerOf(path)
		if layer == "" {
			continue
		}
		if !slices.Contains(layers, layer) {
			t.Fatalf("%s has no place among the layers", layer)
		}
		allowed, isNarrow := narrower[layer]
		if !isNarrow {
			allowed = layers[:slices.Index(layers, layer)]
		}
		for _, dep := range deps {
			if other := layerOf(dep); other != "" && other != layer && !slices.Contains(allowed, other) {
				t.Errorf("%s depends on %s", path, dep)
			}
		}
	}
}

func TestTestLibrariesStayOutOfUsersBinaries(t *testing.T) {
	for path, deps := range dependencies(t) {
		if layer := layerOf(path); layer == "" || strings.HasSuffix(layer, "test") {
			continue
		}
		for _, dep := range deps {
			if dep == "testing" || strings.HasPrefix(dep, "pgregory.net/rapid") || strings.HasPrefix(dep, "github.com/google/go-cmp") {
				t.Errorf("%s depends on %s", path, dep)
			}
		}
	}
}
