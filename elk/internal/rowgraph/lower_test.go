package rowgraph

import (
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"
)

func TestLowerAgreesWithPlainGo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const most = 40
		price := rapid.Int64Range(-Banned, Banned)
		entries, onward := rapid.SliceOfN(price, most, most).Draw(t, "entries"), rapid.SliceOfN(price, most, most).Draw(t, "onward")
		cost := price.Draw(t, "cost")
		// The entries on both sides must stay as they are.
		for end := 1; end < most; end++ {
			want, got := slices.Clone(entries), slices.Clone(entries)
			lowerEach(want[1:end], onward, cost)
			lower(got[1:end], onward, cost)
			if diff := cmp.Diff(want, got); diff != "" {
				t.Fatalf("%d entries (-plain +lower):\n%s", end-1, diff)
			}
		}
	})
}

// BenchmarkLower has this processor's way beside plain Go.
func BenchmarkLower(b *testing.B) {
	for _, n := range []int{8, 64} {
		own, onward := make([]int64, n), make([]int64, n)
		b.Run(fmt.Sprint(n, "/plain"), func(b *testing.B) {
			for b.Loop() {
				lowerEach(own, onward, 1)
			}
		})
		b.Run(fmt.Sprint(n, "/here"), func(b *testing.B) {
			for b.Loop() {
				lower(own, onward, 1)
			}
		})
	}
}
