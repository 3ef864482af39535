package main

import (
	"os"
	"strings"
	"testing"
)

func TestItWritesThePage(t *testing.T) {
	t.Chdir(t.TempDir())
	var out strings.Builder
	if err := run(&out); err != nil {
		t.Fatal(err)
	}
	// Four people share 14 nights, which is 2 more than they should have.
	page, err := os.ReadFile("ward.html")
	if !strings.HasPrefix(out.String(), "penalty 40, optimal: true") || !strings.Contains(string(page), "<h1>Ward 4</h1>") {
		t.Error(&out, err)
	}
}
