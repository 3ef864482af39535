package elk_test

import (
	"bytes"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/swap/search"
)

// midSizedWard is far beyond brute force, and short of staff, so that its root seldom proves its optimum. Four in five
// have rules of fairness.
func midSizedWard(seed uint64) *constraint.Objective {
	rng := rand.New(rand.NewPCG(seed, 0))
	staff := 5 + rng.IntN(5)
	p, weight := wards.Period(staff, 14), func() int64 { return 1 + rng.Int64N(5) }
	rules := []constraint.Rule{
		constraint.MaxConsecutive(4 + rng.IntN(2)).Hard(), constraint.MinConsecutive(2).Hard(), constraint.MinConsecutive(2, "-").Hard(),
		constraint.ForbidSequence("L", "D").Hard(), constraint.MaxCover(staff * 2 / 3).Weight(weight()),
		constraint.MinCover(staff*2/5, "D").Weight(20 * weight()), constraint.MinCover(1+staff/8, "L").Weight(20 * weight()),
	}
	for e := range staff {
		id, hours := p.Employee(e).ID, float64(56+4*rng.IntN(6))
		rules = append(rules, constraint.MinHours(hours-8).For(id).Hard(), constraint.MaxHours(hours).For(id).Hard(),
			constraint.MaxWeekends(1).For(id).Weight(10*weight()), constraint.MaxShifts(1+rng.IntN(4), "L").For(id).Weight(weight()))
		for range 3 {
			rules = append(rules, constraint.RequestOff(id, p.Date(rng.IntN(14))).Weight(weight()), constraint.RequestOn(id, p.Date(rng.IntN(14)), "D").Weight(weight()))
		}
	}
	return must.Get(constraint.New(p, append(rules, [][]constraint.Rule{
		nil,
		{constraint.NearFairShare(0, "L").Share(60, "0", "1").Carried(1, "2").Weight(3 * weight())},
		{constraint.FairShares(0).On(time.Saturday, time.Sunday).Weight(5 * weight())},
		{constraint.NearFairHours(2).Weight(weight()), constraint.MaxShifts(2*staff, "L").InTotal().Quadratic().Weight(weight())},
		{constraint.FairHours(4).Share(90, "0").Weight(weight()), constraint.NearFairShare(1, "L").Hard()},
	}[seed%5]...)...))
}

// solveWithCBC returns the penalty of CBC's best roster within some nodes, which is infinite if it has none.
func solveWithCBC(tb testing.TB, obj *constraint.Objective, nodes int) (penalty float64, proven bool) {
	tb.Helper()
	var text bytes.Buffer
	must.Do(report.WriteLP(&text, obj))
	model := filepath.Join(tb.TempDir(), "model.lp")
	must.Do(os.WriteFile(model, text.Bytes(), 0o600))
	log := must.Get(exec.CommandContext(tb.Context(), benchdata.Program(tb, "cbc", "coinor-cbc"), model, "cuts", "off", "maxNodes", strconv.Itoa(nodes), "solve").CombinedOutput())
	match := regexp.MustCompile(`(?m)^Objective value: +(\S+)`).FindSubmatch(log)
	if match == nil {
		return math.Inf(1), false
	}
	return math.Round(must.Get(strconv.ParseFloat(string(match[1]), 64))), bytes.Contains(log, []byte("Result - Optimal solution found"))
}

// agreement counts the wards on which CBC proves an optimum, the tree proves it too, and the root alone does not.
type agreement struct{ byCBC, byTree, needTree float64 }

// check holds each source of bounds to CBC. They start from a poor roster, since a good one would hide a bound that is too high.
func (a *agreement) check(tb testing.TB, seed uint64) {
	tb.Helper()
	obj := midSizedWard(seed)
	peer, proven := solveWithCBC(tb, obj, 3000)
	poor := must.Get(only("negotiation")(tb.Context(), obj, elk.Options{Workers: 2, Evaluations: 1_000_000, Target: 1e9}))
	got := map[string]elk.Result{}
	for name, solve := range map[string]search.Solver{"root": only("root"), "tree": only("root", "tree"), "flow": only("flow"), "auto": elk.Solve} {
		r := must.Get(solve(tb.Context(), obj, elk.Options{Workers: 2, Evaluations: 8_000_000, Start: poor.Roster}))
		if got[name] = r; float64(r.LowerBound) > peer || proven && r.Score.Feasible() && float64(r.Score.Penalty) < peer {
			tb.Errorf("ward %d: %s has %v and proves %d, but CBC has %v (optimal: %v)", seed, name, r.Score, r.LowerBound, peer, proven)
		}
	}
	if !proven {
		return
	}
	if a.byCBC++; got["tree"].Optimal {
		if a.byTree++; float64(got["root"].LowerBound) < peer {
			a.needTree++
		}
	}
}

func TestNoBoundIsAboveCBCsRoster(t *testing.T) {
	seeded.SkipLong(t)
	var a agreement
	for seed := range uint64(2) {
		a.check(t, seed)
	}
	if a.needTree == 0 {
		t.Errorf("no ward needed the tree: %+v", a)
	}
}

// BenchmarkBesideCBC checks one more ward in each iteration.
func BenchmarkBesideCBC(b *testing.B) {
	var a agreement
	for seed := uint64(0); b.Loop(); seed++ {
		a.check(b, seed)
	}
	b.ReportMetric(a.byCBC, "cbc-proves")
	b.ReportMetric(a.byTree, "tree-too")
	b.ReportMetric(a.needTree, "root-does-not")
}
