package soften

import (
	"context"
	"math"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// Tier is a state on an objective whose heavy rules are hard.
type Tier struct {
	*constraint.State
	Engine *engine.State
	// Lightest and Heaviest are among the weights that stayed soft.
	Lightest, Heaviest int64
	hardened           bool
}

// Enter returns a state of r on the objective in which the rules from heavy up are hard. If ctx
// is done first it returns nil.
func (t *Tiers) Enter(ctx context.Context, heavy int64, r *roster.Roster) (*Tier, error) {
	obj := t.objective(ctx, heavy)
	if obj == nil {
		return nil, nil
	}
	state, err := obj.NewState(r)
	if err != nil {
		return nil, err
	}
	tier := &Tier{State: state, Engine: engine.Of(state), hardened: obj != t.obj}
	tier.Engine.Watch(ctx)
	if !tier.hardened {
		heavy = math.MaxInt64
	}
	tier.Lightest, tier.Heaviest = t.Light(heavy)
	return tier, nil
}

// Beats returns the true score of the state's roster, if that is known and better than best.
func (t *Tier) Beats(best constraint.Score) (score constraint.Score, better bool) {
	score = constraint.Score(t.Engine.Exact())
	return score, score.Less(best) && (score.Feasible() || !t.hardened) && t.Err() == nil
}
