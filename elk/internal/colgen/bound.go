package colgen

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
)

// linksBound returns the links' and the levels' part of the Lagrangian bound, at the latest rates.
func (s *Solver) linksBound(n *node) (total int64) {
	allowed, perHead := n.lp.Surcharge()
	surcharge := int64(min(max(perHead, -rowgraph.MaxPrice), rowgraph.MaxPrice))
	if surcharge > 0 {
		total = -surcharge * int64(allowed.Most)
	} else if surcharge < 0 {
		total = -surcharge * int64(allowed.Least)
	}
	for i, outline := range n.outlines {
		points := within(outline, n.lp.Allowed(i))
		if wanted, counts := n.lp.Wanted(i); counts && surcharge != 0 {
			points = slices.Clone(points)
			for j, p := range points {
				points[j].Price += surcharge * max(0, int64(wanted)-p.Amount)
			}
		}
		total = link.AddBelow(total, s.rates[i].Least(points))
	}
	for _, level := range n.Levels {
		total = link.AddBelow(total, level.Least(s.rates))
	}
	return total
}

// within returns the part of an outline that lies in a range of whole amounts. New ends are rounded down.
func within(outline []link.Point, r master.Range) (points []link.Point) {
	if math.IsInf(r.Least, 0) && math.IsInf(r.Most, 0) {
		return outline
	}
	for i, p := range outline {
		for _, end := range []float64{r.Least, r.Most} {
			if before := outline[max(0, i-1)]; float64(before.Amount) < end && end < float64(p.Amount) {
				left, right := int64(end)-before.Amount, p.Amount-int64(end)
				points = append(points, link.Point{Amount: int64(end), Price: before.Price/(left+right)*right + p.Price/(left+right)*left +
					(before.Price%(left+right)*right+p.Price%(left+right)*left)/(left+right)})
			}
		}
		if r.Least <= float64(p.Amount) && float64(p.Amount) <= r.Most {
			points = append(points, p)
		}
	}
	return points
}
