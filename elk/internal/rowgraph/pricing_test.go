package rowgraph

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

const (
	scale = Scale(fractionBits)
	unit  = 1 << fractionBits
)

func newSolver() *Solver {
	return &Solver{Widenings: 3, Builder: Builder{Scale: scale, Ceiling: math.MaxInt64, MaxArcs: 1 << 20, Budget: func(int) bool { return true }}}
}

// trial is one employee's rules, with prices and a solver.
type trial struct {
	*Solver
	row     Row
	state   *engine.State
	first   int
	domains []roster.ShiftSet
	extra   []int64 // the prices beyond the cells' own costs
	prices  []int64
}

func drawTrial(t *rapid.T) trial {
	p := rostertest.Period(rostertest.Shape{MaxEmployees: 1, MaxDays: 8, MaxShiftTypes: 2, Free: true}).Draw(t, "period")
	rules := append(constrainttest.Rules(p).Draw(t, "rules"), constraint.MaxShifts(3).Quadratic(), constraint.MinHours(14).Weight(2))
	for range rapid.IntRange(0, 2).Draw(t, "prefixes") {
		last := p.Date(rapid.IntRange(0, p.NumDays()-1).Draw(t, "last day"))
		rules = append(rules, constraint.MaxHours(float64(rapid.IntRange(0, 30).Draw(t, "hours"))).Between(p.Date(0), last).Hard())
	}
	state := engine.Of(must.Get(must.Get(constraint.New(p, rules...)).NewState(rostertest.Roster(p).Draw(t, "roster"))))
	days := rostertest.Span(p).Draw(t, "window")
	if state.HasChecks(0) {
		t.Skip("graphs leave functions out")
	}
	s, domains := newSolver(), make([]roster.ShiftSet, days.Len())
	for day := range domains {
		domains[day] = p.Everything().Without(roster.SetOf(roster.Shift(rapid.IntRange(0, 9).Draw(t, "banned value"))))
	}
	g, cells := s.New(state.Row(0), p.NumShiftTypes()+1, Window{
		Row: state.Roster().Row(0), First: days.First, Domains: domains, Periodic: rapid.Bool().Draw(t, "periodic"),
	})
	extra := rapid.SliceOfN(rapid.Int64Range(-9*unit, 9*unit), len(cells), len(cells)).Draw(t, "prices")
	for i := range cells {
		cells[i] += extra[i]
	}
	return trial{s, NewRow(g), state, days.First, domains, extra, cells}
}

// cost returns what the evaluator charges for a row, with the prices.
func (c trial) cost(t *rapid.T, shifts []roster.Shift) int64 {
	score := c.state.RowScore(0, c.first, shifts)
	if score.Hard > 0 {
		return Banned
	}
	if scale.Price(score.Penalty) > MaxPrice {
		t.Skip("graphs charge less for such a row")
	}
	total := score.Penalty * unit
	for day, s := range shifts {
		if !c.domains[day].Has(s) {
			return Banned
		}
		total += c.extra[day*c.row.width+int(s)]
	}
	return total
}

func (c trial) enumerate(visit func([]roster.Shift)) {
	shifts := make([]roster.Shift, len(c.row.layers))
	for day := 0; day < len(shifts); {
		visit(shifts)
		for day = 0; day < len(shifts); day++ {
			if shifts[day] = (shifts[day] + 1) % roster.Shift(c.row.width); shifts[day] != 0 {
				break
			}
		}
	}
}

func (c trial) has(shifts []roster.Shift) bool {
	return c.row.size > 0 && c.walk(c.row.Graph, func(day int, a arc) bool { return a.value == c.row.standIn(day, shifts[day]) })
}

func TestTheBestRowEqualsThatOfEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := drawTrial(t)
		want := int64(Banned)
		c.enumerate(func(shifts []roster.Shift) { want = min(want, c.cost(t, shifts)) })
		// The counters are held from the start, held when needed, or left to multipliers and labels, without or with a completion.
		switch rapid.IntRange(0, 3).Draw(t, "counters") {
		case 0:
			for i := 0; i < len(c.row.counters) && c.row.Size() > 0; i++ {
				if c.row.counters[i].over != nil {
					c.row.Graph = c.product(c.row.Graph, i)
				}
			}
		case 1:
			c.MaxArcs, c.IsThorough = 0, true
		case 2:
			c.MaxArcs, c.IsThorough, c.MaxEntries = 0, true, 1<<20
		}
		best, bound := int64(Banned), int64(-Banned)
		for call := 0; call < 40 && bound < best; call++ {
			var feasible bool
			bound, feasible = c.Best(&c.row, c.prices, best, func(shifts []roster.Shift) { best = min(best, c.cost(t, shifts)) })
			if !feasible {
				bound = Banned
			}
			if bound > want {
				t.Fatalf("the bound is %d, but a row costs %d", bound, want)
			}
		}
		if best != want || bound != want {
			t.Fatalf("best %d and bound %d, want %d", best, bound, want)
		}
	})
}

func TestACompletionIsTrueAndExactForItsCounter(t *testing.T) {
	var completed int
	rapid.Check(t, func(t *rapid.T) {
		c := drawTrial(t)
		want := int64(Banned)
		c.enumerate(func(shifts []roster.Shift) { want = min(want, c.cost(t, shifts)) })
		c.MaxArcs, c.MaxEntries = 0, 1<<20
		for range 3 {
			c.Best(&c.row, c.prices, Banned, func([]roster.Shift) {})
		}
		prices := c.fold(c.row.Graph, c.prices)
		if feasible, _ := c.relax(&c.row, prices); !feasible || want == Banned || c.row.toComplete() == nil {
			return
		}
		c.labelling.completed = 0
		for _, counter := range c.row.toComplete() {
			if bound := c.complete(&c.row, counter, prices, want+1); bound > want {
				t.Fatalf("a completion proves %d, and the best row costs %d", bound, want)
			}
		}
		completed++
		isAlone := len(c.row.counters) == 1
		if got, _, _ := c.label(&c.row, 1, prices, want+1, func([]roster.Shift) {}); got > want || isAlone && got != want {
			t.Fatalf("one label gives a bound of %d, and the best row costs %d", got, want)
		}
	})
	if completed == 0 && !testing.Short() { // a short run draws too few rows
		t.Error("no row had a counter to complete")
	}
}

func TestPruningKeepsEveryRowWithinTheLimit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := drawTrial(t)
		limit, _ := c.Best(&c.row, c.prices, Banned, func([]roster.Shift) {})
		limit += rapid.Int64Range(0, 12*unit).Draw(t, "slack")
		c.Prune(&c.row, c.prices, limit)
		c.enumerate(func(shifts []roster.Shift) {
			if cost := c.cost(t, shifts); cost <= limit && cost < Banned && !c.has(shifts) {
				t.Fatalf("%v costs %d, within %d, and is gone", shifts, cost, limit)
			}
		})
	})
}
