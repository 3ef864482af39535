package ask

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

const (
	// cellsPerUnit is how many changed cells count for as much as the least step of the penalty.
	cellsPerUnit = 10
	usualTime    = 1700 * time.Millisecond
)

// Why says what it takes for an employee to have one of some values on a day.
//
// It looks for the least change that grants the wish and keeps the hard rules: that with the lowest penalty, where ten
// changed cells count as the greatest common divisor of the weights. It stops at one that is no worse than the roster,
// which shows that the wish was free. Chains of swaps come first, and then the default solver, which can prove the
// answer. From a roster that is not feasible there are only the chains, and they add no hard violation.
//
// Of the options, Start, Target and Improved are not used. Without a budget it takes under 2 seconds.
func Why(ctx context.Context, obj *constraint.Objective, r *roster.Roster, employee, day int, wish roster.ShiftSet, opts search.Options) (*report.Why, error) {
	began := time.Now()
	if err := checkCell(obj, r, employee, day); err != nil {
		return nil, err
	}
	if wish = wish.Intersect(obj.Period().Everything()); wish.IsEmpty() {
		return nil, errors.New("the wish has no value of the period")
	}
	if opts.TimeLimit == 0 && opts.Evaluations == 0 {
		opts.TimeLimit = usualTime
	}
	q := &question{Why: &report.Why{Employee: employee, Day: day, Shifts: wish, Roster: r.Clone()}, obj: obj, old: r, unit: unitOf(obj)}
	var err error
	if q.levels, err = levelsOf(obj, r); err != nil {
		return nil, err
	}
	if q.isOpen() {
		if err = q.followChains(ctx); opts.TimeLimit > 0 {
			opts.TimeLimit = max(1, opts.TimeLimit-time.Since(began))
		}
		if err == nil && !q.isFree(q.Roster) && q.levels[0] == 0 {
			err = q.solve(ctx, opts)
		}
	}
	if err != nil {
		return nil, err
	}
	return q.Why, q.conclude()
}

// question is an answer in the making.
type question struct {
	*report.Why
	obj *constraint.Objective
	old *roster.Roster
	// levels are the old roster's.
	levels []int64
	unit   int64
	// chained is the best that chains have found, or nil.
	chained *roster.Roster
}

func unitOf(obj *constraint.Objective) (unit int64) {
	for _, term := range obj.Terms() {
		constraint.Repriced(term, func(c constraint.Cost) constraint.Cost {
			unit = cost.GCD(unit, c.Of(1).Penalty)
			return c
		})
	}
	return max(unit, 1)
}

// values returns those of the wish that the cell can be given.
func (q *question) values() roster.ShiftSet {
	p := q.obj.Period()
	if !p.Movable(q.Employee, q.Day).Has(q.old.At(q.Employee, q.Day)) && p.ShiftType(q.old.At(q.Employee, q.Day)).Manual {
		return roster.ShiftSet{}
	}
	return q.Shifts.Intersect(p.Allowed(q.Employee, q.Day))
}

// isOpen settles a wish that the roster has, or that the cell itself forbids.
func (q *question) isOpen() bool {
	held := q.old.At(q.Employee, q.Day)
	if q.Shifts.Has(held) || q.Shifts.Has(roster.Off) && q.obj.Period().ShiftType(held).Leave {
		q.Verdict = report.Granted
		return false
	}
	if !q.values().IsEmpty() {
		return true
	}
	q.Roster.Set(q.Employee, q.Day, slices.Collect(q.Shifts.All())[0])
	cell := constraint.ConflictMember{
		Rule: constraint.FixedCells, Employee: q.Employee, Days: roster.Span{First: q.Day, Last: q.Day},
		Detail: "the cell is pinned or restricted, has a manual shift, or the employee lacks the role",
	}
	q.Conflict = &constraint.Conflict{Members: []constraint.ConflictMember{cell, {Rule: wishName, Employee: cell.Employee, Days: cell.Days}}, Minimal: true}
	return false
}

const wishName = "the wish"

func (q *question) isFree(r *roster.Roster) bool {
	levels, err := levelsOf(q.obj, r)
	return err == nil && slices.Compare(levels, q.levels) <= 0 && q.Shifts.Has(r.At(q.Employee, q.Day))
}

// asked is the objective whose optimum is the least change. Weights too heavy to be multiplied get whole units for cells.
func (q *question) asked() (asked *constraint.Objective, err error) {
	others := constraint.Pattern{Starts: []int{q.Day}, Days: []roster.ShiftSet{q.obj.Period().Everything().Without(q.Shifts)}}
	wish := constraint.FromTerms(wishName, constraint.Forbid{Employee: q.Employee, Patterns: []constraint.Pattern{others}, Cost: constraint.Cost{Hard: true}})
	for _, factor := range []int64{cellsPerUnit, 1} {
		rules := rulesOf(q.obj, func(c constraint.Cost) constraint.Cost {
			if !c.Hard {
				c.Weight = c.Weight / q.unit * factor
			}
			return c
		})
		if asked, err = constraint.New(q.obj.Period(), append(rules, wish, constraint.KeepCloseTo(q.old))...); err == nil {
			break
		}
	}
	return asked, err
}

func (q *question) solve(ctx context.Context, opts search.Options) error {
	began := time.Now()
	asked, err := q.asked()
	if err != nil {
		return err
	}
	if opts.TimeLimit > 0 {
		opts.TimeLimit = max(1, opts.TimeLimit-time.Since(began))
	}
	// A roster at the target has a penalty no higher than the old one's.
	opts.Start, opts.Improved, opts.Target = q.Roster, nil, q.levels[len(q.levels)-1]/q.unit*cellsPerUnit+cellsPerUnit-1
	if q.obj.Priorities() != nil {
		opts.Target = 0
	}
	got, err := elk.Solve(ctx, asked, opts)
	if err != nil {
		return err
	}
	if q.Conflict, q.Proven = got.Conflict, got.Optimal; got.Score.Feasible() {
		q.Roster = got.Roster
	}
	if got.Score.Feasible() && !got.Optimal {
		return q.takeBack()
	}
	return nil
}

func (q *question) conclude() (err error) {
	if q.Diff, err = report.NewDiff(q.obj, q.old, q.Roster); err != nil {
		return err
	}
	switch {
	case q.Verdict == report.Granted:
	case q.Conflict != nil || q.Diff.Score.Hard > 0:
		q.Verdict = report.Forbidden
	case q.isFree(q.Roster):
		q.Verdict = report.Free
	}
	q.Proven = q.Proven || q.Conflict != nil || q.Verdict == report.Granted || q.Verdict == report.Free
	q.Verdict = cmp.Or(q.Verdict, report.Costly)
	if q.chained == nil {
		return nil
	}
	chain, err := report.NewDiff(q.obj, q.old, q.chained)
	if err == nil && chain.Score.Hard <= 0 && 2*len(chain.Cells) <= len(q.Diff.Cells) {
		q.Smaller = chain
	}
	return err
}
