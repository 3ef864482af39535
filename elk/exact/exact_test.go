package exact_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/exact"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

func TestTheRootIsTrueHoweverItIsStopped(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		obj := wards.Tiny(t)
		m := exact.New(obj)
		m.Evaluations = rapid.SampledFrom([]int64{1, 300, 30_000}).Draw(t, "evaluations")
		root, best := must.Get(m.Root(t.Context())), brute.Optimum(obj)
		if best.Feasible() && (root.Infeasible || root.Bound > best.Penalty) {
			t.Fatalf("%+v, but a roster of %v exists", root, best)
		}
	})
}

// priced has a cover that is short and a budget that binds, with weights that have a common divisor.
func priced() *constraint.Objective {
	p := wards.Period(4, 7)
	return must.Get(constraint.New(p, constraint.MinCover(2, "D").Weight(30), constraint.MaxShifts(5).Hard(), constraint.MaxConsecutive(3).Weight(10),
		constraint.MaxShifts(12).InTotal().Weight(20)))
}

// The test adds the Lagrangian up from the public prices alone.
func TestPricesAndBestRowsGiveTheBound(t *testing.T) {
	obj := priced()
	m := exact.New(obj)
	root := must.Get(m.Root(t.Context()))
	var total float64
	for e, prices := range root.CellPrices {
		total += must.Get(m.BestRow(e, prices)).Cost
	}
	for _, price := range root.Prices {
		var limits []constraint.Limit
		most := int64(28)
		switch term := price.Term.(type) {
		case constraint.Cover:
			limits, most = term.Limits, 4
		case constraint.Link:
			limits = term.Limits
		}
		least := math.Inf(1)
		for amount := range most + 1 {
			least = min(least, float64(limits[0].Of(amount).Penalty)-price.PerUnit*float64(amount))
		}
		total += least
	}
	// Two shifts are short of cover, and each costs less over the budget than unfilled.
	if !root.Converged || root.Bound != 40 || total < 30 || total > 40.01 {
		t.Errorf("converged is %v, the bound %d and the Lagrangian %g; want 40", root.Converged, root.Bound, total)
	}
}

func TestAPairHasAPriceForEachDay(t *testing.T) {
	p := wards.Period(2, 3)
	day := roster.SetOf(1)
	pair := constraint.Pair{Employee: 0, Other: 1, Days: roster.Span{First: 1, Last: 2}, Shifts: day, OtherShifts: day, Cost: constraint.Cost{Weight: 4}}
	obj := must.Get(constraint.New(p, constraint.FromTerms("pair", pair), constraint.MinCover(2, "D").Weight(10)))
	root := must.Get(exact.New(obj).Root(t.Context()))
	if len(root.Prices) != 5 || root.Bound != 8 {
		t.Fatalf("%+v, want three covers, two days of the pair and a bound of 8", root)
	}
	for i, price := range root.Prices[3:] {
		if got, _ := price.Term.(constraint.Pair); price.Rule != "pair" || got.Days != (roster.Span{First: i + 1, Last: i + 1}) {
			t.Errorf("price %d is %+v", i, price)
		}
	}
}

// ownRules returns an objective with only the terms that read one row alone.
func ownRules(obj *constraint.Objective, employee int) *constraint.Objective {
	var terms []constraint.Term
	for rule, term := range obj.Terms() {
		row := constraint.Nobody
		switch term := term.(type) {
		case constraint.Forbid:
			row = term.Employee
		case constraint.Count:
			row = term.Employee
		case constraint.Ratio:
			row = term.Employee
		case constraint.Runs:
			row = term.Employee
		case constraint.Automaton:
			row = term.Employee
		case constraint.Check:
			row = term.Employee
		}
		if row == employee && rule != constraint.FixedCells {
			terms = append(terms, term)
		}
	}
	return must.Get(constraint.New(obj.Period(), constraint.FromTerms("own", terms...)))
}

func cheapestRow(own *constraint.Objective, employee int, prices exact.CellPrices) float64 {
	least, r := math.Inf(1), roster.New(own.Period())
	var fill func(day int, paid float64)
	fill = func(day int, paid float64) {
		if day == len(prices) {
			if score := must.Get(own.Score(r)); score.Feasible() {
				least = min(least, paid+float64(score.Penalty))
			}
			return
		}
		first := r.At(employee, day)
		values := own.Period().Movable(employee, day)
		if !values.Has(first) {
			values = roster.SetOf(first)
		}
		for value := range values.All() {
			r.Set(employee, day, value)
			fill(day+1, paid+prices[day][value])
		}
		r.Set(employee, day, first)
	}
	fill(0, 0)
	return least
}

func TestBestRowAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		obj := wards.Tiny(t)
		m, p := exact.New(obj), obj.Period()
		e := rapid.IntRange(0, p.NumEmployees()-1).Draw(t, "employee")
		own := ownRules(obj, e)
		for range 3 {
			prices := exact.NewCellPrices(p)
			for _, day := range prices {
				for value := range day {
					day[value] = rapid.SampledFrom([]float64{0, -1, 2.5, -7.3, 40, -100, math.Inf(1)}).Draw(t, "price")
				}
			}
			want := cheapestRow(own, e, prices)
			got, err := m.BestRow(e, prices)
			switch {
			case errors.Is(err, exact.ErrNoRow) && math.IsInf(want, 1):
			case err != nil || got.Bound > want+1e-9 || got.Optimal && got.Cost > want+0.01:
				t.Fatalf("%+v, %v; the best costs %g", got, err, want)
			case !got.Optimal && len(own.LeftOut()) == 0:
				t.Fatalf("%+v is not proven; the best costs %g", got, want)
			}
		}
	})
}

func TestRepairAgreesWithBruteForce(t *testing.T) {
	var proven int
	rapid.Check(t, func(t *rapid.T) {
		obj := wards.Tiny(t)
		p := obj.Period()
		start := rostertest.Roster(p).Draw(t, "start")
		var cells []exact.Cell
		for i := range p.NumEmployees() * p.NumDays() {
			if rapid.IntRange(0, 3).Draw(t, "free") < 3 {
				cells = append(cells, exact.Cell{Employee: i / p.NumDays(), Day: i % p.NumDays()})
			}
		}
		isFree := func(e, day int) bool { return slices.Contains(cells, exact.Cell{Employee: e, Day: day}) }
		got, want := must.Get(exact.New(obj).Repair(t.Context(), start, cells)), brute.Around(obj, start, isFree)
		if got.Score != must.Get(obj.Score(got.Roster)) || must.Get(obj.Score(start)).Less(got.Score) {
			t.Fatalf("%v is not the roster's score, or is worse than the start", got.Score)
		}
		if got.Optimal != (want.Feasible() && len(obj.LeftOut()) == 0) || got.Optimal && got.Score != want {
			t.Fatalf("%v, optimal %v; the best is %v", got.Score, got.Optimal, want)
		}
		for i := range p.NumEmployees() * p.NumDays() {
			if e, day := i/p.NumDays(), i%p.NumDays(); !isFree(e, day) && got.Roster.At(e, day) != start.At(e, day) {
				t.Fatalf("employee %d's day %d has changed", e, day)
			}
		}
		if got.Optimal {
			proven++
		}
	})
	if proven == 0 {
		t.Error("no repair was feasible")
	}
}

func TestAStoppedCallReturnsWhatItHas(t *testing.T) {
	obj := priced()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m, start := exact.New(obj), roster.New(obj.Period())
	if root := must.Get(m.Root(ctx)); root.Converged || root.Bound != 0 {
		t.Errorf("the root is %+v", root)
	}
	if got := must.Get(m.Repair(ctx, start, []exact.Cell{{}})); got.Optimal || !got.Roster.Equal(start) {
		t.Errorf("the repair is %+v", got)
	}
	if !must.Get(m.Root(t.Context())).Converged {
		t.Error("the model does not work after that")
	}
}

func TestAWardWithoutARosterEnds(t *testing.T) {
	p := wards.Period(3, 7)
	ofOneRow := must.Get(constraint.New(p, constraint.MinShifts(5).Hard(), constraint.MaxConsecutive(1).Hard()))
	if root := must.Get(exact.New(ofOneRow).Root(t.Context())); !root.Infeasible {
		t.Errorf("%+v, want infeasible", root)
	}
	ofAll := must.Get(constraint.New(p, constraint.MaxShifts(3).Hard(), constraint.MinCover(2).Hard()))
	if root := must.Get(exact.New(ofAll).Root(t.Context())); root.Converged || root.Bound < 1000 {
		t.Errorf("converged is %v and the bound %d, want one that rises without end", root.Converged, root.Bound)
	}
}

func TestBadArgumentsAreErrors(t *testing.T) {
	obj := priced()
	m, p := exact.New(obj), obj.Period()
	with := func(price float64) exact.CellPrices {
		prices := exact.NewCellPrices(p)
		prices[2][1] = price
		return prices
	}
	for name, prices := range map[string]exact.CellPrices{"none": nil, "NaN": with(math.NaN()), "huge": with(1e30), "-Inf": with(math.Inf(-1)), "short": with(0)[1:]} {
		if _, err := m.BestRow(0, prices); err == nil {
			t.Errorf("prices %s are taken", name)
		}
	}
	if _, err := m.BestRow(4, with(0)); err == nil {
		t.Error("a fifth employee is taken")
	}
	if _, err := m.Repair(t.Context(), roster.New(p), []exact.Cell{{Day: 7}}); err == nil {
		t.Error("an eighth day is taken")
	}
	if _, err := m.Repair(t.Context(), roster.New(wards.Period(4, 7)), nil); !errors.Is(err, constraint.ErrOtherPeriod) {
		t.Errorf("another period's roster gives %v", err)
	}
}
