package elk_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/elkroster/elkroster/asapxml"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/sample"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

// reportMedians solves with each seed, and reports the median penalty and bound.
func reportMedians(b *testing.B, obj *constraint.Objective, limit time.Duration) {
	b.Helper()
	all := solveSeeds(b, elk.Solve, obj, elk.Options{TimeLimit: limit})
	b.ReportMetric(all.median(lastPenalty), "penalty")
	b.ReportMetric(all.median(lowerBound), "bound")
	b.ReportMetric(all.median(elapsed), "s")
}

func BenchmarkOwnRules(b *testing.B) {
	for _, size := range []struct{ instance, seconds int }{{7, 10}, {12, 10}, {18, 10}, {20, 30}} {
		in := must.Get(asapxml.ReadFile(benchdata.Path(b, "schema3", fmt.Sprintf("Instance%d.ros", size.instance))))
		for _, rule := range ownRules {
			for _, f := range rule.forms(in.Period) {
				b.Run(fmt.Sprintf("%d/%s/%s", size.instance, rule.name, f.name), func(b *testing.B) {
					reportMedians(b, must.Get(constraint.New(in.Period, slices.Concat(in.Rules, f.rules)...)), time.Duration(size.seconds)*time.Second)
				})
			}
		}
	}
}

// rotation has posts that each need one of twice as many employees a day, for as many days as there are
// employees. Everyone can hold each post once.
func rotation(posts int, fair func(int, ...string) constraint.Rule) *constraint.Objective {
	spec := roster.Spec{Start: roster.Date(2027, 3, 1), Days: 2 * posts}
	var rules []constraint.Rule
	for i := range posts {
		id := fmt.Sprint("P", i)
		spec.Shifts = append(spec.Shifts, roster.ShiftType{ID: id, Length: 8 * time.Hour})
		spec.Employees = append(spec.Employees, roster.Employee{ID: fmt.Sprint("a", i)}, roster.Employee{ID: fmt.Sprint("b", i)})
		rules = append(rules, constraint.ExactCover(1, id).Hard(), fair(0, id))
	}
	return must.Get(constraint.New(must.Get(roster.NewPeriod(spec)), rules...))
}

// BenchmarkLinks adds rules between employees to the sample ward, whose 56 nights fall to 13 of its 14.
func BenchmarkLinks(b *testing.B) {
	p, _, err := sample.Ward()
	must.Do(err)
	var ids []string
	for e := range p.NumEmployees() - 1 {
		ids = append(ids, p.Employee(e).ID)
	}
	onNights := func(r constraint.Rule) constraint.Rule { return r.For(ids[0], ids[1:]...).Weight(20) }
	for _, c := range []struct {
		name string
		obj  *constraint.Objective
	}{
		{"rotation/FairShares", rotation(17, constraint.FairShares)},
		{"rotation/NearFairShare", rotation(17, constraint.NearFairShare)},
		{"nights/by-hand", sampleObjective(onNights(constraint.MinShifts(4, "N")), onNights(constraint.MaxShifts(5, "N")))},
		{"nights/FairShares", sampleObjective(onNights(constraint.FairShares(1, "N")))},
		{"nights/NearFairShare", sampleObjective(onNights(constraint.NearFairShare(0, "N")))},
		{"pairs", sampleObjective(constraint.Together("RN4", "RN5").Hard(), constraint.Apart("SN1", "SN2").Hard(), constraint.Mentored("PT1", "SN3").Hard())},
		{"team-hours", sampleObjective(constraint.MaxHours(150).For("PT1", "PT2", "PT3").InTotal().Weight(3))},
	} {
		b.Run(c.name, func(b *testing.B) { reportMedians(b, c.obj, 10*time.Second) })
	}
}
