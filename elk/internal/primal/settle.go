package primal

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/branch"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	// In lightest weights, the pull rises from firstPull to lastPull over a settling's length, and then on to mostPull.
	firstPull, lastPull, mostPull = 0.05, 0.4, 0.6
	// following is the part of the way to its pull that a cell's bias goes in a round. Without a lag, mixes swing.
	following = 0.2
	// A settling begins with up to one row in randomFixShare drawn from its mix. Otherwise all would end alike.
	randomFixShare = 6
	// A mix is stuck after so many rounds without fewer open values, or lateRounds times as many if it misses by stuckMiss.
	stuckRounds, lateRounds, stuckMiss = 6, 4, 0.5
	// A stuck mix has one value fixed, and one more for each openPerFix.
	openPerFix = 300
	// A settling looks only at rows that cost at most focus lightest weights more than those of its first mix.
	focus = 1
	// It is given up when its mix costs so many lightest weights more than a roster may: when stuck, or with an anchor at any time.
	hopeless, anchoredHopeless = 2, 0.5
	// So is one that has taken so many times its length.
	mostLengths = 8
	// At most one row in frozenShare is fixed as a whole.
	frozenShare = 5
	// A row rests for at most longestRest rounds.
	longestRest = 8
)

// settling is proximal rounding: it turns a mix into a roster gently. Each cell is drawn to the values that it has,
// in proportion to their weights and ever more strongly.
// Unlike a dive's choices, that can be undone: a row gives way when others need it to.
// It proves nothing.
type settling struct {
	*colgen.Node
	solver *colgen.Solver
	// length is about the number of rounds that it takes.
	length, round int
	// fewest values have been open since the latest fix, and that was stuck rounds ago.
	fewest, stuck int
	// lastHalved were open at the latest fix that had half as many as the one before.
	lastHalved int
	frozen     int // rows
	// anchor, unless it is nil, draws each cell to its value by draw lightest weights.
	anchor *roster.Roster
	draw   float64
	// leeway is the penalty above the cutoff up to which a roster is of use.
	leeway int64
	// found is the roster that it ended in, if any.
	found team.Found
	rests []rest // by employee
	// changes is scratch.
	changes []int64
}

// rest is some rounds in which a row is not priced.
type rest struct{ length, left int }

// prepare readies the node, which then proves nothing. It makes up to so many random fixes.
func (t *settling) prepare(randomFixes int) {
	for range t.Employees {
		t.Bias = append(t.Bias, make([]int64, t.Days*t.Width))
	}
	t.rests = make([]rest, t.Employees)
	t.LP.SetRho(t.Lightest)
	t.LP.Box = math.Inf(1)
	t.solver.Focus(t.Node, t.dearest)
	rng := t.solver.W.Rand
	for _, e := range rng.Perm(t.Employees)[:rng.IntN(1+min(randomFixes, t.Employees))] {
		t.fixAtRandom(e)
	}
	t.fewest, t.lastHalved = math.MaxInt, math.MaxInt
}

// dearest returns a reduced cost a little above those of an employee's rows in the mix and in the anchor.
func (t *settling) dearest(employee int) float64 {
	var anchored []roster.Shift
	if t.anchor != nil {
		anchored = t.anchor.Row(employee)
		t.solver.AddColumn(t.Node, employee, anchored)
	}
	dearest := math.Inf(-1)
	for _, share := range t.LP.Blocks[employee] {
		if share.Weight > 0 || slices.Equal(share.Shifts, anchored) {
			dearest = max(dearest, t.LP.Reduced(share))
		}
	}
	return dearest + focus*t.Lightest
}

