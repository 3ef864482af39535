package roster

import (
	"sort"
	"time"
)

const fullDay = 24 * time.Hour

// clockChange is a jump of the wall clock, at a wall time that counts from the start of day 0.
type clockChange struct{ at, jump time.Duration }

// findClockChanges looks as far back as previous days can matter, and past the longest shift.
func (p *Period) findClockChanges() {
	if p.spec.Location == nil {
		return
	}
	offset := func(utc time.Duration) time.Duration {
		_, seconds := p.spec.Start.Add(utc).In(p.spec.Location).Zone()
		return time.Duration(seconds) * time.Second
	}
	const beyond = 60
	for day := -MaxDays - beyond; day < p.spec.Days+beyond; day++ {
		from := time.Duration(day) * fullDay
		if before, after := offset(from), offset(from+fullDay); before != after {
			second := sort.Search(int(fullDay/time.Second), func(i int) bool { return offset(from+time.Duration(i)*time.Second) != before })
			p.changes = append(p.changes, clockChange{from + time.Duration(second)*time.Second + before, after - before})
		}
	}
}

// Clock returns the real time from the start of day 0 until the wall clock is so far
// past the start of a day, which may lie outside the period. In [Spec.Location], a time
// that the clocks skip is the moment at which they do, and one that they show twice is
// the first.
func (p *Period) Clock(day int, wall time.Duration) time.Duration {
	wall += time.Duration(day) * fullDay
	elapsed := wall
	for _, c := range p.changes {
		elapsed -= c.by(wall) - c.by(0)
	}
	return elapsed
}

// by returns how far the change has moved the clock when that shows a time.
func (c clockChange) by(wall time.Duration) time.Duration {
	if wall < c.at {
		return 0
	}
	return min(wall-c.at, c.jump)
}

// Worth returns what s adds to an employee's hours on a day. For work without a stated
// [ShiftType.Worth] that is its real length, which a change of the clocks alters.
func (p *Period) Worth(day int, s Shift) time.Duration {
	if t := &p.values[s]; t.Worth == 0 && !t.Leave {
		return p.Clock(day, t.Start+t.Length) - p.Clock(day, t.Start)
	}
	return p.ShiftType(s).Worth
}
