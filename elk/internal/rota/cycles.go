package rota

import (
	"cmp"
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/rowgraph"
)

const (
	// A search for cycles gives up after so many laps, besides some for each node of the first layer.
	leastLaps, lapsPerNode = 50, 4
	// It looks at least so far ahead, which finds cheaper ones, and returns at most mostCycles.
	lapsAhead, mostCycles = 3, 6
)

// step is an arc, by its place in a layer.
type step struct{ layer, arc int32 }

// state is a node, by its number in a layer.
type state struct{ layer, node int32 }

func (n *network) from(s step) state { return state{s.layer, n.layers[s.layer][s.arc].from} }

func (n *network) to(s step) state {
	return state{(s.layer + 1) % int32(len(n.layers)), n.layers[s.layer][s.arc].to}
}

// cycle is a closed walk that begins in the first layer.
type cycle struct {
	steps []step
	laps  int
}

// pricer finds cycles that are cheap for each lap, by the method of Bellman and Ford.
type pricer struct {
	*network
	spend rowgraph.Budget
	// prices are by layer and arc.
	prices [][]int64
	// By layer and node: the distance to the end of a lap and on from there, and the first arc of that way.
	toGo    [][]int64
	onwards [][]int32
}

func newPricer(n *network, spend rowgraph.Budget) *pricer {
	p := &pricer{network: n, spend: spend}
	for _, layer := range n.layers {
		p.prices = append(p.prices, make([]int64, len(layer)))
		p.toGo, p.onwards = append(p.toGo, make([]int64, nodesOf(layer))), append(p.onwards, make([]int32, nodesOf(layer)))
	}
	return p
}

// below returns some cycles that cost less than a price for each lap. isSure says that there are no others, if it has none.
func (p *pricer) below(perLap int64) (cycles []*cycle, isSure bool) {
	potentials := make([]int64, len(p.toGo[0]))
	for lap := 1; lap < leastLaps+lapsPerNode*len(potentials) && p.spend(3*p.size()); lap++ {
		p.relax(potentials)
		hasFallen := false
		for node, toGo := range p.toGo[0] {
			if toGo-perLap < potentials[node] {
				potentials[node], hasFallen = toGo-perLap, true
			}
		}
		if !hasFallen {
			return nil, true
		}
		if lap >= lapsAhead || p.laps == 1 {
			cycles = p.greedyCycles(perLap)
		}
		if cycles != nil || slices.Min(potentials) < -rowgraph.MaxTotal/2 {
			break
		}
	}
	return cycles, false
}

// relax goes one lap backwards, from what the first layer's nodes cost.
func (p *pricer) relax(next []int64) {
	for place, layer := range slices.Backward(p.layers) {
		toGo, onwards, prices := p.toGo[place], p.onwards[place], p.prices[place]
		for node := range toGo {
			toGo[node] = math.MaxInt64
		}
		for i, a := range layer {
			if cost := prices[i] + next[a.to]; cost < toGo[a.from] {
				toGo[a.from], onwards[a.from] = cost, int32(i)
			}
		}
		next = toGo
	}
}

// lap appends the steps of the cheapest way on from a node of the first layer, and returns where it ends.
func (p *pricer) lap(steps []step, node int32) ([]step, int32) {
	for place, layer := range p.layers {
		i := p.onwards[place][node]
		steps, node = append(steps, step{int32(place), i}), layer[i].to
	}
	return steps, node
}

// greedyCycles returns the cheapest of those that the latest ways run into, if they are below a price.
func (p *pricer) greedyCycles(perLap int64) (cycles []*cycle) {
	reachedFrom := make([]int, len(p.toGo[0]))
	var scratch []step
	for first := range reachedFrom {
		node := int32(first)
		for ; reachedFrom[node] == 0; scratch, node = p.lap(scratch[:0], node) {
			reachedFrom[node] = first + 1
		}
		if reachedFrom[node] != first+1 {
			continue
		}
		c := new(cycle)
		for at := node; c.laps == 0 || at != node; c.laps++ {
			c.steps, at = p.lap(c.steps, at)
		}
		if reachedFrom[node] = -1; p.price(c) < perLap*int64(c.laps) {
			cycles = append(cycles, c)
		}
	}
	p.spend(2 * len(reachedFrom) * len(p.layers))
	slices.SortStableFunc(cycles, func(a, b *cycle) int { return cmp.Compare(p.price(a)/int64(a.laps), p.price(b)/int64(b.laps)) })
	return cycles[:min(len(cycles), mostCycles)]
}

func (p *pricer) price(c *cycle) (total int64) {
	for _, s := range c.steps {
		total += p.prices[s.layer][s.arc]
	}
	return total
}
