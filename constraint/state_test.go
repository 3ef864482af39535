package constraint_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

// walker makes and takes back moves, and holds each against the plain evaluator.
type walker struct {
	obj   *constraint.Objective
	state *constraint.State
	undos []func()
}

func (w *walker) move(t *rapid.T, predicted constraint.Score, apply func() constraint.Score, undo func()) {
	before, roster := w.state.Score(), w.state.Roster()
	if made := apply(); made != predicted || w.state.Score().Sub(before) != made {
		t.Fatalf("predicted %v and made %v, but the score went from %v to %v", predicted, made, before, w.state.Score())
	}
	w.undos = append(w.undos, func() {
		if undo(); !w.state.Roster().Equal(roster) {
			t.Fatalf("undoing gave\n%vand not\n%v", w.state.Roster(), roster)
		}
	})
}

func (w *walker) block(t *rapid.T) (employee, day, n int) {
	p := w.obj.Period()
	day = rapid.IntRange(0, p.NumDays()-1).Draw(t, "day")
	return rapid.IntRange(0, p.NumEmployees()-1).Draw(t, "employee"), day, rapid.IntRange(0, p.NumDays()-day).Draw(t, "days")
}

func (w *walker) Swap(t *rapid.T) {
	a, day, n := w.block(t)
	b := rapid.IntRange(0, w.obj.Period().NumEmployees()-1).Draw(t, "other")
	swap := func() constraint.Score { return w.state.Swap(a, b, day, n) }
	row, rowBefore := w.state.SwapRowDelta(a, b, day, n), w.rowScore(a)
	w.move(t, w.state.SwapDelta(a, b, day, n), swap, func() { swap() })
	if got := w.rowScore(a).Sub(rowBefore); got != row {
		t.Fatalf("row %d changed by %v, not by %v", a, got, row)
	}
}

// rowScore adds up the violations of rules that read one row alone.
func (w *walker) rowScore(employee int) (score constraint.Score) {
	for _, v := range must.Get(w.obj.Violations(w.state.Roster())) {
		if v.Employee == employee && !regexp.MustCompile(`^(pair|day function|spread)$|together$|fair share$`).MatchString(v.Rule) {
			score = score.Add(v.Score())
		}
	}
	return score
}

func (w *walker) Set(t *rapid.T) {
	e, day, n := w.block(t)
	shifts := rapid.SliceOfN(rostertest.Shift(w.obj.Period()), n, n).Draw(t, "shifts")
	old := w.state.Roster().Row(e)[day : day+n]
	w.move(t, w.state.SetDelta(e, day, shifts...),
		func() constraint.Score { return w.state.Set(e, day, shifts...) }, func() { w.state.Set(e, day, old...) })
}

func (w *walker) Undo(t *rapid.T) {
	if len(w.undos) == 0 {
		t.Skip("nothing to undo")
	}
	w.undos[len(w.undos)-1]()
	w.undos = w.undos[:len(w.undos)-1]
}

func (w *walker) Check(t *rapid.T) {
	r := w.state.Roster()
	var listed constraint.Score
	for _, v := range must.Get(w.obj.Violations(r)) {
		if listed = listed.Add(v.Score()); v.Cost <= 0 || v.Days.Len() == 0 || v.Days.Intersect(r.Period().Span()) != v.Days {
			t.Fatalf("a violation without a cost or a place: %+v", v)
		}
		if v.Rule == constraint.FixedCells {
			t.Fatalf("a move broke a pin: %+v", v)
		}
	}
	if plain := must.Get(w.obj.Score(r)); plain != w.state.Score() || plain != listed {
		t.Fatalf("plain %v, compiled %v, violations %v, for\n%v", plain, w.state.Score(), listed, r)
	}
}

func TestCompiledEqualsPlainAfterAnyMoves(t *testing.T) {
	shapes := []rostertest.Shape{{MaxDays: 16, Free: true}, {}, {MaxDays: 140, MaxEmployees: 3}, {MaxDays: 9, MaxShiftTypes: 70}}
	for _, shape := range shapes {
		t.Run(fmt.Sprintf("%+v", shape), func(t *testing.T) {
			t.Parallel()
			rapid.Check(t, func(t *rapid.T) {
				p := rostertest.Period(shape).Draw(t, "period")
				obj := constrainttest.Objective(p).Draw(t, "objective")
				t.Repeat(rapid.StateMachineActions(&walker{obj: obj, state: must.Get(obj.NewState(rostertest.Roster(p).Draw(t, "roster")))}))
			})
		})
	}
}

