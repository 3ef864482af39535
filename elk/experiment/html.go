package experiment

import (
	_ "embed"
	"html/template"
	"io"
	"slices"
	"sync"
)

//go:embed page.html
var pageSource string

var pageTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("page").Parse(pageSource)) })

type page struct {
	Runs      int
	Warnings  []string
	Solvers   []string
	Compared  [2]string
	Tests     table
	Instances []section
}

type section struct {
	Name  string
	Table table
	Pens  []pen // by row of the table
	Plot  *plot
}

// WriteHTML writes one self-contained page, without scripts: the rank tests, and for each instance its
// rows and a plot of each solver's median penalty over time.
func (s *Summary) WriteHTML(w io.Writer) error {
	out := page{Warnings: s.Warnings, Solvers: s.solvers(), Compared: s.Compared, Tests: s.testsTable()}
	for rows := s.Rows; len(rows) > 0; {
		n := 1
		for n < len(rows) && rows[n].Instance == rows[0].Instance {
			n++
		}
		part := section{Name: rows[0].Instance, Table: resultsTable(rows[:n])}
		for _, row := range rows[:n] {
			out.Runs, part.Pens = out.Runs+row.Runs, append(part.Pens, penFor(slices.Index(out.Solvers, row.Solver)))
		}
		part.Plot = newPlot(rows[:n], part.Pens)
		out.Instances, rows = append(out.Instances, part), rows[n:]
	}
	return pageTemplate().Execute(w, out)
}
