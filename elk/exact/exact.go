// Package exact opens the parts of the default solver.
//
// A [Model] gives the root's bound with its prices, the best row for an employee under any prices, and the best
// repair of any cells. A [Solver] is the default solver with parts of your own, or without some of ours.
package exact

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/soften"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

// ErrTooLarge says that the graph of some row does not fit into [Model.Memory].
var ErrTooLarge = errors.New("a row's graph is too large")

// Model is an objective, ready for exact searches. It is for one goroutine at a time. The same calls on a new model
// give the same results, unless a context ends one.
type Model struct {
	// Evaluations, unless 0, stops each call of [Model.Root] and [Model.Repair] after so much work.
	Evaluations int64
	// Memory is the bytes that searches are sized for. Zero means 2 GiB.
	Memory int64

	// obj is the caller's, and searched has its weights divided by unit.
	obj, searched *constraint.Objective
	unit          constraint.Score
	tiers         *soften.Tiers
	scale         rowgraph.Scale
	rng           *rand.Rand
	rows          *rows
}

// New returns the model of an objective. It makes each row's graph when it first needs it.
func New(obj *constraint.Objective) *Model {
	m := &Model{obj: obj, rng: rand.New(rand.NewPCG(0, 0))}
	m.searched, m.unit = soften.Normalise(context.Background(), obj)
	m.tiers = soften.NewTiers(m.searched)
	_, heaviest := m.tiers.Light(math.MaxInt64)
	m.scale = rowgraph.NewScale(heaviest)
	return m
}

// penaltyOf converts a price.
func (m *Model) penaltyOf(price float64, scale rowgraph.Scale) float64 {
	return math.Ldexp(price, -int(scale)) * float64(m.unit.Penalty)
}

// work lends a function a worker. That its context is done is no fault.
func (m *Model) work(ctx context.Context, start team.Found, f func(*team.Worker)) (*roster.Roster, error) {
	best, err := team.Solo{Objective: m.searched, Tiers: m.tiers, Evaluations: m.Evaluations, Memory: m.Memory, Rand: m.rng}.Run(ctx, start, f)
	if errors.Is(err, engine.ErrStopped) {
		err = nil
	}
	return best.Roster, err
}
