package ask_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/internal/testing/seeded"

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/elk/ask"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

func changedBy(r *roster.Roster, cells []report.Change) *roster.Roster {
	r = r.Clone()
	for _, change := range cells {
		r.Set(change.Employee, change.Day, change.To)
	}
	return r
}

// waysToTake returns the roster in which a colleague has taken the first employee's shift, and then each with a further swap.
func waysToTake(r *roster.Roster, colleague, day int) []*roster.Roster {
	p, direct := r.Period(), r.Clone()
	direct.Set(colleague, day, r.At(0, day))
	direct.Set(0, day, roster.Off)
	ways := []*roster.Roster{direct}
	for other := range p.NumEmployees() {
		for d := range p.NumDays() {
			way := direct.Clone()
			if d != day {
				way.Set(colleague, d, r.At(other, d))
				way.Set(other, d, r.At(colleague, d))
			} else if other != 0 && other != colleague && r.At(other, d) == roster.Off {
				way.Set(other, d, r.At(colleague, d))
			}
			ways = append(ways, way)
		}
	}
	return ways
}

func TestStandInsAreInTheOrderOfBruteForce(t *testing.T) {
	var direct, bySwap, barred int
	rapid.Check(t, func(t *rapid.T) {
		p := rostertest.Period(rostertest.Shape{MinEmployees: 3, MaxEmployees: 6, MaxDays: 8, Free: true}).Draw(t, "period")
		r, day := rostertest.Roster(p).Draw(t, "roster"), rapid.IntRange(0, p.NumDays()-1).Draw(t, "day")
		r.Set(0, day, 1)
		rules := constrainttest.Rules(p).Draw(t, "rules")
		for e := 1; e < p.NumEmployees(); e++ {
			worked := len(slices.DeleteFunc(slices.Clone(r.Row(e)), func(s roster.Shift) bool { return s == roster.Off }))
			rules = append(rules, c.MaxShifts(worked+e%2).For(p.Employee(e).ID).Hard(), c.MaxConsecutive(p.NumDays()-1).For(p.Employee(e).ID))
		}
		obj := must.Get(c.New(p, rules...))
		old := must.Get(obj.Score(r))
		if !old.Feasible() || !must.Get(obj.Score(changedBy(r, []report.Change{{Day: day}}))).Feasible() {
			return
		}
		var want []c.Score
		for colleague := 1; colleague < p.NumEmployees(); colleague++ {
			var scores []c.Score
			for _, way := range waysToTake(r, colleague, day) {
				scores = append(scores, must.Get(obj.Score(way)).Sub(old))
			}
			switch best := slices.MinFunc(scores, c.Score.Compare); {
			case r.At(colleague, day) == r.At(0, day) || !best.Feasible():
				barred++
			case scores[0].Feasible():
				want, direct = append(want, scores[0]), direct+1
			default:
				want, bySwap = append(want, best), bySwap+1
			}
		}
		found := must.Get(ask.StandIns(obj, r, 0, day, roster.Off))
		var got []c.Score
		for _, candidate := range found.Candidates {
			got = append(got, must.Get(obj.Score(changedBy(r, candidate.Diff.Cells))).Sub(old))
		}
		if slices.SortFunc(want, c.Score.Compare); !slices.Equal(got, want) || len(got)+len(found.Barred) != p.NumEmployees()-1 {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
	if min(direct, bySwap, barred) == 0 && seeded.IsThorough() {
		t.Errorf("the cases are %d, %d and %d", direct, bySwap, barred)
	}
}

func TestAPartOfACombinationGoesOnTopOfAPost(t *testing.T) {
	r := roster.New(must.Get(roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, 3, 1), Days: 1, Shifts: []roster.ShiftType{{ID: "D"}, {ID: "CALL"}, {ID: "AL", Leave: true}},
		Combinations: [][]string{{"D", "CALL"}}, Employees: []roster.Employee{{ID: "a"}, {ID: "b"}, {ID: "c"}},
	})))
	for e, row := range []string{"D+CALL", "D", "AL"} {
		must.Do(r.SetRow(e, row))
	}
	obj := must.Get(c.New(r.Period(), c.ExactCover(2, "D").Hard(), c.ExactCover(1, "CALL").Hard()))
	found := must.Get(ask.StandIns(obj, r, 0, 0, 2))
	if got := changedBy(r, found.Candidates[0].Diff.Cells).String(); got != "a: D\nb: D+CALL\nc: AL\n" || found.Barred[0].BarredBy[0].Rule != c.FixedCells {
		t.Errorf("got %s and %v", got, found.Barred)
	}
}

