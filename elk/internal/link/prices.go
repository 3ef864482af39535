package link

import (
	"math"
	"math/bits"

	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
)

const (
	// rateBits is the precision of a rate, since a head may be thousands of seconds or cents.
	rateBits = 20
	wordBits = 64
	// Up to smallHead a rate is a whole price, so that no bound loses by rounding.
	smallHead = 64
	// mostCharged bounds a rate times an amount, so that those of a level add up without overflow.
	mostCharged = 1 << 48
)

// Rate is the price of one unit of a link's amount, with rateBits of fraction.
type Rate int64

// Times returns the price of an amount, rounded down.
func (r Rate) Times(amount int64) int64 {
	high, low := bits.Mul64(uint64(r), uint64(amount))
	high -= uint64(int64(r)>>(wordBits-1)&amount) + uint64(amount>>(wordBits-1)&int64(r))
	return int64(high<<(wordBits-rateBits) | low>>rateBits)
}

// Least returns the least that a link can cost less the price of its amount, from its outline.
func (r Rate) Least(outline []Point) int64 {
	least := int64(rowgraph.MaxTotal)
	for _, p := range outline {
		least = min(least, p.Price+r.Times(-p.Amount))
	}
	return least
}

// capPrices finds the highest price of a head in each link.
func (m *Model) capPrices() {
	var crowd int
	for _, row := range m.rows {
		var links int
		for _, entries := range row.counted {
			links = max(links, len(entries))
		}
		for _, measure := range row.measures {
			links += len(measure.Links)
		}
		for _, meter := range row.meters {
			links += len(meter.Links)
		}
		crowd = max(crowd, links+len(row.gained))
	}
	m.caps = make([]float64, len(m.Links))
	for i, l := range m.Links {
		reach := 1 + max(l.High, 0) - min(l.Low, 0)
		m.caps[i] = min(rowgraph.MaxPrice/float64(m.crowd+crowd), mostCharged*float64(l.Head)/float64(reach))
	}
}

// RateOf returns about the rate of a link with a price for each head. It is capped, so that the links
// of a cell add up to at most rowgraph.MaxPrice.
func (m *Model) RateOf(link int, perHead float64) Rate {
	if most := m.caps[link]; math.Abs(perHead) > most {
		perHead = math.Copysign(most, perHead)
	}
	switch head := m.Links[link].Head; {
	case perHead < 0 && m.Links[link].isRising:
		return 0
	case head == 1:
		return Rate(perHead) << rateBits
	case head <= smallHead:
		return Rate(perHead/float64(head)) << rateBits
	default:
		return Rate(math.Ldexp(perHead/float64(head), rateBits))
	}
}

// AddPrices adds to each of an employee's cell prices what the links charge for it, rounded down.
func (m *Model) AddPrices(employee int, rates []Rate, cells []int64) {
	r := &m.rows[employee]
	for cell, covers := range r.covers {
		for _, i := range covers {
			cells[cell] += int64(rates[i] >> rateBits)
		}
	}
	for cell, entries := range r.counted {
		cells[cell] += int64(sum(entries, rates) >> rateBits)
	}
	for _, g := range r.gained {
		for cell, worth := range g.worth {
			cells[cell] += rates[g.link].Times(worth)
		}
	}
	m.AddMeasures(employee, rates, cells)
}

// AddMeasures is [Model.AddPrices] for the links of several days.
func (m *Model) AddMeasures(employee int, rates []Rate, cells []int64) {
	for _, measure := range m.rows[employee].measures {
		rate := sum(measure.Links, rates)
		for value, worth := range measure.Worth {
			price := rate.Times(worth)
			for i := 0; price != 0 && i < len(measure.Days); i++ {
				cells[measure.Days[i]*m.width+value] += price
			}
		}
	}
}

func sum(entries []Entry, rates []Rate) (total Rate) {
	for _, e := range entries {
		total += rates[e.Link] * Rate(e.Worth)
	}
	return total
}

// Cheapest returns the least that a level can cost at the rates, rounded down.
func (l Level) Cheapest(rates []Rate) int64 {
	var atLeast, atMost int64
	for _, e := range l.Links {
		atLeast += rates[e.Link].Times(e.Worth * (l.Least - l.Base))
		atMost += rates[e.Link].Times(e.Worth * (l.Most - l.Base))
	}
	return min(atLeast, atMost)
}

// Balance changes the rate of a level's first link, of which it takes one for each unit, so that the level costs
// about nothing, unless it rests at the end that the rates favour. A small error in them would otherwise be lost
// from the bound for each unit of a wide range.
func (m *Model) Balance(l Level, value float64, rates []Rate) {
	first := int(l.Links[0].Link)
	var others float64
	for _, e := range l.Links[1:] {
		others += float64(rates[e.Link]) * float64(e.Worth)
	}
	favoured := l.Most
	if others > float64(rates[first]) {
		favoured = l.Least
	}
	if math.Abs(value-float64(favoured)) > float64(m.Links[first].Head)/2 {
		rates[first] = m.RateOf(first, math.Ldexp(others, -rateBits)*float64(m.Links[first].Head))
	}
}

// Outlines returns each link's [Link.Outline], and its [Link.Hull]. They are nil if some link can never be met.
func (m *Model) Outlines(scale rowgraph.Scale, ceiling int64) ([][]Point, []master.Hull) {
	outlines, hulls := make([][]Point, len(m.Links)), make([]master.Hull, len(m.Links))
	for i, l := range m.Links {
		outlines[i] = l.Outline(scale, ceiling)
		if outlines[i] == nil {
			return nil, nil
		}
		hulls[i] = l.Hull(outlines[i])
	}
	return outlines, hulls
}

// Hull returns the convex hull of an outline of the link, by heads.
func (l Link) Hull(outline []Point) master.Hull {
	points := make([]master.Point, len(outline))
	for i, p := range outline {
		points[i] = master.Point{Heads: l.Heads(p.Amount), Cost: float64(p.Price)}
	}
	return master.NewHull(points, l.Heads(l.Low), l.Heads(l.High))
}

// Heads converts an amount.
func (l Link) Heads(amount int64) float64 { return float64(amount) / float64(l.Head) }

// InHeads converts amounts, each so many times.
func (m *Model) InHeads(amounts []Entry, times int64) []master.Amount {
	converted := make([]master.Amount, 0, len(amounts))
	for _, e := range amounts {
		if e.Worth*times != 0 {
			converted = append(converted, master.Amount{Link: e.Link, Heads: m.Links[e.Link].Heads(e.Worth * times)})
		}
	}
	return converted
}

// AddBelow adds to a lower bound. Where that would overflow, the result is still a lower bound.
func AddBelow(total, more int64) int64 {
	if total <= -rowgraph.MaxTotal {
		return total
	}
	return min(total+more, rowgraph.MaxTotal)
}
