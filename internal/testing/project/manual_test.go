package project

import (
	"cmp"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
)

func readAll(t *testing.T, patterns ...string) map[string]string {
	t.Helper()
	texts := map[string]string{}
	for _, pattern := range patterns {
		paths := must.Get(filepath.Glob(filepath.Join(benchdata.ModuleRoot(t), pattern)))
		if len(paths) == 0 {
			t.Fatalf("no file matches %s", pattern)
		}
		for _, path := range paths {
			texts[path] = string(must.Get(os.ReadFile(path)))
		}
	}
	return texts
}

// The README's snippet is a whole program, which .ci/install builds and runs.
func TestEverySnippetIsAPartOfATestedExample(t *testing.T) {
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	examples := squeeze(strings.Join(slices.Collect(maps.Values(readAll(t, "examples/*/*.go", "*/example_test.go"))), ""))
	var snippets int
	for page, text := range readAll(t, "docs/*.md") {
		for _, match := range regexp.MustCompile("(?s)```go(.*?)```").FindAllStringSubmatch(text, -1) {
			if snippets++; !strings.Contains(examples, squeeze(match[1])) {
				t.Errorf("%s has a snippet that no example has:%s", page, match[1])
			}
		}
	}
	if snippets == 0 {
		t.Error("no snippet was found")
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	pages := readAll(t, "README.md", "docs/*.md")
	for page, text := range pages {
		for _, match := range regexp.MustCompile(`\]\(([^):# ]*)(?:#([^)]*))?\)`).FindAllStringSubmatch(text, -1) {
			target := filepath.Join(filepath.Dir(page), cmp.Or(match[1], filepath.Base(page)))
			heading := regexp.MustCompile(`(?mi)^#+ ` + strings.ReplaceAll(match[2], "-", "[ -]") + `\r?$`)
			if _, err := os.Stat(target); err != nil || match[2] != "" && !heading.MatchString(strings.ReplaceAll(pages[target], "'", "")) {
				t.Errorf("%s: the link %s leads nowhere", page, match[0][1:])
			}
		}
	}
}
