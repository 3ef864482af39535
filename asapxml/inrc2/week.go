package inrc2

import (
	"io"

	"github.com/elkroster/elkroster/roster"
)

// Week is one week's demand and requests.
type Week struct {
	scenario *Scenario
	// cover has the minimum and the optimal number, by value and day.
	cover    [][7]bounds
	requests []request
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
	w, lines := &Week{scenario: s, cover: make([][7]bounds, s.period.NumShiftTypes()+1)}, map[roster.Shift]int{}
	for _, n := range root.All("requirements") {
		value := s.value(n)
		if lines[value] > 0 {
			n.Fail("%s already has some, on line %d", s.period.Label(value), lines[value])
		}
		lines[value] = n.Line()
		for day, name := range weekdays {
			wanted := n.Need("requirementOn" + name)
			w.cover[value][day] = bounds{wanted.Need("minimum").Int(), wanted.Need("optimal").Int()}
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
