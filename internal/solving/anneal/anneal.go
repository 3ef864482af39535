// Package anneal is simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on softened, adapting weights.
package anneal

import (
	"math"

	"github.com/elkroster/elkroster/internal/solving/soften"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	// batch is the moves between changes of temperature and weights, and payment those paid for at a time.
	batch, payment = 256, 16
	// copiedCells is how many cells may be copied for each move, so a large roster is saved less often.
	copiedCells = 256
	// moveWork is the evaluations that drawing and scoring a move counts as on the simplest ward.
	moveWork = 1.5
	// The last temperature as a part of the lightest weight, and the warmest as a part of the heaviest.
	coldest, warmest = 0.15, 0.4
	// Run n makes movesPerCell × n^runGrowth moves for each cell: restarts get slowly longer.
	movesPerCell, runGrowth = 100, 1.3
	// quickMoves take some 10 ms.
	quickMoves = 100_000
	// leastWarmth is that of a restart: a colder one would not leave its roster.
	leastWarmth = 0.3
	// Every boldPeriod runs, one aims at the penalty over boldAim, which may be mostly one heavy rule's.
	boldPeriod, boldAim = 3, 4

	// hardStart is the first weight of hard violation, in first temperatures: it is then rarely added.
	hardStart = 8
	// brokenRows is how many rows may have a hard rule broken at a time. That helps where hard rules are tight. Where they
	// are not it only hides the true costs, so every second run from firstStrict on allows fewRows.
	brokenRows, fewRows, firstStrict = 2, 0.25, 4
	// A batch changes weights by adaptRate on up to adaptCells cells, and by less on more, since each row
	// needs moves in between. A short run needs more: runAdapt in all, but at most fastestAdapt a batch.
	adaptRate, adaptCells, runAdapt, fastestAdapt = 0.02, 500, 20, 0.3
)

// Annealer is a subsolver that cools the worker's best roster again and again.
type Annealer struct {
	w     *team.Worker
	tiers map[int64]*soften.Tier
	mover mover
	runs  int
	// work is the evaluations that one move counts as, and linkWork what scoring its links and checks adds.
	work, linkWork float64
	run
}

// run is one cooling.
type run struct {
	tier    *soften.Tier
	weights *soften.Weights
	// batches are still to be made, and unsaved is the cells that may be copied by now.
	batches, unsaved     int64
	temperature, cooling float64
	// rate and broken say how the weights adapt.
	rate, broken float64
}

// New returns an annealer.
func New(w *team.Worker) *Annealer {
	return &Annealer{w: w, tiers: map[int64]*soften.Tier{}, mover: newMover(w.Objective.Period(), w.Rand.Uint64())}
}

// Ready is always true.
func (a *Annealer) Ready() bool { return true }

// IsQuickStart reports whether the first run is still to come, and short. It is then the soonest way to a feasible
// roster, on a worker that is not busy with the root.
func (a *Annealer) IsQuickStart() bool {
	return a.runs == 0 && a.w.Cells()*movesPerCell <= quickMoves && !a.w.IsFirst()
}

// HasPartners reports whether it has met employees whom rules tie together.
func (a *Annealer) HasPartners() bool { return len(a.mover.partners) > 0 }

// Step goes on with a run, or begins one. The first two are warm, and later ones of any warmth.
func (a *Annealer) Step() {
	if a.batches == 0 {
		warmth, aim := 1.0, a.w.Best().Score.Penalty
		a.runs++
		if a.runs > 2 {
			warmth = leastWarmth + (1-leastWarmth)*a.w.Rand.Float64()
		}
		if a.runs%boldPeriod == 2 {
			aim /= boldAim
		}
		a.begin(a.w.Best().Roster, aim, int64(movesPerCell*math.Pow(float64(a.runs), runGrowth)), warmth)
	}
	a.cool()
}

// begin starts a run, with the rules that cost aim made hard. warmth is from 0, for the last
// temperature, to 1, for one at which every other rule is broken freely.
func (a *Annealer) begin(from *roster.Roster, aim, perCell int64, warmth float64) {
	tier, cells := a.enter(from, aim), a.w.Cells()
	if tier == nil {
		return
	}
	cold := coldest * float64(tier.Lightest)
	hot := cold * math.Pow(warmest*float64(tier.Heaviest)/cold, warmth)
	batches := max(cells*perCell/batch, 1)
	a.run = run{
		tier: tier, batches: batches, temperature: hot, cooling: math.Pow(cold/hot, 1/float64(batches)),
		weights: soften.NewWeights(tier.Engine, float64(tier.Lightest), max(hardStart*hot, float64(tier.Heaviest))),
		rate:    min(fastestAdapt, max(adaptRate*min(1, adaptCells/float64(cells)), runAdapt/float64(batches))), broken: brokenRows,
	}
	if a.runs >= firstStrict && a.runs%2 == 0 {
		a.broken = fewRows
	}
}

// cool goes on with the run for a slice. With a slow function a whole run would keep the other parts waiting.
func (a *Annealer) cool() {
	for cells := a.w.Cells(); a.batches > 0 && a.w.InSlice(); {
		for i := range batch {
			if !a.pay(i) {
				return
			}
			a.unsaved += copiedCells
			if a.mover.try(a.temperature) && a.unsaved > cells && a.offer() {
				a.unsaved = 0
			}
		}
		a.weights.Adapt(a.rate, a.broken)
		a.mover.rebalance()
		a.temperature, a.batches = a.temperature*a.cooling, a.batches-1
		if a.batches == 0 {
			a.offer()
		}
	}
}

func (a *Annealer) pay(move int) bool {
	if move%payment != 0 {
		return true
	}
	a.w.Fail(a.tier.Err())
	linked := a.mover.linked
	a.mover.linked = 0
	return a.w.Spend(int64(payment*a.work + float64(linked)*a.linkWork))
}

func (a *Annealer) offer() bool {
	score, better := a.tier.Beats(a.w.Best().Score)
	a.w.Fail(a.tier.Err())
	return better && a.w.Offer(a.tier.Roster(), score)
}

// enter returns nil if the search is over.
func (a *Annealer) enter(from *roster.Roster, aim int64) *soften.Tier {
	heavy := int64(math.MaxInt64)
	if a.w.Best().Score.Feasible() {
		heavy = a.w.Tiers.Heavy(aim)
	}
	tier := a.tiers[heavy]
	if tier == nil {
		var err error
		tier, err = a.w.Tiers.Enter(a.w.Context, heavy, from)
		a.w.Fail(err)
		a.tiers[heavy] = tier
	}
	if tier == nil || !a.w.Load(&tier.State, from) {
		return nil
	}
	bare, links := tier.Engine.MoveWork()
	a.work, a.linkWork = moveWork*bare, moveWork*links
	a.mover.begin(tier.Engine)
	return tier
}
