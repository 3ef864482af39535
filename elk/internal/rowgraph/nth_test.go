package rowgraph

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestNthAgreesWithSorting(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		values := rapid.SliceOfN(rapid.OneOf(rapid.Int64Range(-3, 3), rapid.Int64Range(-Banned, Banned)), 1, 50).Draw(t, "values")
		n, sorted := rapid.IntRange(0, len(values)-1).Draw(t, "n"), slices.Sorted(slices.Values(values))
		if value, less := nth(values, n); value != sorted[n] || less != slices.Index(sorted, value) {
			t.Fatalf("place %d of %v is %d, with %d less", n, sorted, value, less)
		}
	})
}
