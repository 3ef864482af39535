package inrc2

import (
	"io"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// Week is one week's demand and requests.
type Week struct {
	scenario *Scenario
	cover    [][7]demand // by value and day
	requests []request
}

// demand is the nurses for one shift and skill on one day.
type demand struct {
	minimum, optimal int64
	// likely takes the place of optimal in a week that is guessed.
	likely []constraint.Limit
}

func (d demand) limits() (limits []constraint.Limit) {
	if d.minimum > 0 {
		limits = append(limits, constraint.AtLeast(d.minimum, constraint.Cost{Hard: true, Shape: constraint.Constant}))
	}
	if d.optimal > d.minimum {
		limits = append(limits, constraint.AtLeast(d.optimal, constraint.Cost{Weight: perNurseShort}))
	}
	return append(limits, d.likely...)
}

type request struct {
	nurse, day int
	unwanted   roster.ShiftSet
}

// ReadWeek reads a file such as WD-n035w4-0.txt.
func (s *Scenario) ReadWeek(r io.Reader) (*Week, error) {
	root, err := s.open(r, "the week", weekText)
	if err != nil {
		return nil, err
	}
	w, lines := &Week{scenario: s, cover: make([][7]demand, s.period.NumShiftTypes()+1)}, map[roster.Shift]int{}
	for _, n := range root.All("requirements") {
		value := s.value(n)
		if lines[value] > 0 {
			n.Fail("%s already has some, on line %d", s.period.Label(value), lines[value])
		}
		lines[value] = n.Line()
		for day, name := range weekdays {
			wanted := n.Need("requirementOn" + name)
			w.cover[value][day] = demand{minimum: wanted.Need("minimum").Int(), optimal: wanted.Need("optimal").Int()}
		}
	}
	for _, n := range root.All("shiftOffRequests") {
		q := request{s.nurse(n.Need("nurse")), weekday(n.Need("day")), s.period.Working()}
		if shift := n.Need("shiftType"); shift.Text() != "Any" {
			q.unwanted = s.shifts[s.shift(shift)].roles
		}
		w.requests = append(w.requests, q)
	}
	return finish(w, root)
}
