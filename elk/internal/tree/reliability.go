package tree

import (
	"cmp"
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/branch"
	"github.com/elkroster/elkroster/elk/internal/colgen"
)

const (
	// A node tries up to mostTrials quantities that have never been split, and gives up after fruitlessTrials that
	// are no better than the best.
	mostTrials, fruitlessTrials = 8, 4
	// The root has topEffort times as many more, which falls with the square of the depth.
	topEffort = 2
	// A node gets up to nodeRounds, and a trial trialRounds. A node that may be about to be fathomed gets doubtfulRounds more.
	nodeRounds, trialRounds, doubtfulRounds = 30, 2, 16
	// A fathomed child counts as so many lightest weights above the cutoff. Or else no split of a node at the cutoff
	// would seem of any use.
	fathomedRise = 0.5
	// A node has up to provingRounds to bring its bound near its value.
	provingRounds = 4
	// A node rests below this miss, gain, and change in a round. The last two may also be these parts of its room
	// under the cutoff.
	restingMiss, restingGain, restingChange, gainPart, changePart = 0.01, 0.15, 0.02, 0.03, 0.003
)

// branching is the choice of a node's split by reliability branching: by pseudo-costs, and by strong branching on the
// quantities that have none yet.
type branching struct {
	*node
	solver *colgen.Solver
	costs  pseudoCosts
	// The node's bound was began, and the least of the other open nodes' rival.
	began, rival int64
	// waiting has the splits that have not been looked at, the most promising first.
	waiting           []candidate
	trials, fruitless int
	// best has no rule if the node has no split. children are its own, if it has been tried.
	best     candidate
	children []*node
	proofs   int
	// mended is a copy of the node, if urgent splits have led to it and it needs no more.
	mended *colgen.Node

	// The unsolved nodes each get up to so many rounds, of which the first has had some. Then comes then, unless
	// the choice is made.
	unsolved    []*node
	rounds, had int
	then        func()
}

type candidate struct {
	branch.Split
	merit float64
}

func newBranching(n *node, s *colgen.Solver, costs pseudoCosts, rival int64) *branching {
	d := &branching{node: n, solver: s, costs: costs, began: n.Bound, rival: rival}
	d.solve(nodeRounds, d.mend, n)
	return d
}

// solve has some nodes relaxed until they are fathomed or their values rest, or for so many rounds.
func (d *branching) solve(rounds int, then func(), nodes ...*node) {
	d.unsolved, d.rounds, d.had, d.then = nodes, rounds, 0, then
}

// step makes a round or a decision, so that a large node keeps no other part waiting. It reports whether there is more to do.
func (d *branching) step() bool {
	if d.isMending && d.Bound > d.rival+int64(d.Lightest) && d.Bound > d.began {
		d.children = []*node{d.node} // an exact bound is dear, and another node's is now the search's
		return false
	}
	if len(d.unsolved) == 0 {
		then := d.then
		d.then = nil
		then()
		return d.then != nil
	}
	n, rounds := d.unsolved[0], d.rounds
	d.solver.Lower(n.Node)
	if isTrial := rounds == trialRounds && n != d.node; !isTrial && n.IsDoubtful() {
		rounds += doubtfulRounds
	}
	if n.isResting || n.Fathomed() || d.had >= rounds {
		d.unsolved, d.had = d.unsolved[1:], 0
		return true
	}
	room := n.Room() / n.Unit
	p := d.solver.Relax(n.Node, colgen.Tolerance{
		Turns: 1, Rounds: 1, Miss: restingMiss, Gain: max(restingGain, room*gainPart), Change: max(restingChange, room*changePart),
	})
	n.isResting = p.IsMet && (!n.IsDoubtful() || n.IsInexact)
	d.had++
	return true
}

// mend takes all urgent splits at once, if there are any. The mix's side of them is one child, and the other side of
// each is another. None is solved, and the node needs no proof, since their bounds are soon far above its own.
func (d *branching) mend() {
	var urgent []branch.Branch
	if !d.Fathomed() && !d.LacksColumns() {
		urgent = branch.Fairness{}.Nearest(d.solver, d.Node)
	}
	if urgent == nil {
		if d.isMending && !d.isMended && !d.IsDoubtful() {
			d.mended, d.isMended = d.Clone(), true
		}
		d.then = d.prove
		return
	}
	near := d.child(true)
	for _, b := range urgent {
		far := near.child(true)
		b.Other().Take(far.Node)
		b.Take(near.Node)
		far.Value += b.Urgency
		near.depth++
		d.children = append(d.children, far)
	}
	d.children = append(d.children, near)
}

