package experiment

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/elkroster/elkroster/internal/textfile"
)

// table is figures as people read them. Its first Names columns are text.
type table struct {
	Names  int
	Header []string
	Rows   [][]string
}

// figure leaves NaN empty.
func figure(format string, x float64) string {
	if math.IsNaN(x) {
		return ""
	}
	return fmt.Sprintf(format, x)
}

func resultsTable(rows []Row) table {
	t := table{Names: 2, Header: []string{"Instance", "Solver", "Runs", "Feasible", "Best known", "Best", "Mean", "Spread", "Gap", "Success", "Seconds", "To best"}}
	for _, r := range rows {
		t.Rows = append(t.Rows, []string{
			r.Instance, r.Solver, fmt.Sprint(r.Runs), fmt.Sprint(r.Feasible), figure("%.0f", r.BestKnown), figure("%.0f", r.Best),
			figure("%.1f", r.Mean), figure("%.1f", r.Spread), figure("%.1f%%", 100*r.Gap), figure("%.0f%%", 100*r.Success),
			figure("%.2f", r.Time.Seconds()), figure("%.2f", r.TimeToBest.Seconds()),
		})
	}
	return t
}

const significance = 0.05

func (s *Summary) testsTable() table {
	t := table{Names: 2, Header: []string{"Instance", "Better at 5%", s.Compared[0] + " wins", "p"}}
	for _, test := range s.Tests {
		better := "neither"
		if test.P < significance && test.Wins > 0.5 {
			better = s.Compared[0]
		} else if test.P < significance {
			better = s.Compared[1]
		}
		t.Rows = append(t.Rows, []string{test.Instance, better, figure("%.0f%%", 100*test.Wins), figure("%.2g", test.P)})
	}
	return t
}

func (s *Summary) standingsTable() table {
	t := table{Names: 1, Header: []string{"Solver", "Instances", "Feasible", "Mean gap", "Mean rank"}}
	for _, r := range s.Standings {
		t.Rows = append(t.Rows, []string{r.Solver, fmt.Sprint(r.Instances), fmt.Sprint(r.Feasible), figure("%.2f%%", 100*r.MeanGap), figure("%.2f", r.MeanRank)})
	}
	return t
}

func (s *Summary) pairedTable() table {
	t := table{Names: 3, Header: []string{"Solver", "Against", "Better at 5%", "Wins", "Losses", "p", "Holm's p"}}
	for _, test := range s.PairedTests {
		verdict := "no"
		if test.Adjusted < significance {
			verdict = "yes"
		}
		t.Rows = append(t.Rows, []string{
			test.Solvers[0], test.Solvers[1], verdict, fmt.Sprint(test.Wins), fmt.Sprint(test.Losses), figure("%.2g", test.P), figure("%.2g", test.Adjusted),
		})
	}
	return t
}

// WriteMarkdown writes tables of the rows, the rank tests, the standings and the paired tests.
func (s *Summary) WriteMarkdown(w io.Writer) error {
	out := bufio.NewWriter(w)
	resultsTable(s.Rows).markdown(out)
	if len(s.Tests) > 0 {
		fmt.Fprintf(out, "\nMann-Whitney U test of %s against %s:\n\n", plainInMarkdown(s.Compared[0]), plainInMarkdown(s.Compared[1]))
		s.testsTable().markdown(out)
	}
	if len(s.Standings) > 0 {
		fmt.Fprint(out, "\nAcross instances:\n\n")
		s.standingsTable().markdown(out)
		fmt.Fprint(out, "\nWilcoxon signed-rank tests of the gaps:\n\n")
		s.pairedTable().markdown(out)
	}
	for _, warning := range s.Warnings {
		fmt.Fprintf(out, "\nWarning: %s\n", plainInMarkdown(warning))
	}
	return out.Flush()
}

// markdown pads the columns, so that the table also reads well on a terminal.
func (t table) markdown(w io.Writer) {
	lines, widths := append([][]string{t.Header}, t.Rows...), slices.Repeat([]int{3}, len(t.Header))
	for _, cells := range lines {
		for i, cell := range cells {
			widths[i] = max(widths[i], len([]rune(plainInMarkdown(cell))))
		}
	}
	var rule strings.Builder
	for i, width := range widths {
		if i < t.Names {
			widths[i] = -width // pads on the right
			rule.WriteString("|" + strings.Repeat("-", width+2))
		} else {
			rule.WriteString("|" + strings.Repeat("-", width+1) + ":")
		}
	}
	for n, cells := range lines {
		for i, cell := range cells {
			fmt.Fprintf(w, "| %*s ", widths[i], plainInMarkdown(cell))
		}
		if fmt.Fprintln(w, "|"); n == 0 {
			fmt.Fprintln(w, rule.String()+"|")
		}
	}
}

func plainInMarkdown(text string) string {
	var plain strings.Builder
	for _, r := range text {
		if unicode.IsControl(r) {
			r = ' '
		}
		if strings.ContainsRune("\\|`*_[]<>&~$", r) {
			plain.WriteByte('\\')
		}
		plain.WriteRune(r)
	}
	return plain.String()
}

// WriteCSV writes a line for each row, without rounding. The first compared solver's lines also have the
// rank test. A name that a spreadsheet would take for a formula gets an apostrophe in front.
func (s *Summary) WriteCSV(w io.Writer) error {
	lines := [][]string{{
		"instance", "solver", "against", "runs", "feasible", "best_known", "best", "mean", "spread", "gap", "success", "seconds", "seconds_to_best", "wins", "p",
	}}
	for _, r := range s.Rows {
		against, test := "", RankTest{Wins: math.NaN(), P: math.NaN()}
		if i := slices.IndexFunc(s.Tests, func(t RankTest) bool { return t.Instance == r.Instance }); i >= 0 && r.Solver == s.Compared[0] {
			against, test = s.Compared[1], s.Tests[i]
		}
		cells := []string{textfile.Cell(r.Instance), textfile.Cell(r.Solver), textfile.Cell(against)}
		for _, x := range []float64{
			float64(r.Runs), float64(r.Feasible), r.BestKnown, r.Best, r.Mean, r.Spread, r.Gap, r.Success, seconds(r.Time), seconds(r.TimeToBest), test.Wins, test.P,
		} {
			cells = append(cells, strings.TrimPrefix(strconv.FormatFloat(x, 'f', -1, 64), "NaN"))
		}
		lines = append(lines, cells)
	}
	return textfile.WriteCSV(w, lines)
}
