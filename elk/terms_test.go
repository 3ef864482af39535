package elk_test

import (
	"io"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/solving/soften"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
)

// alwaysBroken has a term of each kind that every roster of two employees and days breaks once, at a cost.
func alwaysBroken(p *roster.Period, cost c.Cost) map[string]c.Term {
	all, both, firstDay := p.Everything(), []int{0, 1}, roster.Span{}
	anything, one := []c.Pattern{{Starts: []int{0}, Days: []roster.ShiftSet{all}}}, []int64{1, 1, 1}
	atMost := func(n int64) []c.Limit { return []c.Limit{c.AtMost(n, cost)} }
	lastDay := func(day, _ int, _ roster.Shift) (int, int64) { return 0, int64(day) }
	terms := map[string]c.Term{}
	for _, term := range []c.Term{
		c.Forbid{Patterns: anything, Cost: cost},
		c.Count{Patterns: anything, Limits: atMost(0)},
		c.Ratio{Shifts: all, Limits: []c.Limit{c.AtLeast(101, cost)}},
		c.Runs{Steps: c.EachDay(p.Span()), Shifts: all, Limits: atMost(1)},
		c.Automaton{Cost: cost, Step: lastDay},
		c.Cover{Employees: both, Shifts: p.Working(), Limits: []c.Limit{c.AtLeast(3, cost)}},
		c.Pair{Other: 1, Days: firstDay, Shifts: all, OtherShifts: all, Cost: cost},
		c.Link{Blocks: []c.Block{{Employees: both, Days: both, Worth: one}}, Limits: atMost(3)},
		c.Spread{Employees: both, Days: both, Worth: one, Carry: map[int]int64{0: 1}, Limits: atMost(0)},
		c.Ring{Rows: []c.Automaton{{Cost: cost, Step: lastDay}, {Employee: 1, Cost: cost, Step: func(int, int, roster.Shift) (int, int64) { return 0, 0 }}}},
		c.Burden{Bearers: []c.Bearer{{Terms: []c.Term{c.Forbid{Patterns: anything, Cost: c.Cost{Weight: 1}}}}}, Limits: atMost(0)},
		c.Check{Days: firstDay, Cost: cost, Func: func(g c.Grid) { g.Charge(0, 0, 0, 1) }},
	} {
		terms[reflect.TypeOf(term).Name()] = term
	}
	return terms
}

func TestEveryKindOfTermPassesEverySwitch(t *testing.T) {
	if testing.Short() {
		t.Skip("its searches are not short")
	}
	p := wards.Period(2, 2)
	soft, hard := alwaysBroken(p, c.Cost{Weight: 6}), alwaysBroken(p, c.Cost{Hard: true})
	var kinds []string
	for _, path := range must.Get(filepath.Glob("../constraint/*.go")) {
		for _, match := range regexp.MustCompile(`(?m)^func \(\w+ (\w+)\) compile\(`).FindAllSubmatch(must.Get(os.ReadFile(path)), -1) {
			kinds = append(kinds, string(match[1]))
		}
	}
	if diff := cmp.Diff(slices.Sorted(slices.Values(kinds)), slices.Sorted(maps.Keys(soft))); diff != "" {
		t.Fatalf("(-kinds +tested):\n%s", diff)
	}
	for _, kind := range kinds {
		rule := c.FromTerms(kind, soft[kind])
		obj, opts := must.Get(c.New(p, rule)), elk.Options{Workers: 2, Evaluations: 1_000_000}
		if _, unit := soften.Normalise(t.Context(), obj); unit.Penalty != 6 {
			t.Errorf("%s: its weight is taken for %d", kind, unit.Penalty)
		}
		if got := must.Get(elk.Solve(t.Context(), must.Get(wards.Reweighed(obj, func(c.Cost) int64 { return 7 })), opts)); got.Score.Penalty != 7 {
			t.Errorf("%s: at a weight of 7 it costs %v", kind, got.Score)
		}
		if err := report.WriteLP(io.Discard, obj); (err != nil) != (kind == "Check") {
			t.Errorf("%s: the export says %v", kind, err)
		}
		got := must.Get(elk.Solve(t.Context(), must.Get(c.New(p, c.FromTerms(kind, hard[kind]))), opts))
		if got.Conflict == nil || got.Conflict.Members[0].Rule != kind {
			t.Errorf("%s: the conflict is %+v", kind, got.Conflict)
		}
	}
}
