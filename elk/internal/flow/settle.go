package flow

import (
	"cmp"
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/roster"
)

const (
	// In lightest weights, the pull rises from firstPull to lastPull over a settling's length.
	firstPull, lastPull = 0.05, 0.5
	// following is the part of the way to its pull that a cell's bias goes in a round.
	following = 0.3
	// Flows with less doubt each, and a lower miss between them, are as good as a roster.
	wholeDoubt, wholeMiss = 0.01, 0.1
	// Urging is of use while it leaves at most this part of the doubt.
	doubtLeft = 0.7
	// A row that breaks a hard limit has up to mostTries to mend it. Each follows widening more detours, and costs of
	// mending grow by mendingGrowth from firstMending lightest weights.
	mostTries, widening, firstMending, mendingGrowth = 8, 8, 1.0, 2.0
)

// settling draws each cell to the values that it has, ever more strongly, and then urges on the stretches that stay
// divided. Where shifts differ in length, hours are still met only on average. So it ends by replacing the flows with
// rows that keep their counters, a few at a time, while the other flows make up for that.
type settling struct {
	*network
	length, patience, rounds int
	// The doubt last fell far, to lowDoubt, in round lowAt.
	lowDoubt float64
	lowAt    int
	// draft is the roster that it ends in.
	draft *roster.Roster
}

// step makes a round, and reports whether that was the last.
func (s *settling) step() bool {
	s.rounds++
	open, doubt := s.pullAll()
	if len(open) == 0 {
		s.finish()
		return true
	}
	if s.rounds <= s.length || doubt < doubtLeft*s.lowDoubt {
		s.lowDoubt, s.lowAt = doubt, s.rounds
	}
	// The flows that are nearly rows already go last, since fixing them needs no making up for.
	slices.SortStableFunc(open, func(a, b *row) int { return cmp.Compare(b.doubt, a.doubt) })
	switch {
	case open[0].doubt < wholeDoubt && s.rounds > s.length && s.isMet():
		s.fixAll(open)
	case len(open) < len(s.rows) || s.rounds > s.lowAt+s.patience:
		s.fixAll(open[:min(len(open), 1+len(s.rows)/s.length)])
	case s.rounds > s.length:
		for _, r := range open {
			s.urge(r)
		}
	}
	s.round(firstFaint)
	return false
}

// pullAll moves the biases of the rows that are not fixed, and returns those and their doubt.
func (s *settling) pullAll() (open []*row, doubt float64) {
	progress := min(float64(s.rounds)/float64(s.length), 1)
	for e := range s.rows {
		if r := &s.rows[e]; r.fixed == nil {
			s.pull(r, s.lightest*firstPull*math.Pow(lastPull/firstPull, progress))
			open, doubt = append(open, r), doubt+r.doubt
		}
	}
	return open, doubt
}

func (s *settling) isMet() bool {
	_, miss := s.links.Value()
	return miss < wholeMiss
}

func (s *settling) fixAll(rows []*row) {
	for _, r := range rows {
		s.fix(r)
	}
}

// finish offers the fixed rows, and gives the flows their place again.
func (s *settling) finish() {
	var rows [][]roster.Shift
	for e := range s.rows {
		r := &s.rows[e]
		s.count(r, -1)
		rows, r.fixed = append(rows, r.fixed), nil
		s.count(r, 1)
		clear(r.bias)
		r.urges = nil
	}
	s.draft = s.w.OfferEdit(func(to *roster.Roster) {
		for e, shifts := range rows {
			copy(to.Row(e), shifts)
		}
	}).Roster
}

// pull moves a row's bias, and finds its doubt.
func (s *settling) pull(r *row, pull float64) {
	r.doubt = 0
	for cell, bias := range r.bias {
		r.bias[cell] = int64(float64(bias) * (1 - following))
	}
	for day, edges := range r.edges {
		for _, e := range edges {
			r.bias[day*s.width+int(e.Value)] -= int64(following * pull * e.flow)
			r.doubt += e.flow * (1 - e.flow)
		}
	}
	r.followUrges(s.lightest)
	s.work += 2 * len(r.bias)
}

// fix replaces a flow by a good row near it or, failing that, near the best roster's.
func (s *settling) fix(r *row) {
	s.relax(r) // for the counters' multipliers
	s.count(r, -1)
	for cell := range s.prices {
		s.prices[cell] = r.cells[cell] + r.bias[cell] + int64(min(max(s.entryPrice(r, cell), -rowgraph.MaxPrice), rowgraph.MaxPrice))
	}
	req := rowgraph.Request{Shifts: r.heaviest(), Prices: s.prices, Mending: int64(firstMending * s.lightest), Steps: 1}
	for try, sound := 0, false; try <= mostTries && !sound; try++ {
		if try == mostTries {
			copy(req.Shifts, s.w.Best().Roster.Row(r.employee))
		}
		req.Width += widening
		sound = s.solver.Improve(&r.Row, req)
		req.Mending = min(int64(mendingGrowth*float64(req.Mending)), rowgraph.MaxPrice)
	}
	r.fixed = req.Shifts
	s.count(r, 1)
}

// entryPrice returns what the links would charge for a whole row's value in a cell.
func (s *settling) entryPrice(r *row, cell int) (total float64) {
	covers, counted := s.Cell(r.employee, cell)
	for _, i := range covers {
		total += s.links.PriceOf(int(i), 1)
	}
	for _, entry := range counted {
		total += s.links.PriceOf(int(entry.Link), s.Links[entry.Link].Heads(entry.Worth))
	}
	return total
}

// heaviest returns the row that takes the edge with the most flow from each node.
func (r *row) heaviest() (shifts []roster.Shift) {
	var node int32
	for _, edges := range r.edges {
		best := edge{flow: math.Inf(-1)}
		for _, e := range edges {
			if e.From == node && e.flow > best.flow {
				best = e
			}
		}
		node, shifts = best.To, append(shifts, best.Value)
	}
	return shifts
}
