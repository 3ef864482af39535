package report

import (
	"encoding/csv"
	"io"
	"strings"

	"github.com/elkroster/elkroster/roster"
)

// WriteGrid writes the bare grid that the benchmarks' site takes: a line for each employee, in order, with a
// label or nothing for each day, separated by tabs. [ReadSheet] reads it.
func WriteGrid(w io.Writer, r *roster.Roster) error {
	p, out := r.Period(), csv.NewWriter(w)
	out.Comma = '\t'
	var records [][]string
	for e := range p.NumEmployees() {
		cells := labels(r, e)
		for day, cell := range cells {
			if strings.IndexAny(cell, "<{") == 0 {
				cells[day] = "'" + cell // or the file could start like XML or JSON
			}
		}
		if records = append(records, cells); len(cells) == 1 && cells[0] == "" {
			cells[0] = roster.DayOff // a blank line would be lost
		}
	}
	return out.WriteAll(records)
}
