package conflict

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

var hard = constraint.Cost{Hard: true}

// piece is a hard part of a term.
type piece struct {
	// rows are the employees that it reads, on some days or, if it remembers, on all up to those.
	rows      []int
	days      roster.Span
	remembers bool
	term      constraint.Term
	// cut, if not nil, returns what the term asks of fewer days, or nil if that is nothing. It is never more than the term asks.
	cut func(days roster.Span) constraint.Term
	// daily says that the term asks just what its single days do.
	daily  bool
	detail string
}

func (p piece) within(days roster.Span) constraint.Term {
	days = days.Intersect(p.days)
	switch {
	case days == p.days:
		return p.term
	case days.Len() == 0 || p.cut == nil:
		return nil
	}
	return p.cut(days)
}

// piecesOf returns none for a soft term. They have no weights, which mean nothing to feasibility.
func piecesOf(p *roster.Period, term constraint.Term) []piece {
	switch t := term.(type) {
	case constraint.Forbid:
		return forbidden(t)
	case constraint.Count:
		return counted(p, t)
	case constraint.Ratio:
		t.Limits = hardLimits(t.Limits)
		return only(len(t.Limits) > 0, piece{rows: []int{t.Employee}, days: p.Span(), term: t, detail: describe(constraint.Unit{Name: "per cent"}, t.Limits)})
	case constraint.Runs:
		t.Limits = hardLimits(t.Limits)
		return only(len(t.Limits) > 0, runs(t))
	case constraint.Automaton:
		return only(t.Cost.Hard, automaton(p, t))
	case constraint.Cover:
		t.Limits = hardLimits(t.Limits)
		return only(len(t.Limits) > 0, piece{rows: t.Employees, days: oneDay(t.Day), term: t, daily: true, detail: describe(constraint.Unit{Name: "on " + t.Name(p)}, t.Limits)})
	case constraint.Link:
		t.Limits = hardLimits(t.Limits)
		return only(len(t.Limits) > 0, ofBlocks(p, t, t.Blocks))
	case constraint.Spread:
		t.Limits = hardLimits(t.Limits)
		cells := constraint.Block{Employees: t.Employees, Days: t.Days}
		if t.Patterns != nil {
			cells.Days = p.Span().Days()
		}
		return only(len(t.Limits) > 0, ofBlocks(p, t, []constraint.Block{cells}))
	case constraint.Ring:
		whole := piece{days: p.Span(), term: constraint.Repriced(t, func(constraint.Cost) constraint.Cost { return hard })}
		for _, a := range t.Rows {
			whole.rows = append(whole.rows, a.Employee)
		}
		return only(t.Rows[0].Cost.Hard, whole)
	case constraint.Burden:
		t.Limits = hardLimits(t.Limits)
		return only(len(t.Limits) > 0, piece{rows: roster.Span{Last: p.NumEmployees() - 1}.Days(), days: p.Span(), term: t})
	case constraint.Pair:
		cut := func(days roster.Span) constraint.Term { u := t; u.Days, u.Cost = days, hard; return u }
		return only(t.Cost.Hard, piece{rows: []int{t.Employee, t.Other}, days: t.Days, term: cut(t.Days), cut: cut, daily: true})
	case constraint.Check:
		return only(t.Cost.Hard, check(p, t))
	}
	panic(fmt.Sprintf("conflict: the pieces of a %T are not known", term))
}

func only(isHard bool, p piece) []piece {
	if !isHard {
		return nil
	}
	return []piece{p}
}

func hardLimits(limits []constraint.Limit) (kept []constraint.Limit) {
	for _, l := range limits {
		if l.Cost.Hard {
			l.Cost = hard
			kept = append(kept, l)
		}
	}
	return kept
}

func describe(unit constraint.Unit, limits []constraint.Limit) string {
	var words []string
	for _, l := range limits {
		side, bound := "at most", l.Bound+l.Slack
		if l.Lower {
			side, bound = "at least", l.Bound-l.Slack
		}
		words = append(words, strings.TrimSpace(fmt.Sprintf("%s %.6g %s", side, float64(bound)/float64(max(unit.Per, 1)), unit.Name)))
	}
	return strings.Join(words, " and ")
}

func oneDay(day int) roster.Span { return roster.Span{First: day, Last: day} }

// noDays is the hull of nothing.
var noDays = roster.Span{First: roster.MaxDays, Last: -1}

func hull(a, b roster.Span) roster.Span {
	return roster.Span{First: min(a.First, b.First), Last: max(a.Last, b.Last)}
}

func daysOf(patterns []constraint.Pattern) roster.Span {
	days := noDays
	for _, p := range patterns {
		if len(p.Starts) > 0 {
			days = hull(days, roster.Span{First: p.Starts[0], Last: p.Starts[len(p.Starts)-1] + len(p.Days) - 1})
		}
	}
	return days
}

