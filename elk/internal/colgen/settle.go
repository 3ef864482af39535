package colgen

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/rowgraph"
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
)

// settling is proximal rounding: it turns a mix into a roster gently. Each cell is drawn to the values that it has,
// in proportion to their weights and ever more strongly.
// Unlike a dive's choices, that can be undone: a row gives way when others need it to.
// It proves nothing.
type settling struct {
	*node
	// length is about the number of rounds that it takes.
	length, round int
	// fewest values have been open since the latest fix, and that was stuck rounds ago.
	fewest, stuck int
	// anchor, unless it is nil, draws each cell to its value by draw lightest weights.
	anchor *roster.Roster
	draw   float64
	// leeway is the penalty above the cutoff up to which a roster is of use.
	leeway int64
	// found is the roster that it ended in, if any.
	found team.Found
}

// prepare readies a settling's node, which then proves nothing. It makes up to so many random fixes.
func (s *Solver) prepare(t *settling, randomFixes int) {
	n := t.node
	for range n.employees {
		n.bias = append(n.bias, make([]int64, n.days*n.width))
	}
	n.lp.SetRho(n.lightest)
	n.maxArcs = 0
	s.readPrices(n)
	for e := range n.employees {
		n.rows[e].Narrow()
		s.focus(t, e)
	}
	for _, e := range s.w.Rand.Perm(n.employees)[:s.w.Rand.IntN(1+min(randomFixes, n.employees))] {
		s.fixAtRandom(n, e)
	}
	t.fewest = math.MaxInt
}

// focus leaves an employee only the rows that cost about as little as those of the mix, or as the anchor's.
func (s *Solver) focus(t *settling, employee int) {
	var anchored []roster.Shift
	if t.anchor != nil {
		anchored = t.anchor.Row(employee)
		s.addColumn(t.node, employee, anchored)
	}
	dearest := math.Inf(-1)
	for _, share := range t.lp.Blocks[employee] {
		if share.Weight > 0 || slices.Equal(share.Shifts, anchored) {
			dearest = max(dearest, t.lp.Reduced(share))
		}
	}
	if !math.IsInf(dearest, 0) {
		s.pricer.Prune(&t.rows[employee], s.cellPrices(t.node, employee), int64(min(dearest+focus*t.lightest, rowgraph.Banned)))
	}
}

// settle goes on with a settling while more says so, and reports whether it is over.
func (s *Solver) settle(t *settling, more func() bool) (over bool) {
	for ; more(); t.round++ {
		s.solveMaster(t.node)
		open, bias := s.pullAll(t)
		if t.empty || t.round > mostLengths*t.length {
			return true
		}
		t.stuck++
		if open < t.fewest {
			t.fewest, t.stuck = open, 0
		}
		value, miss := t.lp.Value()
		s.lower(t.node)
		excess := (value - bias - float64(t.scale.Price(t.cutoff+t.leeway))) / t.lightest
		if t.anchor != nil && miss < nodeMiss && t.round > stuckRounds && excess > anchoredHopeless {
			return true
		}
		if isStuck := t.stuck >= stuckRounds && miss < stuckMiss || t.stuck >= lateRounds*stuckRounds; !isStuck && (open > 0 || miss > nodeMiss) {
			continue
		}
		if t.lacksColumns() || excess > hopeless {
			return true
		}
		branches := s.fractional(t.node)
		if len(branches) == 0 {
			t.found = s.offer(t.node)
			return true
		}
		for _, b := range branches[:min(len(branches), 1+open/openPerFix)] {
			t.take(b, true)
		}
		t.fewest, t.stuck = math.MaxInt, 0
	}
	return false
}

// pullAll moves each employee's bias, and prices the row. It returns the number of open values, and the mix's bias.
func (s *Solver) pullAll(t *settling) (open int, bias float64) {
	pull := t.lightest * min(firstPull*math.Pow(lastPull/firstPull, float64(t.round)/float64(t.length)), mostPull)
	for _, e := range s.w.Rand.Perm(t.employees) {
		shares, biases := t.lp.Blocks[e], t.bias[e]
		weights, changes := s.weighCells(t.node, shares), append(s.changes[:0], biases...)
		for day := 0; t.anchor != nil && day < t.days; day++ {
			changes[day*t.width+int(t.anchor.At(e, day))] += int64(t.draw * t.lightest)
		}
		for cell, weight := range weights {
			changes[cell] = -int64(following * (pull*weight + float64(changes[cell])))
			biases[cell] += changes[cell]
			bias += weight * float64(biases[cell])
			if isOpen(weight) {
				open++
			}
		}
		for i := range shares {
			shares[i].Cost += float64(t.sum(changes, shares[i].Shifts))
		}
		s.changes = changes
		s.spend(len(shares)*t.days + 2*len(biases))
		if !t.empty {
			s.takeTurn(t.node, e)
		}
	}
	return open, bias
}

// fixAtRandom fixes one of an employee's open values. The most doubtful are the likeliest.
func (s *Solver) fixAtRandom(n *node, employee int) {
	var total float64
	var drawn int
	for cell, weight := range s.weighCells(n, n.lp.Blocks[employee]) {
		if doubt := weight * (1 - weight); isOpen(weight) {
			total += doubt
			if s.w.Rand.Float64()*total < doubt {
				drawn = cell
			}
		}
	}
	if total > 0 {
		n.take(branch{employee: employee, day: drawn / n.width, value: roster.Shift(drawn % n.width)}, true)
	}
}
