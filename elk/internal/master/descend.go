package master

import "math"

const (
	// leastCurvature, in rho, keeps a step finite where no price follows its count.
	leastCurvature = 0.01
	// A step is partly taken back if it turns the slope round to more than this part of what it was.
	overshoot = 0.25
	// flat is a slope that is rounding error.
	flat = 1e-5
)

// Difference is what changes for each unit of weight that goes from one choice to another.
type Difference struct {
	Cost float64
	// Gained and Lost are links that get one head more, and one fewer.
	Gained, Lost []int32
	Amounts      []Amount
}

// Descend moves the counts along a difference, by a step from least to most, to about where that stops paying.
// Its work is in link updates.
func (l *Links) Descend(d *Difference, least, most float64) (step float64, work int) {
	states, slope, curvature, largest := l.states, d.Cost, 0.0, 1.0
	for _, i := range d.Gained {
		slope, curvature = slope+states[i].price, curvature+states[i].curvature
	}
	for _, i := range d.Lost {
		slope, curvature = slope-states[i].price, curvature+states[i].curvature
	}
	for _, a := range d.Amounts {
		s := &states[a.Link]
		slope, curvature, largest = slope+a.Heads*s.price, curvature+a.Heads*a.Heads*s.curvature, max(largest, a.Heads*a.Heads)
	}
	work = len(d.Gained) + len(d.Lost) + len(d.Amounts)
	step = min(max(-slope/(l.rho*(curvature+leastCurvature*largest)), least), most)
	if step == 0 || math.Abs(slope) < flat {
		return 0, work/2 + 1
	}
	// Prices that were capped may have begun to rise on the way.
	if after := l.shift(d, step); after*slope < -overshoot*slope*slope {
		back := step * after / (slope - after)
		l.shift(d, back)
		step, work = step+back, 2*work
	}
	return step, 2*work + 1
}

// shift makes a step, and returns the slope there.
func (l *Links) shift(d *Difference, step float64) (slope float64) {
	slope = d.Cost + l.moveAll(d.Gained, step) - l.moveAll(d.Lost, -step)
	for _, a := range d.Amounts {
		slope += a.Heads * l.Move(int(a.Link), a.Heads*step)
	}
	return slope
}
