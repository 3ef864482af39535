package constraint

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"time"

	"github.com/elkroster/elkroster/roster"
)

// PastBefore makes the days before a date fact. Their cells must be pinned, as by [roster.Roster.PinsBefore]. A breach
// of a hard rule that lies wholly in them is no longer charged, and [Objective.PastViolations] lists it. A maximum
// that they alone pass, on a total or a run, allows nothing more. Soft rules charge as before.
func PastBefore(date time.Time) Rule {
	r := newRule("the past", 0, func(s *scope) error {
		end, _ := s.Day(date)
		switch {
		case s.Cycle() != roster.Once:
			return errors.New("a rota that repeats has none")
		case end < 0 || end > s.NumDays():
			return fmt.Errorf("%s is outside the period", date.Format(time.DateOnly))
		}
		for e := range s.NumEmployees() {
			for day := range end {
				if s.Allowed(e, day).Len() > 1 {
					return fmt.Errorf("employee %q is not pinned on %s", s.Employee(e).ID, s.Date(day).Format(time.DateOnly))
				}
			}
		}
		return nil
	})
	r.pastEnd = &date
	return r
}

// Past returns the days that [PastBefore] makes fact.
func (o *Objective) Past() roster.Span { return roster.Span{Last: o.pastDays - 1} }

// PastViolations lists the breaches of hard rules that [PastBefore] leaves out of the score. It fails as
// [Objective.Score] does.
func (o *Objective) PastViolations(r *roster.Roster) ([]Violation, error) {
	if err := o.accepts(r); err != nil {
		return nil, err
	}
	out := ledger{listing: true}
	for _, t := range o.bygone {
		out.rule = t.rule
		t.evaluate(r, &out)
	}
	return slices.DeleteFunc(out.violations, func(v Violation) bool { return !v.Hard || v.Days.Last >= o.pastDays }), out.err
}

func (o *Objective) forgivePast(rules []Rule) {
	for _, r := range rules {
		if r.pastEnd != nil {
			end, _ := o.period.Day(*r.pastEnd)
			o.pastDays = max(o.pastDays, end)
		}
	}
	if o.pastDays == 0 {
		return
	}
	h := hindsight{o.pastDays, roster.New(o.period), map[reflect.Value]stepFunc{}}
	var terms []namedTerm
	for _, t := range o.terms {
		if t.rule == FixedCells || !slices.ContainsFunc(costsOf(t.Term), func(c Cost) bool { return c.Hard }) {
			terms = append(terms, t)
			continue
		}
		bygone, ahead := h.split(t.Term)
		if bygone != nil {
			o.bygone = append(o.bygone, namedTerm{rule: t.rule, Term: bygone})
		}
		for _, t.Term = range ahead {
			terms = append(terms, t)
		}
	}
	o.terms = terms
}

type stepFunc = func(day, state int, s roster.Shift) (next int, breach int64)

// hindsight splits terms at the first day that is not past.
type hindsight struct {
	today  int
	pinned *roster.Roster
	// steps keeps automata that share a step function alike.
	steps map[reflect.Value]stepFunc
}

// split returns a term whose hard breaches in the past are those that are forgiven, or nil, and the terms that
// are still charged.
func (h hindsight) split(term Term) (bygone Term, ahead []Term) {
	if h.today == h.pinned.Period().NumDays() {
		return term, []Term{Repriced(term, withoutHard)}
	}
	switch t := term.(type) {
	case Forbid:
		past := t
		past.Patterns, t.Patterns = h.splitPatterns(t.Patterns)
		return past, []Term{t}
	case Count:
		return h.splitCount(t)
	case Link:
		return h.splitLink(t)
	case Runs:
		return h.splitRuns(t)
	case Automaton:
		t.Step = h.stepAhead(t.Step)
		return term, []Term{t}
	case Pair:
		if t.Days.First = max(t.Days.First, h.today); t.Days.Len() == 0 {
			return term, nil
		}
		return term, []Term{t}
	case Check:
		check := t.Func
		t.Func = func(g Grid) { g.today = h.today; check(g) }
		return term, []Term{t}
	case Cover:
		if t.Day < h.today {
			return term, []Term{Repriced(t, withoutHard)} // reports still show what was wanted
		}
	}
	return nil, []Term{term}
}

