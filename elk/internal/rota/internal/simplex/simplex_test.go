package simplex_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	_ "github.com/elkroster/elkroster/internal/testing/seeded"

	"github.com/elkroster/elkroster/elk/internal/rota/internal/simplex"
)

// Ten units come from the cheapest columns, each of which a cut keeps below a limit.
func TestCutsMoveTheMixToDearerColumns(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const wanted, most = 10, 3
		costs, rng := rapid.SliceOfN(rapid.Float64Range(1, 9), 1, 6).Draw(t, "costs"), rand.New(rand.NewPCG(1, 2))
		p := &simplex.Program[int]{Fine: 100}
		p.AddRow([]simplex.Point{{Amount: wanted}})
		for i, cost := range costs {
			p.AddColumn(i, cost, 0, []simplex.Entry{{Amount: 1}})
		}
		for i := 0; p.Solve(rng, func() bool { return true }) && i < len(costs); i++ {
			p = p.Clone()
			p.AddCut(0, most, func(column int) bool { return column == i })
		}
		want, left := 0.0, float64(wanted)
		for _, cost := range slices.Sorted(slices.Values(costs)) {
			want, left = want+cost*min(left, most), max(left-most, 0)
		}
		if cost, miss := p.Value(); math.Abs(miss-left) > 1e-4 || left == 0 && math.Abs(cost-want) > 1e-4 {
			t.Fatalf("cost %v and miss %v, want %v and %v", cost, miss, want, left)
		}
	})
}
