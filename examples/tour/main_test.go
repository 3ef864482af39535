package main

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

func TestItGoesRoundTheCircle(t *testing.T) {
	var out strings.Builder
	if err := run(&out); err != nil {
		t.Fatal(err)
	}
	if want := fmt.Sprintf("length %.3f:", towns*2*math.Sin(math.Pi/towns)); !strings.HasPrefix(out.String(), want) {
		t.Errorf("got %s, want %s", &out, want)
	}
}
