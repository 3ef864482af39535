package link

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/cost"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
)

func TestAnOutlineIsBelowEveryAffordablePrice(t *testing.T) {
	limits := rapid.Custom(func(t *rapid.T) cost.Limit {
		return cost.Limit{
			Bound: rapid.Int64Range(-50, 200).Draw(t, "bound"), Lower: rapid.Bool().Draw(t, "lower"), Step: rapid.Int64Range(1, 9).Draw(t, "step"),
			Shape:  rapid.SampledFrom([]cost.Shape{cost.Linear, cost.Quadratic, cost.Constant}).Draw(t, "shape"),
			Weight: rapid.SampledFrom([]cost.Score{{Penalty: 1}, {Penalty: 30}, {Hard: 1}}).Draw(t, "weight"),
		}
	})
	rapid.Check(t, func(t *rapid.T) {
		l := Link{
			Limits: rapid.SliceOfN(limits, 1, 3).Draw(t, "limits"), Outside: rapid.Int64Range(-20, 20).Draw(t, "outside"),
			Low: rapid.Int64Range(-100, 0).Draw(t, "low"), High: rapid.Int64Range(0, 400).Draw(t, "high"),
		}
		scale, ceiling := rowgraph.NewScale(30), rapid.SampledFrom([]int64{0, 40, 1e9}).Draw(t, "ceiling")
		// A bound takes the least of the price less a rate times the amount.
		points, rate := l.Outline(scale, ceiling), scale.Price(1)*rapid.Int64Range(-3000, 3000).Draw(t, "rate")/10
		least := int64(rowgraph.MaxTotal)
		for _, p := range points {
			least = min(least, p.Price-rate*p.Amount)
		}
		for amount := l.Low; amount <= l.High; amount++ {
			if score := l.Limits.Price(l.Outside + amount); score.Hard == 0 && score.Penalty <= ceiling && scale.Price(score.Penalty)-rate*amount < least {
				t.Fatalf("an amount of %d costs %v, which is below %v", amount, score, points)
			}
		}
	})
}

func TestSumsThatWouldOverflowStayLowerBounds(t *testing.T) {
	const huge = rowgraph.MaxTotal
	if up, down := AddBelow(AddBelow(huge, huge), huge), AddBelow(AddBelow(AddBelow(0, -huge), -huge), huge); up != huge || down > -huge {
		t.Errorf("got %d and %d", up, down)
	}
}

func TestPartOfAnOutlineIsNowhereAboveIt(t *testing.T) {
	outline := []Point{{0, 10}, {3, 0}, {9, 4}}
	for kept, want := range map[Range][]Point{
		{-5, 3}: outline[:2], {1, 5}: {{1, 6}, outline[1], {5, 1}}, {2, 2}: {{2, 3}}, {10, 20}: nil, {2, 1}: nil,
	} {
		if diff := cmp.Diff(want, Narrowed(outline, kept)); diff != "" {
			t.Errorf("%v (-want +got):\n%s", kept, diff)
		}
	}
}
