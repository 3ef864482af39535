package roster

import (
	"sort"
	"time"
)

const fullDay = 24 * time.Hour

// clockChange is a jump of the wall clock, at a wall time that counts from the start of day 0. The
// earlier ones add up to before.
type clockChange struct{ at, jump, before time.Duration }

// findClockChanges looks as far back as previous days can matter, and past the longest shift.
func (p *Period) findClockChanges() {
	if p.spec.Location == nil || p.spec.Cycle != Once {
		return
	}
	offset := func(utc time.Duration) time.Duration {
		_, seconds := p.spec.Start.Add(utc).In(p.spec.Location).Zone()
		return time.Duration(seconds) * time.Second
	}
	const beyond = 60
	var moved time.Duration
	for day := -MaxDays - beyond; day < p.spec.Days+beyond; day++ {
		from := time.Duration(day) * fullDay
		if before, after := offset(from), offset(from+fullDay); before != after {
			second := sort.Search(int(fullDay/time.Second), func(i int) bool { return offset(from+time.Duration(i)*time.Second) != before })
			p.changes = append(p.changes, clockChange{from + time.Duration(second)*time.Second + before, after - before, moved})
			moved += after - before
		}
	}
	p.movedAtStart = p.moved(0)
}

// Clock returns the real time from the start of day 0 until the wall clock is so far
// past the start of a day, which may lie outside the period. In [Spec.Location], a time
// that the clocks skip is the moment at which they do, and one that they show twice is
// the first.
func (p *Period) Clock(day int, wall time.Duration) time.Duration {
	wall += time.Duration(day) * fullDay
	return wall - (p.moved(wall) - p.movedAtStart)
}

// moved returns how far all changes have moved the clock when it shows a time.
func (p *Period) moved(wall time.Duration) time.Duration {
	passed := sort.Search(len(p.changes), func(i int) bool { return p.changes[i].at > wall })
	if passed == 0 {
		return 0
	}
	c := p.changes[passed-1]
	return c.before + min(wall-c.at, c.jump)
}

// Worth returns what s adds to an employee's hours on a day. For work without a stated
// [ShiftType.Worth] that is its real length, which a change of the clocks alters. A combination's is the sum of its parts'.
func (p *Period) Worth(day int, s Shift) (worth time.Duration) {
	if p.combined.Has(s) {
		for _, part := range p.Parts(s) {
			worth += p.Worth(day, part)
		}
		return worth
	}
	if t := &p.values[s]; t.Worth == 0 && !t.Leave {
		return p.Clock(day, t.Start+t.Length) - p.Clock(day, t.Start)
	}
	return p.ShiftType(s).Worth
}
