package ask

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

// MaxAlternatives is the most that can be asked for.
const MaxAlternatives = 100

// Alternatives solves for the best roster, and then for n more, each at least so many cells from all the others.
// Each search has an equal part of the budget that is left. It returns fewer if one ends without a feasible roster.
// They are in order of their scores, and none is better than the result's roster.
func Alternatives(ctx context.Context, solve search.Solver, obj *constraint.Objective, opts search.Options, n, distance int) (search.Result, []report.Alternative, error) {
	if cells := obj.Period().NumEmployees() * obj.Period().NumDays(); n < 0 || n > MaxAlternatives || distance < 1 || distance > cells {
		return search.Result{}, nil, fmt.Errorf("there can be up to %d alternatives, 1 to %d cells apart", MaxAlternatives, cells)
	}
	began := time.Now()
	best, err := solve(ctx, obj, partOf(opts, n+1, 0, 0))
	found := []report.Alternative{{Roster: best.Roster, Score: best.Score}}
	rules := rulesOf(obj, func(c constraint.Cost) constraint.Cost { return c })
	opts.Start, opts.Improved, opts.Target = best.Roster, nil, max(opts.Target, best.LowerBound)
	for left := n; left > 0 && err == nil && best.Score.Feasible() && ctx.Err() == nil; left-- {
		rules = append(rules, apartFrom(found[len(found)-1].Roster, distance))
		var apart *constraint.Objective
		var next search.Result
		if apart, err = constraint.New(obj.Period(), rules...); err == nil {
			next, err = solve(ctx, apart, partOf(opts, left, time.Since(began), best.Evaluations))
		}
		if best.Evaluations += next.Evaluations; err != nil || !next.Score.Feasible() {
			break
		}
		found = append(found, report.Alternative{Roster: next.Roster, Score: next.Score})
	}
	if err != nil {
		return best, nil, err
	}
	best.Elapsed = time.Since(began)
	return ranked(obj, best, found)
}

// partOf divides what is left of a budget.
func partOf(opts search.Options, parts int, elapsed time.Duration, evaluations int64) search.Options {
	if opts.TimeLimit > 0 {
		opts.TimeLimit = max(1, (opts.TimeLimit-elapsed)/time.Duration(parts))
	}
	if opts.Evaluations > 0 {
		opts.Evaluations = max(1, (opts.Evaluations-evaluations)/int64(parts))
	}
	return opts
}

// rulesOf restates an objective with other costs.
func rulesOf(obj *constraint.Objective, change func(constraint.Cost) constraint.Cost) (rules []constraint.Rule) {
	for name, term := range obj.Terms() {
		if name != constraint.FixedCells {
			rules = append(rules, constraint.FromTerms(name, constraint.Repriced(term, change)))
		}
	}
	return rules
}

func apartFrom(r *roster.Roster, distance int) constraint.Rule {
	p := r.Period()
	link := constraint.Link{Limits: []constraint.Limit{constraint.AtLeast(int64(distance), constraint.Cost{Hard: true})}}
	for e := range p.NumEmployees() {
		days := make([][]int, p.NumShiftTypes()+1)
		for day, s := range r.Row(e) {
			days[s] = append(days[s], day)
		}
		for s := range days {
			if days[s] != nil {
				differs := slices.Repeat([]int64{1}, len(days))
				differs[s] = 0
				link.Blocks = append(link.Blocks, constraint.Block{Employees: []int{e}, Days: days[s], Worth: differs})
			}
		}
	}
	return constraint.FromTerms("apart from another roster", link)
}

// ranked lets an alternative that is better take the result's place.
func ranked(obj *constraint.Objective, best search.Result, found []report.Alternative) (search.Result, []report.Alternative, error) {
	levels := map[*roster.Roster][]int64{}
	for i, a := range found {
		var err error
		if levels[a.Roster], err = levelsOf(obj, a.Roster); err != nil {
			return best, nil, err
		}
		found[i].Distance = obj.Period().NumEmployees() * obj.Period().NumDays()
		for _, other := range slices.Delete(slices.Clone(found), i, i+1) {
			found[i].Distance = min(found[i].Distance, distanceOf(a.Roster, other.Roster))
		}
	}
	slices.SortStableFunc(found, func(a, b report.Alternative) int { return slices.Compare(levels[a.Roster], levels[b.Roster]) })
	if found[0].Roster != best.Roster {
		best.Roster, best.Score, best.Levels = found[0].Roster, found[0].Score, nil
		best.Optimal = obj.Priorities() == nil && best.Score.Penalty <= best.LowerBound
		best.Trace = append(best.Trace, best.Progress)
	}
	return best, found[1:], nil
}

// levelsOf returns the numbers by which rosters are compared, in order.
func levelsOf(obj *constraint.Objective, r *roster.Roster) ([]int64, error) {
	score, err := obj.Score(r)
	if err != nil {
		return nil, err
	}
	penalties, err := obj.Penalties(r)
	return slices.Concat([]int64{score.Hard}, penalties, []int64{score.Penalty}), err
}

func distanceOf(a, b *roster.Roster) (cells int) {
	for e := range a.Period().NumEmployees() {
		for day, s := range a.Row(e) {
			if s != b.At(e, day) {
				cells++
			}
		}
	}
	return cells
}