// advance goes on while more says so, and reports whether the settling is over.
func (t *settling) advance(more func() bool) (over bool) {
	s := t.solver
	for ; more(); t.round++ {
		s.SolveMaster(t.Node)
		open, bias := t.pullAll()
		if t.Empty || t.round > mostLengths*max(t.length, settleUnit) {
			return true
		}
		t.stuck++
		if open < t.fewest {
			t.fewest, t.stuck = open, 0
		}
		value, miss := t.LP.Value()
		s.Lower(t.Node)
		excess := (value - bias - float64(t.Scale.Price(t.Cutoff+t.leeway))) / t.Lightest
		if t.anchor != nil && miss < nodeMiss && t.round > stuckRounds && excess > anchoredHopeless {
			return true
		}
		isStuck := t.stuck >= stuckRounds && miss < stuckMiss || t.stuck >= lateRounds*stuckRounds
		if !isStuck && (open > 0 || miss > nodeMiss) {
			continue
		}
		if t.LacksColumns() || excess > hopeless {
			return true
		}
		branches := likeliest(s, t.Node)
		if len(branches) == 0 {
			t.found = s.Offer(t.Node)
			return true
		}
		t.fix(branches, open)
	}
	return false
}

// fix takes the first of some branches, in a mix that is stuck. Where hours and cover are both tight, that only opens
// another row, again and again. So a hasty settling then fixes whole rows.
func (t *settling) fix(branches []branch.Branch, open int) {
	isFutile := 2*open >= t.lastHalved
	if !isFutile {
		t.lastHalved = open
	}
	for _, b := range branches[:min(len(branches), 1+open/openPerFix)] {
		if isFutile && t.length <= hastyLength && t.frozen*frozenShare < t.Employees {
			t.frozen++
			t.KeepRow(b.Employee, t.Leader(b.Employee))
		} else {
			b.Take(t.Node)
		}
		t.rests[b.Employee] = rest{}
	}
	t.fewest, t.stuck = math.MaxInt, 0
}

// pullAll moves each employee's bias, and prices the row. It returns the number of open values, and the mix's bias.
func (t *settling) pullAll() (open int, bias float64) {
	s := t.solver
	pull := t.Lightest * min(firstPull*math.Pow(lastPull/firstPull, float64(t.round)/float64(t.length)), mostPull)
	for _, e := range s.W.Rand.Perm(t.Employees) {
		shares, biases := t.LP.Blocks[e], t.Bias[e]
		weights, changes := s.WeighCells(t.Node, e), append(t.changes[:0], biases...)
		for day := 0; t.anchor != nil && day < t.Days; day++ {
			changes[day*t.Width+int(t.anchor.At(e, day))] += int64(t.draw * t.Lightest)
		}
		for cell, weight := range weights {
			changes[cell] = -int64(following * (pull*weight + float64(changes[cell])))
			biases[cell] += changes[cell]
			if weight == 0 {
				continue
			}
			bias += weight * float64(biases[cell])
			if branch.IsOpen(weight) {
				open++
			}
		}
		for i := range shares {
			shares[i].Cost += float64(t.Sum(changes, shares[i].Shifts))
		}
		t.changes = changes
		s.Spend(len(shares)*t.Days + 2*len(biases))
		if !t.Empty {
			t.turn(e)
		}
	}
	return open, bias
}

// turn prices a row, ever more seldom while that finds nothing.
func (t *settling) turn(employee int) {
	r := &t.rests[employee]
	if r.left > 0 && len(t.LP.Blocks[employee]) > 0 {
		r.left--
		t.solver.Balance(t.Node, employee)
		return
	}
	r.length = min(r.length+1, longestRest)
	if t.solver.TakeTurn(t.Node, employee) > 0 {
		r.length = 0
	}
	r.left = r.length
}

// fixAtRandom fixes one of an employee's open values. The most doubtful are the likeliest.
func (t *settling) fixAtRandom(employee int) {
	var total float64
	var drawn int
	for cell, weight := range t.solver.WeighCells(t.Node, employee) {
		if doubt := weight * (1 - weight); branch.IsOpen(weight) {
			total += doubt
			if t.solver.W.Rand.Float64()*total < doubt {
				drawn = cell
			}
		}
	}
	if total > 0 {
		branch.Branch{Split: branch.OfCell(t.Node, employee, drawn, 0), Side: branch.Above}.Take(t.Node)
	}
}
