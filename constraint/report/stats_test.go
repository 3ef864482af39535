package report_test

import (
	"strings"
	"testing"
	"time"

	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/testing/must"
)

func TestWhatASearchDidIsWritten(t *testing.T) {
	rep := smallReport("a", "b", "D", "rule")
	rep.Search.Curve[1].Elapsed = 900 * time.Millisecond
	rep.Search.Stats = &report.Stats{
		Parts:   []report.PartStats{{Name: "root", Evaluations: 90, Steps: 3, Elapsed: time.Second / 2, Rosters: 1, BoundGain: 7}},
		Columns: 5, Nodes: 1, Graphs: 2, Arcs: 30, MostArcs: 20, GivenUp: []string{"the flow, since it is large"},
	}
	var out strings.Builder
	must.Do(rep.WriteText(&out))
	must.Do(rep.WriteJSON(&out))
	for _, want := range []string{
		"root  90           0.50     3      1        7\n5 columns, 1 node. The root has 2 graphs with 30 arcs, the largest with 20.\nGiven up: the flow, since it is large.",
		"still improving at its limit",
		`"stats":{"parts":[{"name":"root","evaluations":90,"seconds":0.5,"steps":3,"rosters":1,"boundGain":7}],"columns":5,"nodes":1,"graphs":2,"arcs":30,"mostArcs":20,"givenUp":["the flow`,
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("want %q in\n%s", want, &out)
		}
	}
}