func bigWard(employees, days, shifts int) *roster.Period {
	spec := roster.Spec{Start: monday, Days: days}
	for i := range employees {
		spec.Employees = append(spec.Employees, roster.Employee{ID: fmt.Sprint("e", i), Skills: []string{fmt.Sprint(i % 3)}})
	}
	for i := range shifts {
		spec.Shifts = append(spec.Shifts, roster.ShiftType{
			ID: fmt.Sprint("s", i), Start: time.Duration(i%24) * time.Hour, Length: time.Duration(6+i%7) * time.Hour,
		})
	}
	return must.Get(roster.NewPeriod(spec))
}

// shake makes random moves, and fails unless the state then agrees with the plain evaluator.
func shake(t *testing.T, obj *constraint.Objective, moves int) *constraint.State {
	t.Helper()
	p, rng := obj.Period(), rand.New(rand.NewPCG(1, 1))
	state := must.Get(obj.NewState(roster.New(p)))
	want := state.Score()
	for range moves {
		a, b, day := rng.IntN(p.NumEmployees()), rng.IntN(p.NumEmployees()), rng.IntN(p.NumDays()-2)
		shifts := slices.Repeat([]roster.Shift{roster.Shift(rng.IntN(p.NumShiftTypes() + 1))}, 2)
		want = want.Add(state.SetDelta(a, day, shifts...))
		state.Set(a, day, shifts...)
		want = want.Add(state.SwapDelta(a, b, day, 3))
		state.Swap(a, b, day, 3)
	}
	if plain := must.Get(obj.Score(state.Roster())); plain != state.Score() || plain != want || plain == (constraint.Score{}) {
		t.Errorf("plain %v, compiled %v, sum of deltas %v", plain, state.Score(), want)
	}
	return state
}

func TestAYearOfALargeWard(t *testing.T) {
	p := bigWard(150, 365, 32)
	rules := []constraint.Rule{
		constraint.MinRest(11 * time.Hour).Hard(), constraint.MaxConsecutive(5).Hard(), constraint.MinConsecutive(2, "-"),
		constraint.MaxHours(48).PerWeek(), constraint.MinHours(1500), constraint.MaxWeekendsIn(2, 4), constraint.CompleteWeekends(),
		constraint.MaxShifts(0, "s1").For("e0", "e7"), constraint.RequestOn("e7", monday, "s2"),
	}
	for s := range p.Working().All() {
		id := p.ShiftType(s).ID // three covers a shift make more than a word's worth a day
		rules = append(rules, constraint.MaxShifts(9, id), constraint.ExactCover(3, id).Weight(100),
			constraint.MinCover(1, id).WithSkill("0"), constraint.MaxCover(1, id).WithSkill("1", "2"))
	}
	shake(t, must.Get(constraint.New(p, rules...)), 20_000)
}

func TestWeightsTooLargeToPackStayExact(t *testing.T) {
	const huge = 1e12
	shake(t, must.Get(constraint.New(bigWard(4, 30, 2),
		constraint.MaxShifts(3).Weight(huge), constraint.MaxShifts(1, "s0").Weight(huge).Hard(),
		constraint.MaxConsecutive(2).Weight(huge).Hard(), constraint.ForbidSequence("s0", "s1").Weight(huge).Hard(),
		constraint.ExactCover(1, "s0").Weight(huge).Hard(), constraint.MinCover(2, "s1").Weight(huge),
	)), 500)
}

func TestMovesDoNotAllocate(t *testing.T) {
	state := shake(t, must.Get(constraint.New(bigWard(6, 70, 3),
		constraint.MaxHours(30).PerWeek(), constraint.MinRest(12*time.Hour), constraint.MinCover(1, "s0").WithSkill("0"),
		constraint.FairShares(1), constraint.PerRow("first day", func(r constraint.Row) { r.Charge(0, 0, int64(r.Shifts[0])) }),
	)), 300)
	allocations := testing.AllocsPerRun(10, func() {
		state.SwapDelta(0, 1, 0, 9)
		state.SwapRowDelta(0, 1, 0, 9)
		state.Swap(0, 1, 0, 9)
		state.SetDelta(2, 5, 1, 2)
		state.Set(2, 5, (state.At(2, 5)+1)%4)
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestFunctionsAreCalledOnlyForWhatAMoveTouches(t *testing.T) {
	var rows, days []int
	p := bigWard(5, 10, 1)
	state := must.Get(must.Get(constraint.New(p,
		constraint.PerRow("row", func(r constraint.Row) { rows = append(rows, r.Employee) }),
		constraint.PerDay("day", func(c constraint.Column) { days = append(days, c.Day) }),
	)).NewState(roster.New(p)))
	state.Set(1, 4, 1, 1)
	rows, days = nil, nil
	state.SwapDelta(1, 3, 4, 2)
	state.SwapDelta(0, 2, 0, 10) // changes nothing
	if diff := cmp.Diff([][]int{{1, 3}, {4, 5}}, [][]int{rows, days}); diff != "" {
		t.Errorf("rows and days (-want +got):\n%s", diff)
	}
}
