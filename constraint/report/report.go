// Package report turns a scored roster into what people and other tools can use,
// and reads rosters back.
//
// [New] scores a roster; the [Report] writes it as text, JSON or a web page.
// [WriteCSV] and [WriteGrid] need only the roster. [ReadSheet] and [ReadJSON] read those forms.
package report

import (
	"slices"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report/internal/view"
	"github.com/elkroster/elkroster/roster"
)

// Report is a roster with its score and violations.
type Report struct {
	// Title names the ward or instance, and may be empty.
	Title string
	// Search tells how the roster was found, and may be nil.
	Search *Search
	// Warnings begin as those of the objective; see [constraint.Objective.Warnings].
	Warnings []string
	// Earlier, if not nil, is the roster that this one replaces. Pages and workbooks mark what has changed, and
	// calendars cancel the shifts that are gone.
	Earlier *roster.Roster
	// Teams has the IDs of each team's members, for the page for staff.
	Teams map[string][]string
	// Alternatives are other rosters of the period, for the text and the JSON.
	Alternatives []Alternative

	obj        *constraint.Objective
	roster     *roster.Roster
	score      constraint.Score
	violations []constraint.Violation
	// forgiven are the hard ones of the past.
	forgiven   []constraint.Violation
	byPriority []Level
	isLaidOut  bool
}

// Search is what a report says of the search that found its roster.
type Search struct {
	// Method names the solver, and Stop says why it ended.
	Method, Stop string
	// Seed is the search's seed.
	Seed uint64
	// LowerBound is a penalty that no feasible roster is below.
	LowerBound int64
	// Optimal says that the roster meets the bound.
	Optimal bool
	// Evaluations counts the moves that were scored.
	Evaluations int64
	// Elapsed is how long the search took.
	Elapsed time.Duration
	// Curve has the best score at each time it improved.
	Curve []Point
	// FoundBy names the part of the solver that found the roster, and may be empty.
	FoundBy string
	// LeftOut names the rules that the bound does not see.
	LeftOut []string
	// NoBound says why the bound is 0, and may be empty.
	NoBound string
	// Stats, if not nil, are written in text and in JSON.
	Stats *Stats
	// Conflict is why no roster is feasible, or nil.
	Conflict *constraint.Conflict
	// Levels has one for each of the objective's priorities.
	Levels []Level
}

// Level is how a roster stands on the rules of one priority.
type Level struct {
	// Priority is 0 for the rules without one.
	Priority int
	// Penalty is the roster's. No feasible roster that is as good on each earlier level is below LowerBound.
	Penalty, LowerBound int64
}

// Point is the best score at a moment of a search.
type Point struct {
	Elapsed time.Duration
	Score   constraint.Score
	// FoundBy is as in [Search].
	FoundBy string
}

// New scores a copy of r. It fails as [constraint.Objective.Score] does.
func New(obj *constraint.Objective, r *roster.Roster) (*Report, error) {
	violations, err := obj.Violations(r)
	if err != nil {
		return nil, err
	}
	rep := &Report{Warnings: obj.Warnings(), obj: obj, roster: r.Clone(), violations: violations}
	for _, v := range violations {
		rep.score = rep.score.Add(v.Score())
	}
	if rep.forgiven, err = obj.PastViolations(r); err != nil {
		return nil, err
	}
	penalties, err := obj.Penalties(r)
	for i, penalty := range penalties {
		rep.byPriority = append(rep.byPriority, Level{Priority: obj.Priorities()[i], Penalty: penalty})
	}
	return rep, err
}

// LaidOut returns the report of a cycle on real dates, as [roster.Roster.LaidOut] has them. It keeps the score of
// one cycle, and lists no violations.
func (r *Report) LaidOut(days int) (*Report, error) {
	laidOut, err := r.roster.LaidOut(days)
	if err != nil {
		return nil, err
	}
	out := *r
	out.roster, out.violations, out.isLaidOut = laidOut, nil, true
	if out.Alternatives = nil; r.Earlier != nil {
		out.Earlier, _ = r.Earlier.LaidOut(days) // one that is no cycle has nothing to compare
	}
	out.obj, err = constraint.New(laidOut.Period())
	return &out, err
}

func (r *Report) levels() []Level {
	if r.Search != nil && r.Search.Levels != nil {
		return r.Search.Levels
	}
	return r.byPriority
}

// Roster returns the report's roster, which must not be changed.
func (r *Report) Roster() *roster.Roster { return r.roster }

// Objective returns the one that has scored the roster.
func (r *Report) Objective() *constraint.Objective { return r.obj }

// Score returns the roster's score.
func (r *Report) Score() constraint.Score { return r.score }

// ruleTotal is what one rule charges, hard or soft.
type ruleTotal struct {
	Rule        string
	Hard        bool
	Cost, Count int64
}

// byRule lists the dearest rule first, and hard before soft.
func (r *Report) byRule() []ruleTotal {
	var totals []ruleTotal
	index := map[ruleTotal]int{}
	for _, v := range r.violations {
		key := ruleTotal{Rule: v.Rule, Hard: v.Hard}
		i, ok := index[key]
		if !ok {
			i, index[key], totals = len(totals), len(totals), append(totals, key)
		}
		totals[i].Cost, totals[i].Count = totals[i].Cost+v.Cost, totals[i].Count+1
	}
	score := func(t ruleTotal) constraint.Score { return constraint.Violation{Hard: t.Hard, Cost: t.Cost}.Score() }
	slices.SortStableFunc(totals, func(a, b ruleTotal) int { return score(b).Compare(score(a)) })
	return totals
}

// byTense returns the violations that can still be mended, and those that lie in the past.
func (r *Report) byTense() (ahead, past []constraint.Violation) {
	ahead, past = slices.Clone(r.violations), slices.Clone(r.violations)
	ahead = slices.DeleteFunc(ahead, r.isPast)
	past = slices.DeleteFunc(past, func(v constraint.Violation) bool { return !r.isPast(v) })
	return view.WorstFirst(ahead), view.WorstFirst(append(past, r.forgiven...))
}

func (r *Report) isPast(v constraint.Violation) bool { return !v.Hard && r.obj.Past().Has(v.Days.Last) }
