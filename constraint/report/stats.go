package report

import (
	"fmt"
	"io"
	"slices"
	"text/tabwriter"
	"time"

	"github.com/elkroster/elkroster/constraint/report/internal/view"
)

// Stats says what a solver of several parts did. With a budget in evaluations, all but the times follow from the seed.
type Stats struct {
	// Parts are those that ran, the busiest first.
	Parts []PartStats
	// Columns counts the rows that joined a linear program, and Nodes those of the tree that were split or closed.
	Columns, Nodes int64
	// Graphs counts the different graphs of rows in the latest root. They have so many Arcs, and the largest MostArcs.
	Graphs, Arcs, MostArcs int64
	// GivenUp lists what the solver could not afford, each with its reason, in words that may change.
	GivenUp []string
}

// PartStats is what one part did, on all workers together.
type PartStats struct {
	// Name is as in [Search.FoundBy].
	Name string
	// Evaluations is its work, which it did in so many Steps.
	Evaluations, Steps int64
	// Elapsed leaves out the time for which a worker waited.
	Elapsed time.Duration
	// Rosters counts the best rosters that it found, and BoundGain is by how much it raised the lower bound.
	Rosters, BoundGain int64
}

// Equal reports whether two searches did the same work. It compares neither the times, which never repeat, nor the
// gains in the bound, which grow with the weights.
func (s Stats) Equal(other Stats) bool {
	sameWork := func(a, b PartStats) bool {
		return a.Name == b.Name && a.Evaluations == b.Evaluations && a.Steps == b.Steps && a.Rosters == b.Rosters
	}
	sizes := func(s Stats) [5]int64 { return [5]int64{s.Columns, s.Nodes, s.Graphs, s.Arcs, s.MostArcs} }
	return sizes(s) == sizes(other) && slices.EqualFunc(s.Parts, other.Parts, sameWork) && slices.Equal(s.GivenUp, other.GivenUp)
}

func (s Stats) writeText(out io.Writer) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprint(table, "\nPart\tEvaluations\tSeconds\tSteps\tRosters\tBound gain\n")
	for _, p := range s.Parts {
		fmt.Fprintf(table, "%s\t%d\t%.2f\t%d\t%d\t%d\n", oneLine(p.Name), p.Evaluations, p.Elapsed.Seconds(), p.Steps, p.Rosters, p.BoundGain)
	}
	if err := table.Flush(); err != nil {
		return err
	}
	fmt.Fprintf(out, "%s, %s. The root has %s with %s, the largest with %d.\n",
		view.Counted(s.Columns, "column"), view.Counted(s.Nodes, "node"), view.Counted(s.Graphs, "graph"), view.Counted(s.Arcs, "arc"), s.MostArcs)
	for _, what := range s.GivenUp {
		fmt.Fprintf(out, "Given up: %s.\n", oneLine(what))
	}
	return nil
}

type jsonStats struct {
	Parts    []jsonPart `json:"parts"`
	Columns  int64      `json:"columns"`
	Nodes    int64      `json:"nodes"`
	Graphs   int64      `json:"graphs"`
	Arcs     int64      `json:"arcs"`
	MostArcs int64      `json:"mostArcs"`
	GivenUp  []string   `json:"givenUp,omitempty"`
}

type jsonPart struct {
	Name        string  `json:"name"`
	Evaluations int64   `json:"evaluations"`
	Seconds     float64 `json:"seconds"`
	Steps       int64   `json:"steps"`
	Rosters     int64   `json:"rosters"`
	BoundGain   int64   `json:"boundGain"`
}

func (s Stats) toJSON() *jsonStats {
	out := &jsonStats{[]jsonPart{}, s.Columns, s.Nodes, s.Graphs, s.Arcs, s.MostArcs, s.GivenUp}
	for _, p := range s.Parts {
		out.Parts = append(out.Parts, jsonPart{p.Name, p.Evaluations, p.Elapsed.Seconds(), p.Steps, p.Rosters, p.BoundGain})
	}
	return out
}
