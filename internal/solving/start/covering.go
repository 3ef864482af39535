package start

import (
	"math/rand/v2"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// triesPerValue is the moves on a day for each value of each of its cells.
const triesPerValue = 20

// Covering improves the cover of a roster, minimum, maximum and by skill, by climbing on each
// day with nothing but cover in view. It asks spend before each day, and ends if refused.
func Covering(obj *constraint.Objective, r *roster.Roster, rng *rand.Rand, spend func(evaluations int64) bool) (*roster.Roster, error) {
	p := obj.Period()
	var covers []constraint.Term
	for _, term := range obj.Terms() {
		if _, ok := term.(constraint.Cover); ok {
			covers = append(covers, term)
		}
	}
	only, err := constraint.New(p, constraint.FromTerms("cover", covers...))
	if err != nil {
		return nil, err
	}
	state, err := only.NewState(r)
	if err != nil {
		return nil, err
	}
	// Moves that cost nothing are taken too, since a skill may have to be passed on through several people.
	tries := triesPerValue * p.NumEmployees() * (p.NumShiftTypes() + 1)
	for day := 0; day < p.NumDays() && state.Score() != (constraint.Score{}) && spend(int64(tries)); day++ {
		for range tries / 2 {
			a, b, s := rng.IntN(p.NumEmployees()), rng.IntN(p.NumEmployees()), roster.Shift(rng.IntN(p.NumShiftTypes()+1))
			if !(constraint.Score{}).Less(state.SwapDelta(a, b, day, 1)) {
				state.Swap(a, b, day, 1)
			}
			if state.SetDelta(a, day, s).Less(constraint.Score{}) {
				state.Set(a, day, s)
			}
		}
	}
	return state.Roster(), nil
}
