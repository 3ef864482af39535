package flow

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	// arcsPerEvaluation converts work.
	arcsPerEvaluation = 60
	// rowArcs and allArcs bound the memory of a row's graph and of all, in which days that are alike count once.
	rowArcs, allArcs = 1_000_000, 20_000_000
	// The flows take about cellBytes for each cell and valueBytes for each of its values, and at most mostBytes.
	cellBytes, valueBytes, mostBytes = 600, 16, 300 << 20
	// Rho begins at rhoPart of the heaviest weight, so that prices soon get there.
	rhoPart = 0.3
)

// network is every employee's flow, and the links that they add to: the model's, and then their counters.
type network struct {
	w *team.Worker
	*link.Model
	solver   rowgraph.Solver
	width    int
	lightest float64
	outlines [][]link.Point
	links    master.Links
	rows     []row
	// leftOut names the rules whose links have no price.
	leftOut []string
	scratch
}

// row is an employee's graph, and the flow through it.
type row struct {
	rowgraph.Row
	employee int
	// cells has each value's own price, and bias what a settling adds.
	cells, bias []int64
	urges       []urge
	kinds       []kind
	// Its counters are the links from first on, with so many heads for each unit: one for the most that a day adds.
	first   int
	perUnit []float64
	// edges has all of them by day, and amounts what their cells add to links.
	all     []edge
	edges   [][]edge
	amounts []master.Amount
	// doubt is how far the flow is from being one way: about the days on which it is not.
	doubt float64
	// fixed stands in for the flow, unless it is nil.
	fixed []roster.Shift
}

// kind is what an arc costs, and adds to counters.
type kind struct {
	cost    float64
	amounts []master.Amount
}

// newNetwork returns nil if it or a row's graph is too large, no roster is feasible, or the search is over.
func newNetwork(w *team.Worker) *network {
	var loaded *constraint.State
	if bytes := w.Cells() * (cellBytes + valueBytes*int64(w.Objective.Period().NumShiftTypes()+1)); bytes > int64(w.Afford(mostBytes)) {
		w.GiveUpBound("the flow", "it would take %d MiB", bytes>>20)
		return nil
	}
	if !w.Load(&loaded, w.Best().Roster) {
		return nil
	}
	state, p := engine.Of(loaded), w.Objective.Period()
	lightest, heaviest := w.Tiers.Light(math.MaxInt64)
	scale := rowgraph.NewScale(heaviest)
	n := &network{w: w, Model: link.Read(state, link.Whole(p)), width: p.NumShiftTypes() + 1, lightest: scale.Step(lightest, heaviest)}
	n.solver.Builder = rowgraph.Builder{Scale: scale, Ceiling: math.MaxInt64, MaxArcs: w.Afford(rowArcs), AllArcs: w.Afford(allArcs), Budget: w.Meter(arcsPerEvaluation)}
	n.leftOut = wideRules(w.Objective)
	hulls, widest := n.readLinks(p.NumEmployees()), 1
	for e := 0; hulls != nil && e < p.NumEmployees(); e++ {
		window := rowgraph.Window{Row: state.Roster().Row(e), Domains: engine.Domains(state.Roster(), e, p.Span()), Periodic: true}
		g, cells := n.solver.New(state.Row(e), n.width, window)
		if g == nil {
			w.GiveUpBound("the flow", "the graph of %q has more than %d arcs or too many nodes on one day, or all have more than %d arcs", p.Employee(e).ID, n.solver.MaxArcs, n.solver.AllArcs)
			return nil
		}
		r := row{Row: rowgraph.NewRow(g), employee: e, cells: cells, bias: make([]int64, len(cells)), first: len(hulls), edges: make([][]edge, p.NumDays())}
		hulls = append(hulls, r.readCounters()...)
		n.rows, widest = append(n.rows, r), max(widest, g.Widest())
	}
	n.links = master.NewLinks(hulls, 0, max(leastRho*n.lightest, rhoPart*scale.Of(heaviest)))
	n.change, n.seen, n.reaches = make([]float64, len(hulls)), make([]bool, widest), [2][]reach{make([]reach, widest), make([]reach, widest)}
	n.throughs = [2][]through{make([]through, widest), make([]through, widest)}
	if hulls == nil || !n.start() {
		return nil
	}
	return n
}

// wideRules names those with a spread, a burden, or a link of several days.
func wideRules(obj *constraint.Objective) (names []string) {
	for rule, term := range obj.Terms() {
		_, isSpread := term.(constraint.Spread)
		_, isBurden := term.(constraint.Burden)
		isWide := isSpread || isBurden
		if l, isLink := term.(constraint.Link); isLink {
			var days []int
			for _, b := range l.Blocks {
				days = append(days, b.Days...)
			}
			isWide = len(days) > 0 && slices.Min(days) < slices.Max(days)
		}
		if isWide && !slices.Contains(names, rule) {
			names = append(names, rule)
		}
	}
	return names
}

// readLinks returns nil if some link can never be met.
func (n *network) readLinks(employees int) []master.Hull {
	var hulls []master.Hull
	n.outlines, hulls = n.Outlines(n.solver.Scale, rowgraph.MaxTotal)
	if hulls == nil {
		return nil
	}
	// A link's price stays at 0 if it has levels, or totals of several days.
	loosen := func(entries []link.Entry) {
		for _, entry := range entries {
			hulls[entry.Link] = master.Free()
		}
	}
	for e := range employees {
		for _, m := range n.Measures(e) {
			loosen(m.Links)
		}
		for _, m := range n.Meters(e) {
			loosen(m.Links)
		}
	}
	for _, level := range n.Levels {
		loosen(level.Links)
	}
	return hulls
}

func (r *row) readCounters() (hulls []master.Hull) {
	corners, largest := r.Counters()
	for i, counts := range corners {
		perUnit, points, hull := 1/float64(largest[i]), []master.Point(nil), master.Free()
		for _, c := range counts {
			points = append(points, master.Point{Heads: float64(c.Units) * perUnit, Cost: float64(c.Price)})
		}
		if points != nil {
			hull = master.NewHull(points, 0, math.Inf(1))
		}
		r.perUnit, hulls = append(r.perUnit, perUnit), append(hulls, hull)
	}
	amounts := map[int][]master.Amount{}
	costs := r.Kinds(func(k, counter int, units int64) {
		amounts[k] = append(amounts[k], master.Amount{Link: int32(r.first + counter), Heads: float64(units) * r.perUnit[counter]})
	})
	for i, cost := range costs {
		r.kinds = append(r.kinds, kind{float64(cost), amounts[i]})
	}
	return hulls
}

// start sends each row's flow along one way, and reports whether they all have one.
func (n *network) start() bool {
	for _, e := range n.w.Rand.Perm(len(n.rows)) {
		r := &n.rows[e]
		if _, found := n.relax(r); !found {
			return false
		}
		n.grow(r)
		for _, edges := range r.edges {
			edges[0].flow = 1
			n.add(r, &edges[0], 1)
		}
		n.apply()
	}
	return true
}
