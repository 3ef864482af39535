package rota

import (
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/eval/ring"
	"github.com/elkroster/elkroster/roster"
)

// line is the rules of one row.
type line struct {
	engine.RowModel
	domains []roster.ShiftSet
	// rings has the row's part of each that is read.
	rings []*ring.Row
	// entries has, by day and value, what a cell adds to the links.
	entries [][]link.Entry
}

// seam is a ring through all the rows.
type seam struct {
	rule string
	cost constraint.Cost
	ring.Machine
}

func (s seam) states() (most int) {
	for day := range s.Machine[0].Layers {
		most = max(most, s.Machine[0].States(day))
	}
	return most
}

// rules is what a network is made of.
type rules struct {
	state *engine.State
	links *link.Model
	seams []seam
	// mostCounted is the highest count of a total that is kept.
	mostCounted int64
	leftOut     []string
}

// isThroughAll reports whether a term is a ring through several rows, which are all in their order.
func isThroughAll(p *roster.Period, term constraint.Term) bool {
	g, isRing := term.(constraint.Ring)
	return isRing && len(g.Rows) == p.NumEmployees() && len(g.Rows) > 1 &&
		slices.IsSortedFunc(g.Rows, func(a, b constraint.Automaton) int { return a.Employee - b.Employee })
}

func readRules(obj *constraint.Objective, state *engine.State) *rules {
	p := obj.Period()
	r := &rules{state: state, links: link.Read(state, link.Whole(p)), mostCounted: engine.MaxCount}
	for rule, term := range obj.Terms() {
		switch t := term.(type) {
		case constraint.Spread, constraint.Burden:
			r.leaveOut(rule)
		case constraint.Ring:
			if len(t.Rows) > 1 {
				r.readRing(p, rule, t)
			}
		}
	}
	return r
}

func (r *rules) readRing(p *roster.Period, rule string, term constraint.Ring) {
	var steps []ring.Step[int]
	for _, a := range term.Rows {
		steps = append(steps, a.Step)
	}
	m := ring.Tabulate(term.Rows[0].Start, steps, p.NumDays(), p.NumShiftTypes()+1)
	if m == nil || !isThroughAll(p, term) || !m.Settles() {
		r.leaveOut(rule)
		return
	}
	r.seams = append(r.seams, seam{rule, term.Rows[0].Cost, m})
}

func (r *rules) leaveOut(rule string) {
	if !slices.Contains(r.leftOut, rule) {
		r.leftOut = append(r.leftOut, rule)
	}
}

// dropWidest leaves out the ring's rule or the totals that have the most states, and reports whether there were any.
func (r *rules) dropWidest(obj *constraint.Objective) bool {
	var counted int64
	for e := range obj.Period().NumEmployees() {
		for _, c := range r.state.Row(e).Counters {
			if c.Most <= r.mostCounted {
				counted = max(counted, c.Most)
			}
		}
	}
	states := map[string]int{}
	var widest string
	for _, s := range r.seams {
		if states[s.rule] += s.states(); states[s.rule] > states[widest] {
			widest = s.rule
		}
	}
	if int64(states[widest]) > counted {
		r.seams = slices.DeleteFunc(r.seams, func(s seam) bool { return s.rule == widest })
		r.leaveOut(widest)
		return true
	}
	r.mostCounted = counted - 1
	for rule, term := range obj.Terms() {
		switch term.(type) {
		case constraint.Count, constraint.Ratio:
			r.leaveOut(rule)
		}
	}
	return counted > 0
}

// fewestLines returns the fewest rows that the rest repeat, or nil if one has too many automata to follow.
func (r *rules) fewestLines() []line {
	p := r.state.Roster().Period()
	var lines []line
	var prints []string
	for e := range p.NumEmployees() {
		l := r.line(e)
		if lines, prints = append(lines, l), append(prints, l.print()); !l.IsFollowed {
			return nil
		}
	}
	for n := 1; ; n++ {
		if len(lines)%n == 0 && slices.Equal(prints[n:], prints[:len(lines)-n]) {
			return lines[:n]
		}
	}
}

func (r *rules) line(employee int) line {
	p := r.state.Roster().Period()
	l := line{RowModel: r.state.Row(employee), domains: engine.Domains(r.state.Roster(), employee, p.Span())}
	l.Counters = slices.DeleteFunc(l.Counters, func(c engine.Counter) bool { return c.Most > r.mostCounted })
	for _, s := range r.seams {
		l.rings = append(l.rings, s.Machine[employee])
	}
	width := p.NumShiftTypes() + 1
	for cell := range p.NumDays() * width {
		covers, counted := r.links.Cell(employee, cell)
		entries := slices.Clone(counted)
		for _, i := range covers {
			entries = append(entries, link.Entry{Link: i, Worth: 1})
		}
		for _, m := range r.links.Measures(employee) {
			for i := 0; slices.Contains(m.Days, cell/width) && m.Worth[cell%width] != 0 && i < len(m.Links); i++ {
				entries = append(entries, link.Entry{Link: m.Links[i].Link, Worth: m.Links[i].Worth * m.Worth[cell%width]})
			}
		}
		l.entries = append(l.entries, slices.DeleteFunc(entries, func(e link.Entry) bool { return int(e.Link) >= r.links.Plain }))
	}
	return l
}

// print is equal for rows that are alike.
func (l line) print() string {
	text := fmt.Appendln(nil, l.Tracks, l.Counters, l.domains, l.entries)
	for _, row := range l.rings {
		text = fmt.Appendf(text, "%p ", row)
	}
	words := make([]uint64, l.Words())
	for day, domain := range l.domains {
		for value := range domain.All() {
			text = fmt.Appendln(text, l.cell(day, value, words), words)
		}
	}
	return string(text)
}

func (l line) cell(day int, value roster.Shift, words []uint64) (total cost.Score) {
	for word := range words {
		c, tally := l.Cell(word, day, value)
		total, words[word] = total.Add(c), words[word]+tally
	}
	return total
}
