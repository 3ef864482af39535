// Package report turns a scored roster into what people and other tools can use,
// and reads rosters back.
//
// [New] scores a roster; the [Report] writes it as text, JSON or a web page.
// [WriteCSV] and [WriteGrid] need only the roster. [ReadSheet] and [ReadJSON] read those forms.
package report

import (
	"cmp"
	"slices"
	"time"

	"github.com/elkroster/elkroster/constraint"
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

	obj        *constraint.Objective
	roster     *roster.Roster
	score      constraint.Score
	violations []constraint.Violation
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

// worstFirst returns the violations, dearest first and then by day.
func (r *Report) worstFirst() []constraint.Violation {
	return slices.SortedStableFunc(slices.Values(r.violations), func(a, b constraint.Violation) int {
		return cmp.Or(b.Score().Compare(a.Score()), a.Days.First-b.Days.First)
	})
}

func (r *Report) byEmployee() []constraint.Score {
	scores := make([]constraint.Score, r.obj.Period().NumEmployees())
	for _, v := range r.violations {
		if v.Employee != constraint.Nobody {
			scores[v.Employee] = scores[v.Employee].Add(v.Score())
		}
	}
	return scores
}
