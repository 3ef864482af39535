package constrainttest

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

func (d drawer) rawTerm() constraint.Rule {
	switch kind := d.number("kind", 0, 8); {
	case kind == 1:
		return constraint.FromTerms("count", constraint.Count{
			Employee: d.employee(), Patterns: d.patterns(), Carry: int64(d.number("carry", -2, 3)), Limits: d.limits(),
		})
	case kind == 2:
		return constraint.FromTerms("runs", d.runs())
	case kind == 3:
		return constraint.FromTerms("automaton", d.automaton())
	case kind == 4:
		return constraint.FromTerms("cover", constraint.Cover{Day: d.day(), Employees: d.some(d.p.NumEmployees()), Shifts: d.set(), Limits: d.limits(), HardAlone: d.flip("hard alone")})
	case kind == 6:
		return constraint.FromTerms("link", d.link())
	case kind == 7:
		return constraint.FromTerms("spread", d.spread())
	case kind == 8:
		return constraint.FromTerms("ratio", d.ratio())
	case kind == 5 && d.p.NumEmployees() > 1:
		e, n := d.employee(), d.p.NumEmployees()
		return constraint.FromTerms("pair", constraint.Pair{
			Employee: e, Other: (e + d.number("other", 1, n-1)) % n, Days: d.span(), Shifts: d.set(), OtherShifts: d.set(), Cost: d.cost(),
		})
	}
	return constraint.FromTerms("forbid", constraint.Forbid{Employee: d.employee(), Patterns: d.patterns(), Cost: d.cost()})
}

// some draws numbers below n, in order.
func (d drawer) some(n int) []int {
	leftOut := rapid.Uint8().Draw(d.t, "left out") // one draw for any n, so that a period can shrink
	return slices.DeleteFunc(roster.Span{Last: n - 1}.Days(), func(i int) bool { return leftOut>>(i%8)&1 == 1 })
}

func (d drawer) block(least int64) constraint.Block {
	worth := rapid.OneOf(rapid.Int64Range(least, 2), rapid.Int64Range(100*least, 200))
	return constraint.Block{
		Employees: d.some(d.p.NumEmployees()), Days: d.some(d.p.NumDays()),
		Worth: rapid.SliceOfN(worth, d.p.NumShiftTypes()+1, d.p.NumShiftTypes()+1).Draw(d.t, "worth"),
	}
}

func (d drawer) link() constraint.Link {
	link := constraint.Link{Carry: int64(d.number("carry", -3, 3)), Limits: d.limits()}
	day, oneDay := d.day(), d.flip("one day")
	for range d.number("blocks", 0, 3) {
		b := d.block(-2)
		if oneDay {
			b.Days = []int{day}
		}
		link.Blocks = append(link.Blocks, b)
	}
	return link
}

func (d drawer) spread() constraint.Spread {
	b := d.block(0)
	s := constraint.Spread{
		Employees: b.Employees, Days: b.Days, Worth: b.Worth, Limits: d.limits(),
		Shares: map[int]int64{}, Carry: map[int]int64{}, Each: d.flip("each"),
	}
	shares := rapid.SliceOfN(rapid.SampledFrom([]int64{100, 100, 50, 80, 37}), 1, 4).Draw(d.t, "shares")
	carried := rapid.SliceOfN(rapid.Int64Range(0, 3), 1, 4).Draw(d.t, "carried")
	if d.flip("has an exception") {
		s.Except = map[int][]int64{d.day(): d.block(0).Worth}
	}
	for _, e := range s.Employees {
		s.Shares[e], s.Carry[e] = shares[e%len(shares)], carried[e%len(carried)]
	}
	return s
}

func (d drawer) ratio() constraint.Ratio {
	ratio := constraint.Ratio{Employee: d.employee(), Shifts: d.set(), Limits: d.limits()}
	for i := range ratio.Limits {
		ratio.Limits[i].Bound *= 17 // from below 0 to above 100
	}
	return ratio
}

func (d drawer) limits() []constraint.Limit {
	limits := make([]constraint.Limit, d.number("limits", 1, 2))
	for i := range limits {
		limits[i] = constraint.Limit{
			Bound: int64(d.number("bound", -1, 6)), Lower: d.flip("lower"), Cost: d.cost(),
			Slack: int64(d.number("slack", 0, 2)), Step: int64(d.number("step", 0, 3)),
		}
	}
	return limits
}

func (d drawer) patterns() []constraint.Pattern {
	patterns := make([]constraint.Pattern, d.number("patterns", 0, 3))
	for i := range patterns {
		p := constraint.Pattern{Worth: int64(d.number("worth", 0, 40))}
		for range d.number("length", 1, min(4, d.p.NumDays())) {
			// Stretches that match anything make automata large.
			gap := min(d.number("gap", 0, 1)*d.number("wide", 0, 10), len(p.Days)*(d.p.NumDays()-4)/8)
			p.Days = append(append(p.Days, slices.Repeat([]roster.ShiftSet{d.p.Everything()}, max(gap, 0))...), d.set())
		}
		days, stride := d.span(), d.number("stride", 1, 7)
		for day := days.First; day+len(p.Days)-1 <= days.Last; day += stride {
			p.Starts = append(p.Starts, day)
		}
		patterns[i] = p
	}
	return patterns
}

func (d drawer) runs() constraint.Runs {
	runs := constraint.Runs{
		Employee: d.employee(), Shifts: d.set(), Except: map[int]roster.ShiftSet{d.day(): d.set()}, AnyDay: d.flip("any day"),
		Carry: int64(d.number("carry", 0, 8)), OpenStart: d.flip("open start"), OpenEnd: d.flip("open end"), Limits: d.limits(),
	}
	days, length, gap := d.span(), d.number("step length", 1, 3), d.number("gap", 0, 4)
	for day := days.First; day+length-1 <= days.Last; day += length + gap {
		runs.Steps = append(runs.Steps, roster.Span{First: day, Last: day + length - 1})
	}
	return runs
}

// automaton has few states, or too many to compile.
func (d drawer) automaton() constraint.Automaton {
	states, set := []int{2, 5, 1000}[d.number("states", 0, 2)], d.set()
	return constraint.Automaton{
		Employee: d.employee(), Start: d.number("start", -1, 1), Cost: d.cost(),
		Step: func(day, state int, s roster.Shift) (int, int64) {
			if set.Has(s) && state%2 == 0 {
				return 0, int64(day % 3)
			}
			return (7*state + 2*int(s) + day%2) % states, 0
		},
	}
}
