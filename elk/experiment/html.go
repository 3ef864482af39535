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
	Runs                     int
	Warnings                 []string
	Solvers                  []string
	Compared                 [2]string
	Tests, Standings, Paired table
	Profile                  *profile
	Instances                []section
}

type section struct {
	Name  string
	Table table
	Pens  []pen // by row of the table
	Plot  *plot
}

// WriteHTML writes one self-contained page, without scripts: the comparison across instances, the rank tests, and for
// each instance its rows and a plot of each solver's median penalty over time.
func (s *Summary) WriteHTML(w io.Writer) error {
	out := page{
		Warnings: s.Warnings, Solvers: s.solvers(), Compared: s.Compared,
		Tests: s.testsTable(), Standings: s.standingsTable(), Paired: s.pairedTable(), Profile: s.profile(),
	}
	for _, rows := range byInstance(s.Rows) {
		part := section{Name: rows[0].Instance, Table: resultsTable(rows)}
		for _, row := range rows {
			out.Runs, part.Pens = out.Runs+row.Runs, append(part.Pens, penFor(slices.Index(out.Solvers, row.Solver)))
		}
		part.Plot = newPlot(rows, part.Pens)
		out.Instances = append(out.Instances, part)
	}
	return pageTemplate().Execute(w, out)
}
