package asapxml

import (
	"encoding/xml"
	"fmt"
	"io"
	"time"

	"github.com/elkroster/elkroster/asapxml/internal/xmltree"
	"github.com/elkroster/elkroster/roster"
)

// ReadRoster reads a .roster file of the period, in either form: <Roster>, which goes
// with schema 3.0, or <Schedule>, which goes with 2.4 and in which pinned shifts are
// there whether listed or not. An error about the input is a [*roster.ParseError].
func ReadRoster(r io.Reader, p *roster.Period) (*roster.Roster, error) {
	root, err := xmltree.Parse(r)
	if err != nil {
		return nil, err
	}
	s := solution{ward: &ward{Period: p, root: root}, roster: roster.New(p)}
	for e := range p.NumEmployees() {
		for day := range p.NumDays() {
			if !root.Is("Schedule") || p.Allowed(e, day).Len() > 1 {
				s.roster.Set(e, day, roster.Off)
			}
		}
	}
	root.Skip("@noNamespaceSchemaLocation", "OrganisationID", "SchedulingPeriodID", "SchedulingPeriodFile", "Penalty", "Violations",
		"TimeStamp", "DateFound", "FoundBy", "System", "CPU", "Algorithm", "CpuTime", "Evaluations")
	switch root.Name {
	case "Roster":
		for _, row := range root.All("Employee") {
			e, _ := s.employeeIn(row, "@ID")
			for _, n := range row.All("Assign") {
				s.assign(n, e, n.Need("Day", "Date", "Cell"), n.Need("Shift"))
			}
		}
	case "Schedule":
		for _, n := range root.All("Assignment") {
			e, _ := s.employeeIn(n, "EmployeeID")
			s.assign(n, e, n.Need("Date"), n.Need("ShiftID"))
		}
	default:
		root.Fail("this is not a roster, whose root is <Roster> or <Schedule>")
	}
	if root.RefuseUnread(); root.Err() != nil {
		return nil, root.Err()
	}
	return s.roster, nil
}

type solution struct {
	*ward
	roster *roster.Roster
}

func (s solution) assign(n *node, employee int, when, what *node) {
	day, shift := s.dayInside(when), s.shiftOrOff(what)
	if held := s.roster.At(employee, day); held != roster.Off && held != shift {
		n.Fail("employee %q already has shift %q on %s, and only one shift a day is supported",
			s.Employee(employee).ID, s.Label(held), s.Date(day).Format(time.DateOnly))
	}
	s.roster.Set(employee, day, shift)
}

// Header is what a .roster file says besides its assignments.
type Header struct {
	// Schema picks the form: <Schedule> for [Schema24], and otherwise <Roster>.
	Schema Schema
	// Instance is the instance's ID in the first form. In the second it is the path of
	// the instance's file, from the folder of the roster's.
	Instance string
	// Penalty is the roster's penalty.
	Penalty int64
}

type (
	scheduleXML struct {
		XMLName     xml.Name `xml:"Schedule"`
		ID          string   `xml:"SchedulingPeriodID,omitempty"`
		Penalty     int64
		Assignments []assignmentXML `xml:"Assignment"`
	}
	assignmentXML struct{ Date, EmployeeID, ShiftID string }

	rosterXML struct {
		XMLName xml.Name `xml:"Roster"`
		File    string   `xml:"SchedulingPeriodFile,omitempty"`
		Penalty int64
		Rows    []rowXML `xml:"Employee"`
	}
	rowXML struct {
		ID      string      `xml:",attr"`
		Assigns []assignXML `xml:"Assign"`
	}
	assignXML struct {
		Day   int
		Shift string
	}
)

// WriteRoster writes a .roster file. The <Schedule> form cannot say that a pinned shift
// is missing, so such a roster is an error there.
func WriteRoster(w io.Writer, r *roster.Roster, h Header) error {
	p := r.Period()
	schedule, rows := scheduleXML{ID: h.Instance, Penalty: h.Penalty}, rosterXML{File: h.Instance, Penalty: h.Penalty}
	for e := range p.NumEmployees() {
		row := rowXML{ID: p.Employee(e).ID}
		for day, s := range r.Row(e) {
			date, allowed := p.Date(day).Format(time.DateOnly), p.Allowed(e, day)
			if h.Schema == Schema24 && allowed.Len() == 1 && !allowed.Has(roster.Off) && !allowed.Has(s) {
				return fmt.Errorf("employee %q lacks the shift that is pinned on %s, which the <Schedule> form cannot say", row.ID, date)
			}
			if s != roster.Off {
				row.Assigns = append(row.Assigns, assignXML{day, p.Label(s)})
				schedule.Assignments = append(schedule.Assignments, assignmentXML{date, row.ID, p.Label(s)})
			}
		}
		rows.Rows = append(rows.Rows, row)
	}
	var data []byte
	var err error
	if h.Schema == Schema24 {
		data, err = xml.MarshalIndent(schedule, "", " ")
	} else {
		data, err = xml.MarshalIndent(rows, "", " ")
	}
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, data)
	}
	return err
}
