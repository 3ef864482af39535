package start

import (
	"math/rand/v2"
	"testing"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
)

func TestStartsMeetCover(t *testing.T) {
	p, rng := wards.Period(6, 10), rand.New(rand.NewPCG(1, 1))
	obj := must.Get(constraint.New(p, constraint.ExactCover(3, "D"), constraint.MinCover(1, "L"), constraint.MaxCover(2, "L")))
	for name, r := range map[string]*roster.Roster{
		"preferred": Preferred(obj, rng),
		"covering":  must.Get(Covering(obj, roster.New(p), rng, func(int64) bool { return true })),
	} {
		if got := must.Get(obj.Score(r)); got != (constraint.Score{}) {
			t.Errorf("%s: score %v", name, got)
		}
	}
}
