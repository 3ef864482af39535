package report

import (
	"encoding/csv"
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
// which [ReadCSV] takes off again.
func WriteCSV(w io.Writer, r *roster.Roster) error {
	p := r.Period()
	records := [][]string{{firstHeader}}
	for day := range p.NumDays() {
		records[0] = append(records[0], p.Date(day).Format(time.DateOnly))
	}
	for e := range p.NumEmployees() {
		record := []string{textfile.Cell(p.Employee(e).ID)}
		for _, s := range r.Row(e) {
			record = append(record, textfile.Cell(p.Label(s)))
		}
		records = append(records, record)
	}
	return csv.NewWriter(w).WriteAll(records)
}
