package rowgraph

import (
	"slices"

	"github.com/elkroster/elkroster/roster"
)

// twin is a value that has no arcs on some day, because another has the same and stands for both. The roles of a
// shift are usually twins: they differ only in their prices.
type twin struct{ value, stands roster.Shift }

// mergeTwins keeps the arcs of only the first of the values that a layer treats alike.
func (l *layer) mergeTwins(width int) {
	byValue := make([][]arc, width)
	for _, a := range l.arcs {
		byValue[a.value] = append(byValue[a.value], arc{from: a.from, to: a.to, kind: a.kind})
	}
	for value, arcs := range byValue {
		if first := slices.IndexFunc(byValue[:value], func(other []arc) bool { return slices.Equal(other, arcs) }); first >= 0 && arcs != nil {
			l.twins, byValue[value] = append(l.twins, twin{roster.Shift(value), roster.Shift(first)}), nil
		}
	}
	kept := 0
	for node, begin := 0, int32(0); l.twins != nil && node < l.nodes(); node++ {
		for _, a := range l.arcs[begin:l.first[node+1]] {
			if byValue[a.value] != nil {
				l.arcs[kept], kept = a, kept+1
			}
		}
		begin, l.first[node+1] = l.first[node+1], int32(kept)
	}
	l.arcs = l.arcs[:l.first[l.nodes()]]
}

// fold returns prices in which each value is as cheap as the cheapest that it stands for, and notes which that is.
// They last until the next call.
func (s *Solver) fold(g *Graph, prices []int64) []int64 {
	s.folded, s.cheapest = append(s.folded[:0], prices...), slices.Grow(s.cheapest[:0], len(prices))[:len(prices)]
	for day, twins := range g.twins {
		prices, cheapest := s.folded[day*g.width:][:g.width], s.cheapest[day*g.width:][:g.width]
		for value := range cheapest {
			cheapest[value] = roster.Shift(value)
		}
		for _, t := range twins {
			if prices[t.value] < prices[t.stands] {
				prices[t.stands], cheapest[t.stands] = prices[t.value], t.value
			}
		}
	}
	return s.folded
}

// standIn returns the value whose arcs serve another on a day.
func (g *Graph) standIn(day int, value roster.Shift) roster.Shift {
	for _, t := range g.twins[day] {
		if t.value == value {
			return t.stands
		}
	}
	return value
}
