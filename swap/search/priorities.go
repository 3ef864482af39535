package search

import (
	"context"
	"slices"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// mostFactor is the most by which the weights of a level are multiplied. Past it, earlier levels are capped instead.
const mostFactor = 1e8

// InOrder lets a solver take an objective with [constraint.Objective.Priorities], as those of this module all do.
//
// It solves once for each level, with an equal part of the budget that is left. The earlier levels then weigh just
// so much that all of the present one's penalty could not pay for a loss there. [Result.Levels] has what each came to.
func (solve Solver) InOrder(ctx context.Context, obj *constraint.Objective, opts Options) (Result, error) {
	if obj == nil || obj.Priorities() == nil {
		return solve(ctx, obj, opts)
	}
	o := &ordering{obj: obj, opts: opts, began: time.Now(), priorities: obj.Priorities()}
	o.findUnits()
	for level := range o.priorities {
		stage, err := o.pose(ctx, level)
		if err != nil {
			return o.finish(), err
		}
		got, err := solve(ctx, stage.obj, o.options(ctx, level))
		if o.take(stage, got); err != nil || o.isOver() {
			return o.finish(), err
		}
	}
	return o.finish(), nil
}

// ordering is a search by priorities. A level is a place among those.
type ordering struct {
	obj        *constraint.Objective
	opts       Options
	began      time.Time
	priorities []int
	// units divide all the weights of each level.
	units []int64
	// penalties are those of the result's roster.
	result    Result
	penalties []int64
	stages    []stage
}

// stage is the search of one level.
type stage struct {
	obj *constraint.Objective
	// factors multiply the units of each level up to that one. At 0, an earlier level is kept by hard rules.
	factors []int64
	// began has the penalties of the roster that it began with.
	began []int64
	bound int64
}

func (o *ordering) levelOf(c constraint.Cost) int { return slices.Index(o.priorities, c.Priority) }

func (o *ordering) findUnits() {
	o.units = make([]int64, len(o.priorities))
	for _, term := range o.obj.Terms() {
		constraint.Repriced(term, func(c constraint.Cost) constraint.Cost {
			if !c.Hard && c.Weight > 0 {
				o.units[o.levelOf(c)] = cost.GCD(o.units[o.levelOf(c)], c.Weight)
			}
			return c
		})
	}
}

// factors returns nil if one would be too large.
func (o *ordering) factors(level int) []int64 {
	factors := make([]int64, level+1)
	factors[level] = 1
	for earlier, later := level-1, float64(0); earlier >= 0; earlier-- {
		later += float64(factors[earlier+1]) * float64(o.penalties[earlier+1]/o.units[earlier+1])
		if later >= mostFactor {
			return nil
		}
		if o.penalties[earlier] > 0 || !o.result.Score.Feasible() {
			factors[earlier] = int64(later) + 1
		}
	}
	return factors
}

func (o *ordering) pose(ctx context.Context, level int) (s stage, err error) {
	ctx = context.WithoutCancel(ctx) // a stopped search still returns a roster
	if s.began, s.factors = o.penalties, o.factors(level); s.factors != nil {
		if s.obj, err = constraint.NewContext(ctx, o.obj.Period(), o.weighed(s.factors)...); err == nil {
			return s, nil
		}
	}
	s.factors = append(make([]int64, level), 1)
	s.obj, err = constraint.NewContext(ctx, o.obj.Period(), o.weighed(s.factors)...)
	return s, err
}

// weighed returns the hard rules, and those of the levels that have factors.
func (o *ordering) weighed(factors []int64) (rules []constraint.Rule) {
	isCapped := func(level int) bool { return factors[level] == 0 && o.penalties[level] > 0 }
	for name, term := range o.obj.Terms() {
		var isAsked bool
		weighed := constraint.Repriced(term, func(c constraint.Cost) constraint.Cost {
			level := o.levelOf(c)
			switch c.Priority = 0; {
			case c.Hard || c.Weight == 0:
			case level >= len(factors) || isCapped(level):
				c.Weight = 0
			case factors[level] == 0:
				c.Weight, c.Hard = 1, true
			default:
				c.Weight = int64(min(float64(c.Weight/o.units[level])*float64(factors[level]), 2*cost.MaxNumber))
			}
			isAsked = isAsked || c.Hard || c.Weight > 0
			return c
		})
		if isAsked && name != constraint.FixedCells {
			rules = append(rules, constraint.FromTerms(name, weighed))
		}
	}
	for level := range factors {
		if isCapped(level) {
			rules = append(rules, o.cap(level))
		}
	}
	return rules
}

// cap keeps a level's penalty from rising.
func (o *ordering) cap(level int) constraint.Rule {
	var terms []constraint.Term
	for _, term := range o.obj.Terms() {
		var counts bool
		own := constraint.Repriced(term, func(c constraint.Cost) constraint.Cost {
			if c.Hard || o.levelOf(c) != level {
				return constraint.Cost{}
			}
			counts = true
			return c
		})
		if counts {
			terms = append(terms, own)
		}
	}
	return constraint.FromTerms("an earlier priority", constraint.Burden{
		Bearers: []constraint.Bearer{{Employee: constraint.Nobody, Terms: terms}},
		Limits:  []constraint.Limit{constraint.AtMost(o.penalties[level], constraint.Cost{Hard: true})},
	})
}

// options gives a level its part of the budget.
func (o *ordering) options(ctx context.Context, level int) Options {
	opts, left, before := o.opts, int64(len(o.priorities)-level), o.result.Evaluations
	if deadline, has := ctx.Deadline(); has && opts.TimeLimit == 0 {
		opts.TimeLimit = deadline.Sub(o.began)
	}
	if opts.TimeLimit != 0 {
		opts.TimeLimit = time.Duration(partOf(int64(opts.TimeLimit-time.Since(o.began)), left))
	}
	if opts.Evaluations != 0 {
		opts.Evaluations = partOf(opts.Evaluations-before, left)
	}
	if opts.Target = 0; o.result.Roster != nil {
		opts.Start = o.result.Roster
	}
	opts.Improved = func(r *roster.Roster, p Progress) { o.see(r, before, p) }
	opts.Progress = func(p Progress) {
		if o.opts.Progress != nil && o.result.Roster != nil {
			o.opts.Progress(o.progress(before, p))
		}
	}
	return opts
}

// partOf returns a budget that is spent, and not one without a limit, where nothing is left.
func partOf(budget, parts int64) int64 {
	if budget < parts {
		return -1
	}
	return budget / parts
}

func (o *ordering) progress(before int64, p Progress) Progress {
	return Progress{Score: o.result.Score, Evaluations: before + p.Evaluations, Elapsed: time.Since(o.began), FoundBy: o.result.FoundBy}
}

// see keeps a roster that is better by the true order.
func (o *ordering) see(r *roster.Roster, before int64, p Progress) {
	score, err := o.obj.Score(r)
	penalties, _ := o.obj.Penalties(r)
	isBetter := score.Hard < o.result.Score.Hard || score.Hard == o.result.Score.Hard && slices.Compare(penalties, o.penalties) < 0
	if err != nil || o.result.Roster != nil && !isBetter {
		return
	}
	o.result.Roster, o.result.Score, o.result.FoundBy, o.penalties = r, score, p.FoundBy, penalties
	o.result.Trace = traced(o.result.Trace, o.progress(before, p))
	if o.opts.Improved != nil {
		o.opts.Improved(r.Clone(), o.progress(before, p))
	}
}

func (o *ordering) take(s stage, got Result) {
	if got.Roster != nil {
		o.see(got.Roster, o.result.Evaluations, got.Progress)
	}
	s.bound = got.LowerBound
	o.stages, o.result.Evaluations = append(o.stages, s), o.result.Evaluations+got.Evaluations
	o.result.Stats, o.result.Conflict = got.Stats, got.Conflict
	if got.Stop != Optimal || o.result.Stop == "" {
		o.result.Stop = got.Stop
	}
	for _, rule := range got.LeftOut {
		if !slices.Contains(o.result.LeftOut, rule) {
			o.result.LeftOut = append(o.result.LeftOut, rule)
		}
	}
}

func (o *ordering) isOver() bool {
	if score := o.result.Score; o.opts.Target > 0 && score.Feasible() && score.Penalty <= o.opts.Target {
		o.result.Stop = TargetReached
	}
	return slices.Contains([]Stop{TargetReached, Cancelled, Infeasible}, o.result.Stop) || o.result.Roster == nil
}

// boundGiven returns the bound on its level, in units, while the earlier ones are no worse than some penalties.
func (s stage) boundGiven(penalties, units []int64) int64 {
	bound := s.bound
	for earlier, factor := range s.factors[:len(s.factors)-1] {
		if penalties[earlier] > s.began[earlier] {
			return 0
		}
		bound -= factor * (penalties[earlier] / units[earlier])
	}
	return max(bound, 0)
}

func (o *ordering) finish() Result {
	r := o.result
	r.Seed, r.Elapsed, r.Optimal = o.opts.Seed, time.Since(o.began), r.Roster != nil && r.Score.Feasible()
	for level, penalty := range o.penalties {
		var bound int64
		if level < len(o.stages) {
			bound = o.stages[level].boundGiven(o.penalties, o.units) * o.units[level]
		}
		r.Levels, r.Optimal = append(r.Levels, report.Level{Priority: o.priorities[level], Penalty: penalty, LowerBound: bound}), r.Optimal && bound == penalty
	}
	if len(r.Levels) > 0 {
		r.LowerBound = r.Levels[0].LowerBound
	}
	if r.Optimal {
		r.Stop = Optimal
	} else if r.Stop == Optimal {
		r.Stop = Stalled
	}
	return r
}
