package elk_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/asapxml/instance"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/elk/internal/auto"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
)

var neighbourhoods = auto.Without{"lns-days", "lns-wide"}

// ablate runs the default solver whole, and without each group of parts. Its budget is work, so the machine does not count.
func ablate(b *testing.B, name string, obj *constraint.Objective, evaluations int64, groups ...auto.Without) {
	for _, without := range append([]auto.Without{nil}, groups...) {
		b.Run(name+"/without="+strings.Join(without, "+"), func(b *testing.B) {
			all := solveSeeds(b, without.Solve, obj, elk.Options{Evaluations: evaluations, Workers: 2})
			b.ReportMetric(all.median(lastPenalty), "penalty")
			b.ReportMetric(all.median(lowerBound), "bound")
			b.ReportMetric(all.median(func(r elk.Result) float64 { return float64(r.Evaluations) / 1e6 }), "millions")
		})
	}
}

// BenchmarkAblateSolve has wards on which a short search gets far.
func BenchmarkAblateSolve(b *testing.B) {
	groups := []auto.Without{{"root"}, {"settling"}, {"walk"}, {"tree"}, {"flow"}, {"lns-days"}, {"lns-wide"}, {"negotiation"}, {"annealing"}}
	for _, path := range []string{
		"schema2.4/BCV-A.12.1.ros", "schema3/Instance9.ros", "schema3/Instance15.ros", "inrc2/text/n035w8/n035w8_1_0-8-1-6-1-7-2-0",
		"../wards/icu-2.yaml", "../wards/residents.yaml",
	} {
		ablate(b, benchdata.Name(path), objectiveAt(benchdata.Path(b, path)), 70_000_000, groups...)
	}
}

// BenchmarkAblateLong has large wards of a year.
func BenchmarkAblateLong(b *testing.B) {
	for _, path := range []string{"schema3/Instance22.ros", "schema3/Instance23.ros"} {
		ablate(b, benchdata.Name(path), objectiveAt(benchdata.Path(b, path)), 200_000_000, auto.Without{"flow"}, auto.Without{"lns-days"}, auto.Without{"lns-wide"}, auto.Without{"negotiation"})
	}
}

// BenchmarkAblateFinish has the parts that mend a good roster, in searches long enough to have one.
func BenchmarkAblateFinish(b *testing.B) {
	for _, path := range []string{"schema3/Instance8.ros", "schema3/Instance21.ros", "../wards/calls-1.yaml", "../wards/quarter-1.yaml"} {
		ablate(b, benchdata.Name(path), objectiveAt(benchdata.Path(b, path)), 400_000_000, auto.Without{"walk"}, auto.Without{"lns-days"}, auto.Without{"lns-wide"})
	}
}

// BenchmarkAblateSpecial has the parts that only rotas and functions use.
func BenchmarkAblateSpecial(b *testing.B) {
	const evaluations = 50_000_000
	ablate(b, "rota", objectiveAt("../examples/rota/ward.yaml"), evaluations, auto.Without{"rota"})
	in := must.Get(instance.Open(benchdata.Path(b, "schema3", "Instance18.ros")))
	with := func(rules ...constraint.Rule) *constraint.Objective {
		return must.Get(constraint.New(in.Period, slices.Concat(in.Rules, rules)...))
	}
	forms := weekForms(in.Period)
	function := forms[slices.IndexFunc(forms, func(f form) bool { return f.name == "PerRow" })]
	ablate(b, "learned", with(function.rules...), evaluations, auto.Without{"guide"})
	ablate(b, "unlearned", with(evenPairs.Weight(5)), evaluations, auto.Without{"annealing"})
}

// evenPairs wants employees 2i and 2i+1 to work the first shift type equally often.
var evenPairs = constraint.PerRoster("even pairs", func(g constraint.Grid) {
	p := g.Roster.Period()
	for e := 1; e < p.NumEmployees(); e += 2 {
		var more int64
		for day := range p.NumDays() {
			more += oneIf(g.Roster.At(e, day) == 1) - oneIf(g.Roster.At(e-1, day) == 1)
		}
		g.Charge(e, 0, p.NumDays()-1, max(more, -more))
	}
})