// prove takes the node's bound to about its value. That may find columns which quicker searches have missed.
func (d *branching) prove() {
	if d.Fathomed() {
		return
	}
	gain := d.solver.PriceAll(d.Node, true)
	d.proofs++
	hasGained := gain >= max(restingGain*d.Unit, min(d.Room(), d.Value)*gainPart)
	switch {
	case d.Fathomed():
	case hasGained && d.proofs < provingRounds || d.IsInexact && d.proofs < 2*provingRounds:
		d.isResting = false
		d.solve(trialRounds, d.prove, d.node)
	case d.isMending:
		d.isMending, d.children = false, []*node{d.node}
	default:
		d.then = d.list
	}
}

// list lines the splits up.
func (d *branching) list() {
	for _, c := range d.splits() {
		d.waiting = append(d.waiting, candidate{c, merit(d.costs.expected(c))})
	}
	if d.waiting == nil {
		return
	}
	slices.SortStableFunc(d.waiting, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.Urgency, a.Urgency), cmp.Compare(b.merit, a.merit))
	})
	d.best.Split, d.then = d.waiting[0].Split, d.consider
}

// splits returns none if the node has no roster within its cutoff.
func (d *branching) splits() (splits []branch.Split) {
	if !d.Fathomed() && !d.LacksColumns() {
		splits = branch.Splits(d.solver, d.Node)
		if splits == nil {
			d.solver.Offer(d.Node)
		}
	}
	if splits == nil && !d.Fathomed() {
		return branch.AnyCell(d.solver, d.Node)
	}
	return splits
}

func (d *branching) isChosen() bool {
	effort := 1 + topEffort/(1+d.depth*d.depth)
	isDecisive := d.best.Urgency > 0 || math.IsInf(d.best.merit, 1)
	return len(d.waiting) == 0 || isDecisive || d.trials >= effort*mostTrials || d.fruitless >= effort*fruitlessTrials
}

// consider looks at the next split, or solves the children of the best.
func (d *branching) consider() {
	if d.isChosen() {
		d.finish()
		return
	}
	c := d.waiting[0]
	d.waiting = d.waiting[1:]
	if d.costs[c.Quantity].count > 0 {
		d.compare(c, nil)
		return
	}
	children := d.part(c.Split)
	d.trials++
	d.solve(trialRounds, func() {
		c.merit = merit(d.note(c.Split, children))
		if children[0].Fathomed() || children[1].Fathomed() {
			c.merit = math.Inf(1)
		}
		d.compare(c, children)
	}, children...)
}

func (d *branching) compare(c candidate, children []*node) {
	d.fruitless++
	if c.merit > d.best.merit {
		d.best, d.children, d.fruitless = c, children, 0
	}
	d.then = d.consider
}

func (d *branching) finish() {
	if d.children == nil {
		d.children = d.part(d.best.Split)
	}
	d.solve(nodeRounds, func() { d.note(d.best.Split, d.children) }, d.children...)
}

// part returns the rosters below a split, and those above.
func (n *node) part(c branch.Split) (children []*node) {
	for side := branch.Below; side <= branch.Above; side++ {
		child := n.child(c.Urgency > 0)
		branch.Branch{Split: c, Side: side}.Take(child.Node)
		children = append(children, child)
	}
	return children
}

func (n *node) child(isMending bool) *node {
	return &node{Node: n.Clone(), depth: n.depth + 1, isMending: isMending}
}

// note records and returns by how much the values of a split's children are above their parent's, up to the cutoff.
func (d *branching) note(c branch.Split, children []*node) (rises [2]float64) {
	room := max(d.Room(), 0) + fathomedRise*d.Lightest
	for side, child := range children {
		if child.Fathomed() {
			child.Value = math.Inf(1)
		}
		rises[side] = min(max(child.Value-d.Value, 0), room) / d.Unit
	}
	d.costs.note(c, rises)
	return rises
}
