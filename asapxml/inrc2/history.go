package inrc2

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

const noShift = "None"

// History is how the nurses stand before a week. It never changes.
type History struct {
	scenario *Scenario
	week     int
	nurses   []past
}

// past is one nurse's history. Its runs end on the eve of the week.
type past struct {
	Nurse    string `json:"nurse"`
	Shifts   int64  `json:"numberOfAssignments"`
	Weekends int64  `json:"numberOfWorkingWeekends"`
	Last     string `json:"lastAssignedShiftType"`
	OfShift  int64  `json:"numberOfConsecutiveAssignments"`
	OfWork   int64  `json:"numberOfConsecutiveWorkingDays"`
	OfRest   int64  `json:"numberOfConsecutiveDaysOff"`
}

// ReadHistory reads a file such as H0-n035w4-0.txt.
func (s *Scenario) ReadHistory(r io.Reader) (*History, error) {
	root, err := s.open(r, "the history", historyText)
	if err != nil {
		return nil, err
	}
	week := root.Need("week")
	h := &History{s, int(week.Int()), make([]past, s.period.NumEmployees())}
	if h.week > s.Weeks {
		week.Fail("the scenario has only %d", s.Weeks)
	}
	for _, n := range root.All("nurseHistory") {
		count := func(what string) int64 { return n.Need("numberOf" + what).Int() }
		nurse, last := n.Need("nurse"), n.Need("lastAssignedShiftType")
		p := &h.nurses[s.nurse(nurse)]
		if p.Nurse != "" {
			nurse.Fail("%s already has a history", p.Nurse)
		}
		if *p = (past{nurse.Text(), count(inAll), count("WorkingWeekends"), last.Text(), count(ofShift), count(ofWork), count(ofRest)}); p.Last != noShift {
			s.shift(last)
		}
	}
	if e := slices.Index(h.nurses, past{}); e >= 0 {
		root.Fail("it lacks %s; is it cut short?", s.period.Employee(e).ID)
	}
	return finish(h, root)
}

// Week returns the number of weeks that are done.
func (h *History) Week() int { return h.week }

// Extension returns that of the files which it writes: ".txt" or ".json".
func (h *History) Extension() string {
	if h.scenario.isJSON {
		return ".json"
	}
	return ".txt"
}

// row returns a nurse's days in the history's week.
func (h *History) row(r *roster.Roster, nurse int) []roster.Shift {
	monday, _ := r.Period().Day(h.scenario.period.Date(7 * h.week))
	return r.Row(nurse)[monday:][:7]
}

// Next returns the history a week later. The roster must be one of the scenario that includes the week.
func (h *History) Next(r *roster.Roster) *History {
	next := &History{h.scenario, h.week + 1, slices.Clone(h.nurses)}
	for e := range next.nurses {
		p, row := &next.nurses[e], h.row(r, e)
		if row[5] != roster.Off || row[6] != roster.Off {
			p.Weekends++
		}
		for _, s := range row {
			switch id := r.Period().ShiftType(s).ID; {
			case s == roster.Off:
				p.Last, p.OfShift, p.OfWork, p.OfRest = noShift, 0, 0, p.OfRest+1
			case id == p.Last:
				p.Shifts, p.OfShift, p.OfWork, p.OfRest = p.Shifts+1, p.OfShift+1, p.OfWork+1, 0
			default:
				p.Shifts, p.Last, p.OfShift, p.OfWork, p.OfRest = p.Shifts+1, id, 1, p.OfWork+1, 0
			}
		}
	}
	return next
}

// header begins a history or a solution.
type header struct {
	Scenario string `json:"scenario"`
	Week     int    `json:"week"`
}

// Write writes the history in the edition of its scenario's file.
func (h *History) Write(w io.Writer) error {
	if h.scenario.isJSON {
		return json.NewEncoder(w).Encode(struct {
			header
			Nurses []past `json:"nurseHistory"`
		}{header{h.scenario.ID, h.week}, h.nurses})
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "HISTORY\n%d %s\n\nNURSE_HISTORY\n", h.week, h.scenario.ID)
	for _, p := range h.nurses {
		fmt.Fprintln(out, p.Nurse, p.Shifts, p.Weekends, p.Last, p.OfShift, p.OfWork, p.OfRest)
	}
	return out.Flush()
}
