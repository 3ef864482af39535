package wardfile

import (
	"time"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// wish is a request, apart from who makes it and for when.
type wish struct {
	isOn   bool
	shifts roster.ShiftSet
	// from and to are the interval of a request by the clock, and otherwise 0.
	from, to time.Duration
}

// demand is the values that a cell, so many days after a request's, must hold to meet it.
type demand struct {
	offset int
	values roster.ShiftSet
}

type cell struct{ employee, day int }

// narrowing is the values that meet all of a cell's requests, the last of which to leave fewer is on a line.
type narrowing struct {
	values roster.ShiftSet
	line   int
}

type datedWish struct {
	cell
	wish
}

// wishes is the requests so far.
type wishes struct {
	lines map[datedWish]int
	open  map[cell]narrowing
}

func (c call) wish(isOn bool) wish {
	w := wish{isOn: isOn, shifts: c.period.Working()}
	if names := c.shifts(); len(names) > 0 {
		w.shifts, _ = c.period.Shifts(names...)
	}
	if during := c.fields.get("during"); during.node != nil {
		w.from, w.to = during.interval()
		if w.to <= w.from {
			w.to += fullDay
		}
	}
	return w
}

// demands has none for a wish to work that shifts of several days could meet.
func (w wish) demands(p *roster.Period) (all []demand) {
	if w.to == 0 {
		all = []demand{{0, w.shifts}}
		if w.isOn && w.shifts.Has(roster.Off) {
			all[0].values = w.shifts.Union(p.Everything().Without(p.Working())) // leave is as good
		}
	} else {
		all = w.overlapping(p)
	}
	if w.isOn && len(all) > 1 {
		return nil
	}
	for i := 0; i < len(all) && !w.isOn; i++ {
		all[i].values = p.Everything().Without(all[i].values)
	}
	return all
}

// overlapping returns, by day, the wish's shifts that overlap its interval.
func (w wish) overlapping(p *roster.Period) (all []demand) {
	const farthest = 8 // a shift and a request each last at most a week
	for offset := -farthest; offset <= farthest; offset++ {
		var inside []roster.Shift
		for s := range w.shifts.Intersect(p.Working()).All() {
			t := p.ShiftType(s)
			start := time.Duration(offset)*fullDay + t.Start
			if max(start, w.from) < min(start+t.Length, w.to) {
				inside = append(inside, s)
			}
		}
		if len(inside) > 0 {
			all = append(all, demand{offset, roster.SetOf(inside...)})
		}
	}
	return all
}

// warnOfRequests says once for an entry that it repeats another, collides with one, or cannot be met.
func (c call) warnOfRequests(isOn bool, staff []string, dates []time.Time) {
	if c.err != nil {
		return
	}
	w, said := c.wish(isOn), map[string]bool{}
	demands := w.demands(c.period)
	for _, id := range staff {
		employee, _ := c.period.EmployeeByID(id)
		for _, date := range dates {
			day, _ := c.period.Day(date)
			trouble, line := c.wishes.add(c.period, datedWish{cell{employee, day}, w}, demands, c.head.node.Line)
			if trouble == "" || said[trouble] {
				continue
			}
			said[trouble] = true
			if line == 0 {
				c.head.warn("for %s on %s it %s", textfile.Quote(id), date.Format(time.DateOnly), trouble)
			} else {
				c.head.warn("for %s on %s it %s %s", textfile.Quote(id), date.Format(time.DateOnly), trouble, c.where(line))
			}
		}
	}
}

// add returns what is wrong with a request, if anything, and the line of the other one that has a part in that.
func (all *wishes) add(p *roster.Period, w datedWish, demands []demand, line int) (trouble string, other int) {
	if earlier, repeats := all.lines[w]; repeats {
		return "repeats, and so adds to the weight of, the request", earlier
	}
	all.lines[w] = line
	for _, d := range demands {
		at := cell{w.employee, w.day + d.offset}
		if !p.Span().Has(at.day) {
			continue
		}
		allowed := p.Allowed(at.employee, at.day)
		open, isNarrowed := all.open[at]
		if !isNarrowed {
			open.values = allowed
		}
		switch left := open.values.Intersect(d.values); {
		case allowed.Intersect(d.values).IsEmpty():
			return "cannot be met, given the pins, leave, restrictions and roles", 0
		case left.IsEmpty():
			return "collides with the request", open.line
		case left != open.values:
			all.open[at] = narrowing{left, line}
		}
	}
	return "", 0
}
