package constraint

import (
	"fmt"
	"strings"

	"github.com/elkroster/elkroster/roster"
)

// Violation is one breach of one rule.
type Violation struct {
	// Rule is the rule's name.
	Rule string
	// Employee is whose breach it is, or [Nobody] for cover, a [Link] and a gap in fairness.
	Employee int
	// Days is where it lies.
	Days roster.Span
	// Hard says whether Cost is a part of [Score.Hard] or of [Score.Penalty].
	Hard bool
	// Cost is above zero.
	Cost int64
	// Detail says in words what was found. Its wording may change.
	Detail string
}

// Score returns what the violation adds to a roster's score.
func (v Violation) Score() Score {
	if v.Hard {
		return Score{Hard: v.Cost}
	}
	return Score{Penalty: v.Cost}
}

// maxUserCost bounds what one call of a user's function may charge, so that the
// sum over all rows and days cannot overflow.
const maxUserCost = 1e13

// allowance is that bound for a function that reads so many days. Under any weight it may find a breach on each, of
// size 1 or so large.
func (c Cost) allowance(largest int64, days int) float64 {
	return max(maxUserCost, c.worst(float64(max(largest, 1)))*float64(days))
}

// ledger is where the plain evaluator books what it finds.
type ledger struct {
	rule       string
	total      Score
	listing    bool
	violations []Violation
	err        error
	panicked   bool // after which no user's function is called
}

// charge books a price that is all hard or all soft.
func (l *ledger) charge(employee int, days roster.Span, price Score, detail func() string) {
	l.total = l.total.Add(price)
	if l.listing && price != (Score{}) {
		l.violations = append(l.violations,
			Violation{l.rule, employee, days, price.Hard > 0, price.Hard + price.Penalty, detail()})
	}
}

func (l *ledger) chargeLimits(employee int, days roster.Span, total int64, limits []Limit, unit Unit) {
	for _, limit := range limits {
		l.charge(employee, days, limit.Of(total), func() string { return unit.explain(total, limit) })
	}
}

// admits reports whether a breach from a user's function is to be charged. The
// ledger's total was before when the function began.
func (l *ledger) admits(c Cost, size int64, before Score, allowance float64) bool {
	if size == 0 {
		return false
	}
	soFar := l.total.Sub(before)
	switch {
	case size < 0:
		l.fail(fmt.Errorf("it charged %d, but a cost is never negative", size))
	case float64(soFar.Hard+soFar.Penalty)+c.worst(float64(size)) > allowance:
		l.fail(fmt.Errorf("it charged more than %.0f in one call", allowance))
	default:
		return true
	}
	return false
}

func (l *ledger) fail(err error) {
	if l.err == nil {
		l.err = &RuleError{l.rule, err}
	}
}

func shiftName(p *roster.Period, s roster.Shift) string {
	if s == roster.Off {
		return "off"
	}
	return p.Label(s)
}

// describeCells lists what a row holds on some days, after the reason.
func describeCells(r *roster.Roster, employee int, days roster.Span, reason string) string {
	const longest = 14
	var names []string
	for _, s := range r.Row(employee)[days.First : days.First+min(days.Len(), longest)] {
		names = append(names, shiftName(r.Period(), s))
	}
	if days.Len() > longest {
		names = append(names, "…")
	}
	if reason == "" {
		return "has " + strings.Join(names, ", ")
	}
	return reason + " (has " + strings.Join(names, ", ") + ")"
}
