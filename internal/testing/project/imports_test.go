package project

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
)

const module = "github.com/elkroster/elkroster/"

// layers lists the public packages and the groups under the top internal folder. Each may depend only
// on earlier ones. A package's own internal folder belongs to its layer.
var layers = []string{
	"internal/release", "roster", "roster/rostertest", "internal/textfile", "internal/testing/kit",
	"internal/eval", "constraint", "constraint/constrainttest", "constraint/report", "constraint/report/xlsx", "constraint/report/ical",
	"constraint/wardfile", "internal/sample",
	"internal/solving", "swap", "swap/swaptest", "swap/search",
	"evolve",
	"elk", "elk/exact", "elk/ask", "elk/experiment",
	"asapxml", "asapxml/plaintext", "asapxml/inrc", "asapxml/inrc2", "asapxml/rotating", "internal/files", "asapxml/instance",
	"examples", "cmd/elk",
}

var ofReaders = []string{"internal/textfile", "roster", "internal/eval", "constraint"}

// narrower has the packages that may not even use all the earlier ones.
var narrower = map[string][]string{
	"evolve": {}, "constraint/wardfile": ofReaders, "asapxml": ofReaders, "asapxml/plaintext": ofReaders, "asapxml/rotating": ofReaders,
	"asapxml/inrc": append([]string{"asapxml"}, ofReaders...), "asapxml/inrc2": append([]string{"asapxml"}, ofReaders...), // for the tree
}

// layerOf returns "" for a package of another module, or one that only tests use.
func layerOf(path string) string {
	name, ours := strings.CutPrefix(path, module)
	switch folders := strings.Split(name, "/"); {
	case name == "internal/testing/kit":
		return name
	case !ours || strings.HasPrefix(name, "internal/testing/"):
		return ""
	case folders[0] == "internal":
		return "internal/" + folders[1]
	case folders[0] == "examples":
		return "examples"
	}
	owner, _, _ := strings.Cut(name, "/internal/")
	return owner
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

// .ci/install also builds each in another module.
func TestExamplesAndTheirTestsImportNothingInternal(t *testing.T) {
	for path, text := range readAll(t, "examples/*/*.go") {
		if regexp.MustCompile(`"` + module + `(\S+/)?internal/`).MatchString(text) {
			t.Errorf("%s does", path)
		}
	}
}

func TestOnlyAFormatsPackageAndTheCommandLinkItsModule(t *testing.T) {
	for path, deps := range dependencies(t) {
		for dependency, owner := range map[string]string{"github.com/xuri/excelize/v2": "constraint/report/xlsx", "github.com/arran4/golang-ical": "constraint/report/ical"} {
			mayLink := slices.Contains([]string{owner, "internal/files/handout", "cmd/elk"}, strings.TrimPrefix(path, module))
			if slices.Contains(deps, dependency) != mayLink {
				t.Errorf("%s, %s: want %v", path, dependency, mayLink)
			}
		}
	}
}

func TestTheTopInternalFolderHasFewGroups(t *testing.T) {
	if groups := must.Get(os.ReadDir(filepath.Join(benchdata.ModuleRoot(t), "internal"))); len(groups) > 8 {
		t.Errorf("there are %d; machinery that one package uses belongs under that package", len(groups))
	}
}

func TestTestLibrariesStayOutOfUsersBinaries(t *testing.T) {
	for path, deps := range dependencies(t) {
		if layer := layerOf(path); layer == "" || strings.HasSuffix(layer, "test") || layer == "internal/testing/kit" {
			continue
		}
		for _, dep := range deps {
			if dep == "testing" || strings.HasPrefix(dep, module+"internal/testing/") ||
				strings.HasPrefix(dep, "pgregory.net/rapid") || strings.HasPrefix(dep, "github.com/google/go-cmp") {
				t.Errorf("%s depends on %s", path, dep)
			}
		}
	}
}
