package colgen

import (
	"math"

	"github.com/elkroster/elkroster/roster"
)

const (
	// In lightest weights, the pull rises from firstPull to lastPull over a settling's length, and then on to mostPull.
	firstPull, lastPull, mostPull = 0.05, 0.4, 0.6
	// following is the part of the way to its pull that a cell's bias goes in a round. Without a lag, mixes swing.
	following = 0.2
	// A settling begins with up to one row in gambleShare drawn from its mix. Otherwise all would end alike.
	gambleShare = 6
	// A mix is stuck after so many rounds without fewer open values, or lateRounds times as many if it misses by stuckMiss.
	stuckRounds, lateRounds, stuckMiss = 6, 4, 0.5
	// A stuck mix has one value fixed, and one more for each openPerFix.
	openPerFix = 300
	// A settling is given up when its mix costs so many lightest weights more than the cutoff.
	hopeless = 2
	// So is one that has taken so many times its length.
	mostLengths = 8
)

// settling turns a mix into a roster gently. Each cell is drawn to the values that it has, in proportion to their
// weights and ever more strongly. Unlike a dive's choices, that can be undone: a row gives way when others need it to.
// It proves nothing.
type settling struct {
	*node
	// length is about the number of rounds that it takes.
	length, round int
	// fewest values have been open since the latest fix, and that was stuck rounds ago.
	fewest, stuck int
}

// newSettling takes over a node, which then proves nothing.
func (s *Solver) newSettling(n *node, length int) *settling {
	for range n.employees {
		n.bias = append(n.bias, make([]int64, n.days*n.width))
	}
	n.lp.SetRho(n.lightest)
	n.lighten()
	for _, e := range s.w.Rand.Perm(n.employees)[:s.w.Rand.IntN(1+n.employees/gambleShare)] {
		s.gamble(n, e)
	}
	return &settling{node: n, length: length, fewest: math.MaxInt}
}

// settle goes on with a settling while more says so, and reports whether it is over.
func (s *Solver) settle(t *settling, more func() bool) (over bool) {
	for ; more(); t.round++ {
		s.solveMaster(t.node)
		open, bias := s.pullAll(t)
		if t.empty || t.round > mostLengths*t.length {
			return true
		}
		if t.stuck++; open < t.fewest {
			t.fewest, t.stuck = open, 0
		}
		value, miss := t.lp.Value()
		if isStuck := t.stuck >= stuckRounds && miss < stuckMiss || t.stuck >= lateRounds*stuckRounds; !isStuck && (open > 0 || miss > nodeMiss) {
			continue
		}
		s.lower(t.node)
		if t.lacksColumns() || value-bias > float64(t.scale.Price(t.cutoff))+hopeless*t.lightest {
			return true
		}
		branches := s.fractional(t.node)
		if len(branches) == 0 {
			s.offer(t.node)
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
		shares := t.lp.Blocks[e]
		for i := range shares {
			shares[i].Cost -= float64(t.biasOf(e, shares[i].Shifts))
		}
		for cell, weight := range s.weighCells(t.node, shares) {
			if t.bias[e][cell] -= int64(following * (pull*weight + float64(t.bias[e][cell]))); isOpen(weight) {
				open++
			}
		}
		for i := range shares {
			own := float64(t.biasOf(e, shares[i].Shifts))
			shares[i].Cost, bias = shares[i].Cost+own, bias+own*shares[i].Weight
		}
		s.spend(2 * (len(shares)*t.days + len(t.bias[e])))
		if !t.empty {
			s.takeTurn(t.node, e)
		}
	}
	return open, bias
}

// gamble fixes one of an employee's open values. The most doubtful are the likeliest.
func (s *Solver) gamble(n *node, employee int) {
	var total float64
	var drawn int
	for cell, weight := range s.weighCells(n, n.lp.Blocks[employee]) {
		if doubt := weight * (1 - weight); isOpen(weight) {
			if total += doubt; s.w.Rand.Float64()*total < doubt {
				drawn = cell
			}
		}
	}
	if total > 0 {
		n.take(branch{employee: employee, day: drawn / n.width, value: roster.Shift(drawn % n.width)}, true)
	}
}
