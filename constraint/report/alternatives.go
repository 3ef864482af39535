package report

import (
	"fmt"
	"io"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// Alternative is a feasible roster that would do in place of the best.
type Alternative struct {
	// Roster is of the best one's period, and Score is its score.
	Roster *roster.Roster
	Score  constraint.Score
	// Distance is the fewest cells in which it differs from the best or from another alternative.
	Distance int
}

type jsonAlternative struct {
	Penalty  int64     `json:"penalty"`
	Gap      int64     `json:"gap"`
	Distance int       `json:"distance"`
	Rows     []jsonRow `json:"roster"`
}

// gap returns the penalty that an alternative has above the report's roster.
func (r *Report) gap(a Alternative) int64 { return a.Score.Penalty - r.score.Penalty }

func (r *Report) writeAlternatives(table io.Writer) {
	for i, a := range r.Alternatives {
		if i == 0 {
			fmt.Fprint(table, "\nAlternative\tPenalty\tGap\tCells apart from any other\n")
		}
		gap := fmt.Sprintf("%+d", r.gap(a))
		if r.score.Penalty > 0 {
			gap += fmt.Sprintf(" (%.1f%%)", 100*float64(r.gap(a))/float64(r.score.Penalty))
		}
		fmt.Fprintf(table, "%d\t%d\t%s\t%d\n", i+1, a.Score.Penalty, gap, a.Distance)
	}
}