// withCells is the objective that Why describes.
func withCells(obj *c.Objective, r *roster.Roster) *c.Objective {
	var unit int64
	for _, term := range obj.Terms() {
		c.Repriced(term, func(cost c.Cost) c.Cost {
			for weight := cost.Of(1).Penalty; weight > 0; {
				unit, weight = weight, unit%weight
			}
			return cost
		})
	}
	rules := []c.Rule{c.KeepCloseTo(r).Weight(max(unit, 1))}
	for name, term := range obj.Terms() {
		rules = append(rules, c.FromTerms(name, term).Scaled(10))
	}
	return must.Get(c.New(obj.Period(), rules...))
}

// withHardCover keeps the number who have an employee's value on a day, and the rows of most others.
func withHardCover(obj *c.Objective, r *roster.Roster, employee, day int) *c.Objective {
	p := obj.Period()
	cover := c.Cover{Day: day, Employees: roster.Span{Last: p.NumEmployees() - 1}.Days(), Shifts: roster.SetOf(r.At(employee, day))}
	cover.Limits = []c.Limit{c.AtLeast(cover.Heads(r), c.Cost{Hard: true})}
	rules := []c.Rule{c.FromTerms("cover", cover), c.KeepCloseTo(r).Except(p.Employee(employee).ID, p.Employee(0).ID).Hard()}
	for name, term := range obj.Terms() {
		rules = append(rules, c.FromTerms(name, term))
	}
	return must.Get(c.New(p, rules...))
}

func TestAProvenWhyAgreesWithBruteForce(t *testing.T) {
	proven := map[report.Verdict]int{}
	rapid.Check(t, func(t *rapid.T) {
		obj, budget := wards.Tiny(t), elk.Options{Evaluations: 500_000, Workers: 1}
		p, best := obj.Period(), must.Get(elk.Solve(t.Context(), obj, budget))
		e, day := rapid.IntRange(0, p.NumEmployees()-1).Draw(t, "employee"), rapid.IntRange(0, p.NumDays()-1).Draw(t, "day")
		wish := p.Everything().Intersect(p.Movable(e, day)).Without(roster.SetOf(best.Roster.At(e, day)))
		if !best.Score.Feasible() || wish.IsEmpty() || p.ShiftType(best.Roster.At(e, day)).Manual {
			return
		}
		if rapid.IntRange(0, 3).Draw(t, "tightness") == 0 {
			obj = withHardCover(obj, best.Roster, e, day)
		}
		wish = roster.SetOf(rapid.SampledFrom(slices.Collect(wish.All())).Draw(t, "wish"))
		got := must.Get(ask.Why(t.Context(), obj, best.Roster, e, day, wish, budget))
		weighed, score := withCells(obj, best.Roster), must.Get(obj.Score(changedBy(best.Roster, got.Diff.Cells)))
		least := brute.Among(weighed, func(r *roster.Roster) bool { return wish.Has(r.At(e, day)) })
		isRight := map[report.Verdict]bool{
			report.Free:      !best.Score.Less(score),
			report.Costly:    score.Feasible() && best.Score.Less(score) && (!got.Proven || must.Get(weighed.Score(got.Roster)) == least),
			report.Forbidden: !score.Feasible() && (!got.Proven || !least.Feasible()),
		}
		if !isRight[got.Verdict] || !wish.Has(got.Roster.At(e, day)) || score.Sub(best.Score) != got.Diff.Score {
			t.Fatalf("got %+v with %v, and the least is %v", got, score, least)
		}
		if got.Proven {
			proven[got.Verdict]++
		}
	})
	if len(proven) < 3 && !testing.Short() {
		t.Errorf("the proven verdicts are %v", proven)
	}
}

func TestAlternativesAreTheBestThatAreApart(t *testing.T) {
	r := rostertest.FromRows(t, "D D D D", "- - - -")
	obj := must.Get(c.New(r.Period(), c.ExactCover(1).Hard(), c.ExactCover(1, "D").Hard(), c.MaxShifts(0).For(r.Period().Employee(1).ID).Weight(3)))
	for distance, want := range map[int][]int64{2: {3, 3, 3}, 4: {6, 6, 6}, 8: {12}} {
		best, others, err := ask.Alternatives(t.Context(), elk.Solve, obj, elk.Options{Evaluations: 2_000_000, Workers: 2}, 3, distance)
		var got []int64
		for _, a := range others {
			if got = append(got, a.Score.Penalty); a.Distance < distance || must.Get(obj.Score(a.Roster)) != a.Score {
				t.Errorf("%d apart: got %+v", distance, a)
			}
		}
		if err != nil || !best.Roster.Equal(r) || !slices.Equal(got, want) {
			t.Errorf("%d apart: got %v, %v, want %v", distance, got, err, want)
		}
	}
}
