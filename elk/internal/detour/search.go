package detour

import (
	"slices"

	"github.com/elkroster/elkroster/elk/internal/diagram"
	"github.com/elkroster/elkroster/roster"
)

// Searcher is scratch space for one goroutine.
type Searcher struct {
	Budget diagram.Budget

	*Row
	prices []int64   // by cell, with the row's own costs
	tolled []int64   // by kind: its cost and tolls
	toGo   [][]int64 // by day and node, with tolls
	path   []arc     // of the row to improve
	gauges []gauge
	beam   beam
}

// Request asks for a better row.
type Request struct {
	// Shifts is the present row, which is overwritten.
	Shifts []roster.Shift
	// Prices has what each day's values cost besides the row's rules, in diagram.Unit.
	Prices []int64
	// Width is the number of detours to follow at a time.
	Width int
	// Reluctance is what a detour is charged for a count that a later one must mend.
	Reluctance int64
	// Tolls is the number of shortest paths, at least 1, by which the tolls are corrected first.
	Tolls int
}

// Outcome says what became of a row.
type Outcome int

// The outcomes.
const (
	// Unchanged says that the graph has no row, or that the budget has ended.
	Unchanged Outcome = iota
	// Broken says that the row still misses a hard limit on a count.
	Broken
	// Sound says that it keeps all the hard rules of its graph.
	Sound
)

// Improve leaves in the request a row that is no dearer. One that the graph does not have is replaced.
func (s *Searcher) Improve(r *Row, req Request) Outcome {
	s.Row, s.prices = r, append(s.prices[:0], req.Prices...)
	for cell, c := range r.cells {
		if s.prices[cell] += int64(c) * unit; c == bannedCell {
			s.prices[cell] = banned
		}
	}
	words := make([]uint64, r.words)
	for round := range req.Tolls {
		if round > 0 {
			s.correctTolls(words)
		}
		if !s.relax() {
			return Unchanged
		}
		s.shortest()
		s.count(words)
	}
	defer s.correctTolls(words) // for the next time; the search needs the tolls of its distances
	if !s.follow(req.Shifts) {
		s.shortest()
	}
	return s.search(req)
}

// relax finds each node's distance from the end, and reports whether there is a way.
func (s *Searcher) relax() bool {
	s.tolled = s.tolled[:0]
	for _, k := range s.kinds {
		for _, g := range k.gains {
			k.cost += s.counters[g.counter].toll.PerUnit * int64(g.units)
		}
		s.tolled = append(s.tolled, k.cost)
	}
	days, work := len(s.layers), 0
	for len(s.toGo) <= days {
		s.toGo = append(s.toGo, nil)
	}
	s.toGo[days] = append(s.toGo[days][:0], make([]int64, len(s.layers[days-1].next))...)
	for day := days - 1; day >= 0; day-- {
		l, prices, next, here := s.layers[day], s.prices[day*s.width:][:s.width], s.toGo[day+1], s.toGo[day][:0]
		for node, end := range l.first[1:] {
			least := int64(banned)
			for _, a := range l.arcs[l.first[node]:end] {
				least = min(least, prices[a.value]+s.tolled[a.kind]+next[a.to])
			}
			if least > banned/2 {
				least = banned
			}
			here = append(here, least)
		}
		s.toGo[day], work = here, work+len(l.arcs)+s.width+3*len(l.first)
	}
	return s.Budget(work) && s.toGo[0][0] < banned
}

func (l *layer) from(node uint16) []arc { return l.arcs[l.first[node]:l.first[node+1]] }

// shortest puts a shortest path into s.path.
func (s *Searcher) shortest() {
	s.walk(func(day int, node uint16, a arc) bool {
		return s.prices[day*s.width+int(a.value)]+s.tolled[a.kind]+s.toGo[day+1][a.to] == s.toGo[day][node]
	})
}

// follow puts a row into s.path, and reports whether the graph has it.
func (s *Searcher) follow(shifts []roster.Shift) bool {
	return s.walk(func(day int, _ uint16, a arc) bool {
		return roster.Shift(a.value) == shifts[day] && s.cells[day*s.width+int(a.value)] != bannedCell
	})
}

func (s *Searcher) walk(takes func(day int, node uint16, a arc) bool) bool {
	var node uint16
	s.path = s.path[:0]
	for day, l := range s.layers {
		i := slices.IndexFunc(l.from(node), func(a arc) bool { return takes(day, node, a) })
		if i < 0 {
			return false
		}
		s.path = append(s.path, l.from(node)[i])
		node = s.path[day].to
	}
	return true
}

// count adds up the tallies of s.path.
func (s *Searcher) count(words []uint64) {
	clear(words)
	for _, a := range s.path {
		for word, tally := range s.kinds[a.kind].tallies {
			words[word] += tally
		}
	}
}

func (s *Searcher) correctTolls(words []uint64) {
	for i := range s.counters {
		s.counters[i].correct(s.counters[i].count(words))
	}
}
