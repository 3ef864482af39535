package report

import (
	"io"
	"time"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

const firstHeader = "employee"

// WriteCSV writes the header "employee" and each day's ISO date, and then a line for
// each employee: the ID, and a [roster.Period.Label] or nothing for each day.
//
// An ID that a spreadsheet would take for a formula gets an apostrophe in front,
// which [ReadCSV] takes off again. A file with more than ASCII in it starts with a byte-order
// mark, without which Excel would garble it.
func WriteCSV(w io.Writer, r *roster.Roster) error {
	p := r.Period()
	records := [][]string{{firstHeader}}
	for day := range p.NumDays() {
		records[0] = append(records[0], p.Date(day).Format(time.DateOnly))
	}
	for e := range p.NumEmployees() {
		records = append(records, append([]string{textfile.Cell(p.Employee(e).ID)}, labels(r, e)...))
	}
	return textfile.WriteCSV(w, records)
}

// labels returns a row's cells for a spreadsheet.
func labels(r *roster.Roster, employee int) (cells []string) {
	for _, s := range r.Row(employee) {
		cells = append(cells, textfile.Cell(r.Period().Label(s)))
	}
	return cells
}