// inside returns the matches that lie wholly on some days.
func inside(patterns []constraint.Pattern, days roster.Span) (kept []constraint.Pattern) {
	for _, p := range patterns {
		first, _ := slices.BinarySearch(p.Starts, days.First)
		if end, _ := slices.BinarySearch(p.Starts, days.Last-len(p.Days)+2); first < end {
			p.Starts = p.Starts[first:end]
			kept = append(kept, p)
		}
	}
	return kept
}

func isLong(p constraint.Pattern) bool { return len(p.Days) > 1 }

func forbidden(t constraint.Forbid) []piece {
	cut := func(days roster.Span) constraint.Term {
		if patterns := inside(t.Patterns, days); patterns != nil {
			return constraint.Forbid{Employee: t.Employee, Patterns: patterns, Cost: hard}
		}
		return nil
	}
	days := daysOf(t.Patterns)
	if !t.Cost.Hard || days.Len() == 0 {
		return nil
	}
	return []piece{{rows: []int{t.Employee}, days: days, term: cut(days), cut: cut, daily: !slices.ContainsFunc(t.Patterns, isLong), detail: t.Reason}}
}

// counted has a piece for each limit. A maximum also holds for a part of its days.
func counted(p *roster.Period, whole constraint.Count) (pieces []piece) {
	days := daysOf(whole.Patterns)
	if days.Len() == 0 {
		days = p.Span()
	}
	for _, l := range hardLimits(whole.Limits) {
		t := whole
		t.Limits = []constraint.Limit{l}
		one := piece{rows: []int{t.Employee}, days: days, term: t, detail: describe(t.Unit, t.Limits)}
		if !l.Lower && l.Of(t.Carry).Feasible() {
			one.daily = !l.Of(t.Carry+1).Feasible() && !slices.ContainsFunc(t.Patterns, isLong)
			one.cut = func(days roster.Span) constraint.Term {
				u := t
				u.Patterns = inside(t.Patterns, days)
				if u.Patterns == nil {
					return nil
				}
				return u
			}
		}
		pieces = append(pieces, one)
	}
	return pieces
}

func runs(t constraint.Runs) piece {
	whole := piece{rows: []int{t.Employee}, term: t, detail: describe(t.Unit, t.Limits)}
	if len(t.Steps) == 0 {
		return whole
	}
	whole.days = hull(t.Steps[0], t.Steps[len(t.Steps)-1])
	whole.cut = func(days roster.Span) constraint.Term {
		u := t
		u.Steps = slices.DeleteFunc(slices.Clone(t.Steps), func(step roster.Span) bool { return step.Intersect(days) != step })
		if len(u.Steps) == 0 {
			return nil
		}
		if u.Steps[0] != t.Steps[0] {
			u.Carry, u.OpenStart = 0, true
		}
		u.OpenEnd = u.OpenEnd || days.Last < whole.days.Last
		return u
	}
	return whole
}

// automaton is cut by the days on which its breaches are shown.
func automaton(p *roster.Period, t constraint.Automaton) piece {
	t.Cost = hard
	return piece{rows: []int{t.Employee}, days: p.Span(), remembers: true, term: t, cut: func(days roster.Span) constraint.Term {
		window := cmp.Or(t.Window, p.NumDays())
		if days.First > 0 && days.Len() < window {
			return nil
		}
		u := t
		u.Step = func(day, state int, s roster.Shift) (int, int64) {
			if day > days.Last {
				return 0, 0
			}
			next, breach := t.Step(day, state, s)
			if max(0, day+1-window) < days.First {
				return next, 0
			}
			return next, breach
		}
		return u
	}}
}

func ofBlocks(p *roster.Period, t constraint.Term, blocks []constraint.Block) piece {
	all := piece{days: noDays, term: t}
	for _, b := range blocks {
		all.rows = append(all.rows, b.Employees...)
		if len(b.Days) > 0 {
			all.days = hull(all.days, roster.Span{First: b.Days[0], Last: b.Days[len(b.Days)-1]})
		}
	}
	if all.days.Len() == 0 {
		all.days = p.Span()
	}
	all.daily = all.days.Len() == 1
	return all
}

// check shows the function a roster of its own period, whose pins and leave it may ask about.
func check(p *roster.Period, t constraint.Check) piece {
	rows := []int{t.Employee}
	if t.Employee == constraint.Nobody {
		rows = roster.Span{Last: p.NumEmployees() - 1}.Days()
	}
	var own *roster.Roster
	u := constraint.Check{Employee: t.Employee, Days: t.Days, Cost: hard, Func: func(g constraint.Grid) {
		if own == nil {
			own = roster.New(p)
		}
		for _, e := range rows {
			copy(own.Row(e), g.Roster.Row(e))
		}
		g.Roster = own
		t.Func(g)
	}}
	return piece{rows: rows, days: t.Days, term: u, daily: t.Days.Len() == 1}
}
