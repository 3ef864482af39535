package cost

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestLimitsPriceATotal(t *testing.T) {
	soft, hard := Score{Penalty: 10}, Score{Hard: 1}
	for name, c := range map[string]struct {
		limits Limits
		total  int64
		want   Score
	}{
		"at a maximum":      {Limits{{Bound: 5, Weight: soft}}, 5, Score{}},
		"below a minimum":   {Limits{{Bound: 5, Weight: soft, Lower: true}}, 2, Score{Penalty: 30}},
		"in started steps":  {Limits{{Bound: 5, Step: 60, Weight: soft}}, 66, Score{Penalty: 20}},
		"steps squared":     {Limits{{Bound: 5, Step: 2, Weight: soft, Shape: Quadratic}}, 10, Score{Penalty: 90}},
		"once":              {Limits{{Bound: 5, Weight: soft, Shape: Constant}}, 9, Score{Penalty: 10}},
		"together":          {Limits{{Bound: 5, Weight: soft}, {Bound: 6, Weight: hard}}, 7, Score{Hard: 1, Penalty: 20}},
		"alone, and kept":   {Limits{{Bound: 5, Weight: soft}, {Bound: 6, Weight: hard, Alone: true}}, 6, Score{Penalty: 10}},
		"alone, and broken": {Limits{{Bound: 5, Weight: soft}, {Bound: 6, Weight: hard, Alone: true}}, 7, Score{Hard: 1}},
	} {
		if diff := cmp.Diff(c.want, c.limits.Price(c.total)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestNoPenaltyOutweighsAViolation(t *testing.T) {
	dear, broken := Score{Penalty: MaxNumber}, Score{Hard: 1}
	if !dear.Less(broken) || broken.Less(dear) || dear.Less(dear) {
		t.Errorf("%v and %v are out of order", dear, broken)
	}
}
