package experiment_test

import (
	"bytes"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/experiment"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/swap/search"
)

// runs makes a record of each penalty; a negative one stands for an infeasible run.
func runs(instance, solver string, penalties ...int64) (records []experiment.Record) {
	for seed, penalty := range penalties {
		score := constraint.Score{Hard: max(0, -penalty), Penalty: max(0, penalty)}
		records = append(records, experiment.Record{
			Solver: solver, Instance: instance, Seed: uint64(seed), Budget: experiment.Budget{Workers: 1},
			Progress: search.Progress{Score: score, Elapsed: 2 * time.Second}, Trace: []search.Progress{{Score: score, Elapsed: time.Second}},
		})
	}
	return records
}

var nearly = cmp.Options{cmpopts.EquateApprox(0, 1e-9), cmpopts.EquateNaNs(), cmpopts.IgnoreUnexported(experiment.Row{})}

func TestTheFigures(t *testing.T) {
	records := slices.Concat(runs("w10", "a", -1), runs("w10", "b", 7), runs("w2", "a", 10, 12, 14, -1), runs("w2", "a", 10))
	got := must.Get(experiment.Summarise(records, experiment.SummaryOptions{BestKnown: map[string]int64{"w2": 10}}))
	none := math.NaN()
	want := []experiment.Row{
		{Instance: "w2", Solver: "a", Runs: 4, Feasible: 3, Best: 10, Mean: 12, Spread: 2, BestKnown: 10, Gap: 0.2, Success: 0.25},
		{Instance: "w10", Solver: "a", Runs: 1, Best: none, Mean: none, Spread: none, BestKnown: none, Gap: none},
		{Instance: "w10", Solver: "b", Runs: 1, Feasible: 1, Best: 7, Mean: 7, Spread: none, BestKnown: none, Gap: none, Success: 1},
	}
	for i := range want {
		want[i].Time, want[i].TimeToBest = 2*time.Second, time.Second
	}
	if diff := cmp.Diff(want, got.Rows, nearly); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestRunsWithDifferentBudgetsAreNotPooled(t *testing.T) {
	records := slices.Concat(runs("w", "a", 9), runs("w", "a", 5))
	records[1].Budget.TimeLimit = time.Minute
	if got := must.Get(experiment.Summarise(records, experiment.SummaryOptions{})); got.Compared != [2]string{"a (1m0s)", "a (no limit)"} {
		t.Errorf("got %+v", got)
	}
}

func TestTheRankTest(t *testing.T) {
	got := must.Get(experiment.Summarise(slices.Concat(
		runs("apart", "a", 1, 2, 3, 4, 5), runs("apart", "b", 6, 7, 8, 9, -1),
		runs("equal", "a", 3, 3), runs("equal", "b", 3, 3),
		runs("tied", "a", 1, 1, 1, 0), runs("tied", "b", 0, 0, 0, 0),
	), experiment.SummaryOptions{}))
	// One of the 252 ways to pick 5 of 10 is as low, and 5 of the 70 ways to pick 4 of 8 have all three 1s.
	want := []experiment.RankTest{{"apart", 1, 2.0 / 252}, {"equal", 0.5, 1}, {"tied", 0.125, 2 * 5.0 / 70}}
	if diff := cmp.Diff(want, got.Tests, nearly); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestNamesStayText(t *testing.T) {
	const name = `=1|<b>*x*`
	s := must.Get(experiment.Summarise(slices.Concat(runs(name, name, 0, 4), runs(name, "b", 0, -1)), experiment.SummaryOptions{}))
	for want, write := range map[string]func(io.Writer) error{
		`| =1\|\<b\>\*x\* |`: s.WriteMarkdown, "\n'" + name + ",'" + name + ",b,2,2,,0,2,": s.WriteCSV, "<title>=1|&lt;b&gt;*x*</title></path>": s.WriteHTML,
	} {
		var out bytes.Buffer
		must.Do(write(&out))
		if text := strings.ReplaceAll(out.String(), "'"+name, ""); !strings.Contains(out.String(), want) || strings.Contains(text, "<b>") || strings.Contains(text, "NaN") {
			t.Errorf("want %q in\n%s", want, &out)
		}
	}
}

func TestReadBestKnown(t *testing.T) {
	for _, text := range []string{
		"a,5\nb c,0\n", "Our table\n\n,Best known,Instance\n,5,a\n,0,b c\n", "\ufeff# mine, 2027\r\nname;bound;Best_Known\r\na;1;5.0\r\n\"b c\";0;0\r\nd;3;\r\n;;\r\n", "instance\tbest\na\t5\tsome, source\nb c \t 0\n",
	} {
		if diff := cmp.Diff(map[string]int64{"a": 5, "b c": 0}, must.Get(experiment.ReadBestKnown(strings.NewReader(text)))); diff != "" {
			t.Errorf("%q:\n%s", text, diff)
		}
	}
	for text, want := range map[string]string{"name,best": "no line", "a,1\nb,x": "line 2: the penalty", "a,1.5": "whole", "a,1\na,2": "both 1 and 2", "a 1": "no penalty"} {
		if _, err := experiment.ReadBestKnown(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
