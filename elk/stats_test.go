package elk_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/constraint/wardfile"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/elk/internal/auto"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/swap/search"
)

func TestStatisticsAddUpToTheResult(t *testing.T) {
	for _, obj := range []*constraint.Objective{sampleObjective(), sampleObjective(constraint.FairShares(0, "N").Weight(10)), wards.Rotating(12, 4)} {
		got := must.Get(elk.Solve(t.Context(), obj, elk.Options{Workers: 3, Evaluations: 3_000_000}))
		var sum report.PartStats
		for _, part := range got.Stats.Parts {
			sum.Evaluations += part.Evaluations
			sum.Rosters += part.Rosters
			sum.BoundGain += part.BoundGain
			if part.BoundGain > 0 && !slices.Contains([]string{"root", "tree", "flow"}, part.Name) || part.Evaluations > 0 && part.Elapsed <= 0 {
				t.Errorf("got %+v", part)
			}
		}
		if diff := cmp.Diff(report.PartStats{Evaluations: got.Evaluations, Rosters: int64(len(got.Trace) - 1), BoundGain: got.LowerBound}, sum); diff != "" {
			t.Errorf("(-result +parts):\n%s", diff)
		}
		if s := got.Stats; s.Columns == 0 || s.Graphs == 0 || s.MostArcs == 0 || s.Arcs < s.MostArcs {
			t.Errorf("got %+v", s)
		}
	}
}

func described(obj *constraint.Objective, result elk.Result) string {
	rep := must.Get(report.New(obj, result.Roster))
	rep.Search = result.ForReport("auto")
	var text strings.Builder
	must.Do(rep.WriteText(&text))
	return text.String()
}

func TestLeftOutIsWhatTheBoundLeftOut(t *testing.T) {
	if testing.Short() {
		t.Skip("its searches are not short")
	}
	obj := must.Get(constraint.New(wards.Period(6, 28), constraint.MinCover(5).Weight(3), constraint.MaxConsecutive(2).Hard(),
		constraint.FairShares(0).Named("fair"), constraint.MaxShifts(9, "L").InTotal().Named("budget")))
	for _, test := range []struct {
		without auto.Without
		want    []string
	}{{auto.Without{"flow"}, nil}, {auto.Without{"root"}, []string{"fair", "budget"}}} {
		got := must.Get(test.without.Solve(t.Context(), obj, elk.Options{Workers: 2, Evaluations: 10_000_000}))
		if diff := cmp.Diff(test.want, got.LeftOut); diff != "" || got.LowerBound == 0 || got.NoBound != "" {
			t.Errorf("without %v: bound %d, %q (-want +got):\n%s", test.without, got.LowerBound, got.NoBound, diff)
		}
	}
}

func TestTheReportSaysWhyThereIsNoBound(t *testing.T) {
	if testing.Short() {
		t.Skip("its searches are not short")
	}
	huge := []constraint.Rule{constraint.MinCover(3).Named("cover")}
	for _, modulus := range []int{101, 103, 107} {
		huge = append(huge, constraint.StateMachine("checksums", 0, func(sum int, today constraint.Cell) (int, int64) {
			return (3*sum + int(today.Shift)) % modulus, int64(sum / 100)
		}))
	}
	for _, test := range []struct {
		obj         *constraint.Objective
		evaluations int64
		want        string
	}{
		{must.Get(constraint.New(wards.Period(2, 28), huge...)), 1_000_000, "There is no lower bound: the root was given up, since the graph of"},
		{must.Get(constraint.New(wards.Period(2, 28), huge...)), 1_000_000, "The lower bound leaves out: cover; checksums."},
		{must.Get(constraint.New(wards.Period(20, 28), constraint.MinCover(21))), 10, "There is no lower bound: the search ended before it had one"},
		{must.Get(constraint.New(wards.Period(1, 3), constraint.PerRoster("fee", func(g constraint.Grid) { g.Charge(0, 0, 0, 1) }))), 100_000, "leaves out: fee"},
	} {
		got := must.Get(elk.Solve(t.Context(), test.obj, elk.Options{Workers: 2, Evaluations: test.evaluations, Memory: 64 << 20}))
		if text := described(test.obj, got); !strings.Contains(text, test.want) {
			t.Errorf("want %q in\n%s", test.want, text[strings.Index(text, "Method"):])
		}
	}
}

func TestATinyWardIsSearchedWhileThereIsABudget(t *testing.T) {
	if testing.Short() {
		t.Skip("its best roster comes late")
	}
	ward := must.Get(wardfile.ReadFile("testdata/stalled.yaml"))
	got := must.Get(elk.Solve(t.Context(), must.Get(constraint.New(ward.Period, ward.Rules...)), elk.Options{Workers: 2, Evaluations: 60_000_000, Target: 2001}))
	if got.Score != (constraint.Score{Penalty: 2001}) || got.Stop == search.Stalled {
		t.Errorf("got %v, %s", got.Score, got.Stop)
	}
}