func withoutHard(c Cost) Cost {
	if c.Hard {
		return Cost{}
	}
	return c
}

func softLimits(limits []Limit) []Limit {
	return slices.DeleteFunc(slices.Clone(limits), func(l Limit) bool { return l.Cost.Hard })
}

// splitPatterns takes a match for past if only days on which anything matches are ahead.
func (h hindsight) splitPatterns(patterns []Pattern) (past, ahead []Pattern) {
	for _, p := range patterns {
		told := p
		for len(told.Days) > 1 && told.Days[len(told.Days)-1] == h.pinned.Period().Everything() {
			told.Days = told.Days[:len(told.Days)-1]
		}
		over, _ := slices.BinarySearch(p.Starts, h.today-len(told.Days)+1)
		if told.Starts = p.Starts[:over]; over > 0 {
			past = append(past, told)
		}
		if p.Starts = p.Starts[over:]; len(p.Starts) > 0 {
			ahead = append(ahead, p)
		}
	}
	return past, ahead
}

// splitLimits returns the hard limits that a total of the past has broken for good, and the limits from now on.
func splitLimits(limits []Limit, total int64, canFall, canRise bool) (broken, ahead []Limit) {
	for _, l := range limits {
		if !l.Of(total).Feasible() && (l.Lower && !canRise || !l.Lower && !canFall) {
			broken = append(broken, l)
			l.Bound, l.Slack = total, 0
		}
		ahead = append(ahead, l)
	}
	return broken, ahead
}

func (h hindsight) splitCount(t Count) (Term, []Term) {
	past := t
	var ahead []Pattern
	if past.Patterns, ahead = h.splitPatterns(t.Patterns); past.Patterns == nil {
		return nil, []Term{t}
	}
	past.Limits, t.Limits = splitLimits(t.Limits, past.total(h.pinned), false, ahead != nil)
	return past, []Term{t}
}

func (h hindsight) splitLink(t Link) (Term, []Term) {
	past := t
	past.Blocks = nil
	total, canFall, canRise := t.Carry, false, false
	for _, b := range t.Blocks {
		over, _ := slices.BinarySearch(b.Days, h.today)
		if over < len(b.Days) {
			canFall, canRise = canFall || slices.Min(b.Worth) < 0, canRise || slices.Max(b.Worth) > 0
		}
		if b.Days = b.Days[:over]; over > 0 {
			past.Blocks, total = append(past.Blocks, b), total+b.total(h.pinned)
		}
	}
	if past.Blocks == nil {
		return nil, []Term{t}
	}
	past.Limits, t.Limits = splitLimits(t.Limits, total, canFall, canRise)
	return past, []Term{t}
}

// splitRuns gives each hard limit a term of its own, which carries the run that is under way.
func (h hindsight) splitRuns(t Runs) (Term, []Term) {
	over := slices.IndexFunc(t.Steps, func(step roster.Span) bool { return step.Last >= h.today })
	soft, past, rest := t, t, t
	if soft.Limits = softLimits(t.Limits); over < 0 {
		return t, []Term{soft}
	}
	past.Steps, past.OpenEnd, rest.Steps = t.Steps[:over], true, t.Steps[over:]
	for _, step := range past.Steps {
		if rest.Carry++; !t.holds(h.pinned.Row(t.Employee), step) {
			rest.Carry, rest.OpenStart = 0, false
		}
	}
	ahead := []Term{soft}
	for _, l := range t.Limits {
		own := rest
		if own.Limits = []Limit{l}; !l.Lower {
			own.Carry = max(0, min(own.Carry, l.Bound+l.Slack))
		}
		if l.Cost.Hard {
			ahead = append(ahead, own)
		}
	}
	return past, ahead
}

func (h hindsight) stepAhead(step stepFunc) stepFunc {
	key, today := reflect.ValueOf(step), h.today
	if h.steps[key] == nil {
		h.steps[key] = func(day, state int, s roster.Shift) (int, int64) {
			next, breach := step(day, state, s)
			if day < today {
				breach = 0
			}
			return next, breach
		}
	}
	return h.steps[key]
}
