// Package anneal is simulated annealing on softened, adapting weights.
package anneal

import (
	"math"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/solving/soften"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	// batch is the number of moves between changes of temperature and weights.
	batch = 256
	// The last temperature as a part of the lightest weight, and the warmest as a part of the heaviest.
	coldest, warmest = 0.15, 0.4
	// How fast weights adapt, and how many rows may have a hard rule broken at a time.
	adaptRate, brokenRows = 0.02, 2
	// moveWork is the evaluations that drawing and scoring a move counts as on the simplest ward.
	moveWork = 1.5
)

// Annealer belongs to one worker.
type Annealer struct {
	w     *team.Worker
	tiers *soften.Tiers
	known map[int64]*soften.Tier
	mover mover
	cells int64
	runs  int
	work  float64 // evaluations that one move counts as
}

// New returns an annealer.
func New(w *team.Worker, tiers *soften.Tiers) *Annealer {
	p := w.Best.Roster.Period()
	return &Annealer{
		w: w, tiers: tiers, known: map[int64]*soften.Tier{}, mover: newMover(p, w.Rand.Uint64()),
		cells: int64(p.NumEmployees() * p.NumDays()),
	}
}

// Cooling is one run from warm to cold.
type Cooling struct {
	From  *roster.Roster
	Moves int64
	// Warmth is from 0, for the last temperature, to 1, for one at which every rule that
	// stays soft is broken freely.
	Warmth float64
	// Aim is the penalty to get below. Rules that cost that much are made hard.
	Aim int64
}

// Next cools the worker's best roster once more, and reports whether the search goes on. The first
// runs are short and warm; later ones are longer, and of any warmth.
func (a *Annealer) Next() bool {
	a.runs++
	c := Cooling{From: a.w.Best.Roster, Warmth: 1, Aim: a.w.Best.Score.Penalty}
	c.Moves = a.cells * int64(min(100*math.Pow(float64(a.runs), 1.3), 1e6))
	if a.runs > 2 {
		c.Warmth = 0.3 + 0.7*a.w.Rand.Float64()
	}
	if a.runs%3 == 2 {
		c.Aim /= 4 // the best roster may still owe most of its penalty to one heavy rule
	}
	return a.Cool(c)
}

// Cool reports whether the search goes on.
func (a *Annealer) Cool(c Cooling) bool {
	tier := a.enter(c)
	if tier == nil {
		return false
	}
	cold := coldest * float64(tier.Lightest)
	hot := cold * math.Pow(warmest*float64(tier.Heaviest)/cold, c.Warmth)
	weights := soften.NewWeights(tier.Engine, float64(tier.Lightest), max(8*hot, float64(tier.Heaviest)))
	batches := max(c.Moves/batch, 1)
	// Short runs must adapt faster, and each row needs some moves between changes.
	rate := min(0.3, max(adaptRate*min(1, 500/float64(a.cells)), 20/float64(batches)))
	temperature, cooling := hot, math.Pow(cold/hot, 1/float64(batches))
	a.mover.begin(tier.Engine)
	var unsaved int64
	for range batches {
		for i := range batch {
			if !a.pay(i) {
				return false
			}
			// Copying a roster takes as long as many moves, so a large one is copied less often.
			if unsaved += 256; a.mover.try(temperature) && unsaved > a.cells && a.offer(tier) {
				unsaved = 0
			}
		}
		a.w.Fail(tier.Err())
		weights.Adapt(rate, brokenRows)
		a.mover.rebalance()
		temperature *= cooling
	}
	a.offer(tier)
	return true
}

// Drift replaces the worker's best roster by another as good, by moves that cost nothing. That gives
// other methods new neighbours to try.
func (a *Annealer) Drift(moves int) {
	best := a.w.Best
	tier := a.enter(Cooling{From: best.Roster, Aim: best.Score.Penalty + 1})
	if tier == nil {
		return
	}
	soften.NewWeights(tier.Engine, 1e9, 1e9)
	a.mover.begin(tier.Engine)
	for i := 0; i < moves && a.pay(i); i++ {
		a.mover.try(0)
	}
	if !a.offer(tier) && tier.Err() == nil && constraint.Score(tier.Engine.Exact()) == a.w.Best.Score {
		a.w.Best.Roster = tier.Roster()
	}
}

// pay spends on a few moves at a time, so that a stop is heard soon even if rules are slow.
func (a *Annealer) pay(move int) bool {
	const few = 16
	return move%few != 0 || a.w.Spend(int64(few*a.work))
}

func (a *Annealer) offer(tier *soften.Tier) bool {
	score, better := tier.Beats(a.w.Best.Score)
	return better && a.w.Offer(tier.Roster(), score)
}

func (a *Annealer) enter(c Cooling) *soften.Tier {
	heavy := int64(math.MaxInt64)
	if a.w.Best.Score.Feasible() {
		heavy = a.tiers.Heavy(c.Aim)
	}
	tier := a.known[heavy]
	if tier == nil {
		var err error
		tier, err = a.tiers.Enter(a.w.Context, heavy, c.From)
		a.w.Fail(err)
		a.known[heavy] = tier
	}
	if tier == nil || !a.w.Spend(a.cells/4) {
		return nil
	}
	tier.Engine.Load(c.From)
	a.work = moveWork * tier.Engine.MoveWork()
	return tier
}
