package inrc2

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"

	"github.com/elkroster/elkroster/roster"
)

// ReadSolution reads one week's solution into a roster of the instance, and returns the week's place in [Instance.Weeks].
func (inst *Instance) ReadSolution(r io.Reader, into *roster.Roster) (week int, err error) {
	s := inst.History.scenario
	root, err := s.open(r, "the solution", solutionText)
	if err != nil {
		return 0, err
	}
	number := root.Need("week")
	if week = int(number.Int()) - inst.History.week; week < 0 || week >= len(inst.Weeks) {
		number.Fail("the instance has weeks %d to %d", inst.History.week, inst.History.week+len(inst.Weeks)-1)
	}
	days := roster.New(s.period)
	for _, n := range root.All("assignments") {
		e, day := s.nurse(n.Need("nurse")), weekday(n.Need("day"))
		if days.At(e, day) != roster.Off {
			n.Fail("%s already has a shift on %s, and only one a day is supported", s.period.Employee(e).ID, weekdays[day])
		}
		days.Set(e, day, s.value(n))
	}
	if root.RefuseUnread(); root.Err() != nil {
		return 0, root.Err()
	}
	for e := range s.period.NumEmployees() {
		copy(into.Row(e)[7*week:], days.Row(e))
	}
	return week, nil
}

type assignment struct {
	Nurse string `json:"nurse"`
	Day   string `json:"day"`
	Shift string `json:"shiftType"`
	Skill string `json:"skill"`
}

// WriteSolution writes the history's week of a roster, which must include it, in the edition of the scenario's file.
func (h *History) WriteSolution(w io.Writer, r *roster.Roster) error {
	p, all := r.Period(), []assignment{}
	for e := range p.NumEmployees() {
		for day, s := range h.row(r, e) {
			if s != roster.Off {
				all = append(all, assignment{p.Employee(e).ID, weekdays[day][:3], p.ShiftType(s).ID, p.Role(s)})
			}
		}
	}
	if h.scenario.isJSON {
		return json.NewEncoder(w).Encode(struct {
			header
			Assignments []assignment `json:"assignments"`
		}{header{h.scenario.ID, h.week}, all})
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "SOLUTION\n%d %s\n\nASSIGNMENTS = %d\n", h.week, h.scenario.ID, len(all))
	for _, a := range all {
		fmt.Fprintln(out, a.Nurse, a.Day, a.Shift, a.Skill)
	}
	return out.Flush()
}
