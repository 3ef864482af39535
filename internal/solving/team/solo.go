package team

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/solving/soften"
)

// Solo is work without a team, on the caller's goroutine.
type Solo struct {
	// Objective has been through [soften.Normalise].
	Objective *constraint.Objective
	Tiers     *soften.Tiers
	// Evaluations and Memory are as in a [Plan].
	Evaluations, Memory int64
	Rand                *rand.Rand
}

// Run lends work a worker, and returns its best roster and its first fault.
func (s Solo) Run(ctx context.Context, start Found, work func(*Worker)) (Found, error) {
	t := &team{room: RoomIn(s.Memory)}
	t.halted.Store(ctx.Err() != nil)
	defer context.AfterFunc(ctx, func() { t.halted.Store(true) })()
	w := &Worker{
		Objective: s.Objective, Tiers: s.Tiers, best: start, isAside: true,
		thread: &thread{Rand: s.Rand, Context: ctx, team: t, allowed: cmp.Or(s.Evaluations, math.MaxInt64)},
	}
	work(w)
	return w.best, w.err
}
