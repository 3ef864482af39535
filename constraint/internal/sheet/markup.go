package sheet

import (
	"cmp"
	"encoding/json"
	"encoding/xml"
	"io"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// An earlier roster in JSON or XML is turned into a sheet, whose reader deals with other dates and other staff.

var linePrefix = regexp.MustCompile(`line \d+: `)

// gridOfMarkup returns nothing for a text that is neither JSON nor XML.
func gridOfMarkup(text string, next time.Time) (grid string, isDated bool, err error) {
	var m markup
	switch text = strings.TrimSpace(text); {
	case strings.HasPrefix(text, "{"):
		err = m.readJSON(text)
	case strings.HasPrefix(text, "<"):
		err = m.readXML(text)
	default:
		return "", false, nil
	}
	days := 0
	for _, row := range m.rows {
		days = max(days, len(row)-1)
	}
	if err != nil || days == 0 || days > roster.MaxDays || days*len(m.rows) > textfile.MaxCells {
		return "", false, cmp.Or(err, textfile.Errorf(0, "this is not a roster with 1 to %d days and at most %d cells", roster.MaxDays, textfile.MaxCells))
	}
	header, start := []string{"employee"}, cmp.Or(m.start, next.AddDate(0, 0, -days))
	for day := range days {
		header = append(header, start.AddDate(0, 0, day).Format(time.DateOnly))
	}
	return textfile.Tab{Rows: slices.Insert(m.rows, 0, header)}.CSV(), !m.start.IsZero(), nil
}

type markup struct {
	// start is zero if the days are only numbered.
	start time.Time
	// rows each have an ID and then the shifts.
	rows [][]string
}

func dateIn(text string) (time.Time, error) {
	for _, date := range textfile.Dates(strings.TrimSpace(text)) {
		if date.Form == "Ymd" {
			return date.Time(), nil
		}
	}
	return time.Time{}, textfile.Errorf(0, "%s is not a date such as 2027-03-01", textfile.Quote(text))
}

func (m *markup) readJSON(text string) (err error) {
	var doc struct {
		Format, Start string
		Version       float64
		Roster        []struct {
			Employee string
			Shifts   []string
		}
	}
	if err := json.Unmarshal([]byte(text), &doc); err != nil {
		return textfile.Errorf(0, "bad JSON: %w", err)
	}
	if doc.Format != JSONFormat || doc.Version < 1 || doc.Version > JSONVersion {
		return textfile.Errorf(0, `this is not a roster with "format": %q and a "version" of at most %d`, JSONFormat, JSONVersion)
	}
	for _, row := range doc.Roster {
		if m.rows = append(m.rows, append([]string{row.Employee}, row.Shifts...)); len(row.Shifts) != len(doc.Roster[0].Shifts) {
			return textfile.Errorf(0, "the row of %q has %d days, but the first has %d", row.Employee, len(row.Shifts), len(doc.Roster[0].Shifts))
		}
	}
	m.start, err = dateIn(doc.Start)
	return err
}

// The name and the latest version of a roster's JSON form.
const (
	JSONFormat  = "elkroster-roster"
	JSONVersion = 1
)

// assignment is of either form of a .roster file.
type assignment struct {
	EmployeeID, Date, Shift, ShiftID string
	Day                              int
	date                             time.Time
}

func assignmentsIn(text string) (all []assignment, err error) {
	var doc struct {
		Assignment []assignment
		Employee   []struct {
			ID     string `xml:",attr"`
			Assign []assignment
		}
	}
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	if strings.Count(text, "<") > textfile.MaxCells {
		return nil, textfile.Errorf(0, "there are more tags than the limit of %d", textfile.MaxCells)
	}
	if err := decoder.Decode(&doc); err != nil {
		return nil, textfile.Errorf(0, "this is not a .roster file: %w", err)
	}
	for _, e := range doc.Employee {
		for _, a := range e.Assign {
			a.EmployeeID = e.ID
			doc.Assignment = append(doc.Assignment, a)
		}
		doc.Assignment = append(doc.Assignment, assignment{EmployeeID: e.ID}) // who has no shift is still on it
	}
	return doc.Assignment, nil
}

func (m *markup) readXML(text string) error {
	all, err := assignmentsIn(text)
	for i := 0; i < len(all) && err == nil; i++ {
		if all[i].Date != "" {
			if all[i].date, err = dateIn(all[i].Date); m.start.IsZero() || all[i].date.Before(m.start) {
				m.start = all[i].date
			}
		}
	}
	places := map[string]int{}
	for i := 0; i < len(all) && err == nil; i++ {
		a := all[i]
		if _, isKnown := places[a.EmployeeID]; !isKnown {
			places[a.EmployeeID], m.rows = len(m.rows), append(m.rows, []string{a.EmployeeID})
		}
		if a.Date != "" {
			a.Day = int(a.date.Sub(m.start) / (24 * time.Hour))
		}
		if a.Day < 0 || a.Day >= roster.MaxDays || len(m.rows) > roster.MaxEmployees {
			return textfile.Errorf(0, "it has more than %d days or %d employees", roster.MaxDays, roster.MaxEmployees)
		}
		row := &m.rows[places[a.EmployeeID]]
		*row = append(*row, make([]string, max(0, a.Day+2-len(*row)))...)
		(*row)[a.Day+1] = strings.TrimSpace((*row)[a.Day+1] + " " + a.Shift + a.ShiftID)
	}
	return err
}
