package constraint

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"sync"

	"github.com/elkroster/elkroster/internal/eval/automaton"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// FixedCells is the name of the hard rule, part of every objective, that each
// cell holds a value which its pins and restrictions, and the employee's roles, allow.
const FixedCells = "fixed cells"

// Objective is a period's rules, compiled. It never changes, and may be shared
// between goroutines.
type Objective struct {
	period  *roster.Period
	terms   []namedTerm
	program *engine.Program
	// uncompiled are the terms for which the program calls back.
	uncompiled []namedTerm
	leftOut    []string
	warnings   []string
	past       [][]roster.Shift
	stints     []stint
	contracts  []contract
	// pastDays are those before [PastBefore]'s date, and bygone has what hard rules asked of them.
	pastDays int
	bygone   []namedTerm
	// enforcesSkills says that one of the rules is [SkilledShifts].
	enforcesSkills bool
	priorities     func() []int
}

type namedTerm struct {
	rule string
	Term
	isUncharged, isRequest bool
}

// New checks the rules against the period and compiles them. An error about a
// rule is a [*RuleError].
func New(p *roster.Period, rules ...Rule) (*Objective, error) {
	return NewContext(context.Background(), p, rules...)
}

// NewContext is [New], but gives up with the context's error once that is done.
func NewContext(ctx context.Context, p *roster.Period, rules ...Rule) (*Objective, error) {
	o, _, err := lower(ctx, p, nil, rules)
	if err != nil {
		return nil, err
	}
	builder, unfolded := engine.NewBuilder(p), map[machineKey]*automaton.Automaton{}
	for i := 0; i < len(o.terms) && ctx.Err() == nil; i++ {
		builder.Term = i
		o.terms[i].compile(compiler{Builder: builder, ctx: ctx, objective: o, rule: o.terms[i].rule, unfolded: unfolded})
	}
	o.program = builder.Build(ctx)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return o, nil
}

// lower returns an objective that is not compiled, or the place among the rules of the one that fails.
func lower(ctx context.Context, p *roster.Period, room *allowance, rules []Rule) (o *Objective, place int, err error) {
	if p == nil {
		return nil, -1, errors.New("the period is nil")
	}
	past, place, err := pastDays(p, rules)
	if err != nil {
		return nil, place, err
	}
	o = &Objective{period: p, past: past, enforcesSkills: slices.ContainsFunc(rules, func(r Rule) bool { return r.enforcesSkills })}
	if o.stints, place, err = readStints(p, rules); err != nil {
		return nil, place, err
	}
	o.recallStints()
	o.priorities = sync.OnceValue(o.findPriorities)
	l := lowering{Objective: o, room: room}
	rules = append([]Rule{fixedCells()}, rules...)
	for _, isAboutPenalties := range []bool{false, true} {
		for i, rule := range rules {
			if err := ctx.Err(); err != nil {
				return nil, -1, err
			}
			if rule.isAboutPenalties != isAboutPenalties {
				continue
			}
			if err := l.addRule(rule); err != nil {
				return nil, i - 1, &RuleError{rule.Name(), err}
			}
		}
		l.measurable = o.terms
	}
	l.dropUncharged(rules)
	o.forgivePast(rules)
	return o, -1, nil
}

// lowering is an objective in the making.
type lowering struct {
	*Objective
	room *allowance
	// worst bounds the score, which must stay clear of overflow.
	worst float64
	// measurable are the terms that a rule about penalties can name.
	measurable []namedTerm
}

func (l *lowering) addRule(rule Rule) error {
	name := rule.Name()
	s, err := rule.lowered(l)
	if err = firstError(err, l.room.check()); err != nil {
		return err
	}
	for _, term := range s.terms {
		if err := l.add(namedTerm{name, term, rule.isUncharged, rule.isRequest}); err != nil {
			return err
		}
	}
	l.contracts = append(l.contracts, s.contracts...)
	for _, doubt := range s.doubts {
		l.warnings = append(l.warnings, fmt.Sprintf("rule %q: %s", name, doubt))
	}
	return nil
}

func (l *lowering) add(t namedTerm) error {
	if t.Term == nil {
		return errors.New("a term is nil")
	}
	more, err := t.validate(l.period)
	if err != nil {
		return err
	}
	if l.worst += more; l.worst > 1<<61 {
		return errors.New("its weights and bounds are so large that the score could overflow")
	}
	if t.isUncharged && slices.ContainsFunc(costsOf(t.Term), func(c Cost) bool { return c.Hard }) {
		return errors.New("it is hard, and so cannot be uncharged")
	}
	l.terms = append(l.terms, t)
	return nil
}

// dropUncharged warns of the rules that then count nowhere.
func (l *lowering) dropUncharged(rules []Rule) {
	for _, r := range rules {
		if r.isUncharged && !slices.ContainsFunc(rules, func(other Rule) bool { return isAmong(other.measures, r.Name()) }) {
			l.warnings = append(l.warnings, fmt.Sprintf("rule %q: it is uncharged, and no rule about penalties names it", r.Name()))
		}
	}
	l.terms = slices.DeleteFunc(l.terms, func(t namedTerm) bool { return t.isUncharged })
}

// Period returns the period whose rosters the objective scores.
func (o *Objective) Period() *roster.Period { return o.period }

// PreviousDays returns what the rules say of an employee's days before the period, oldest first.
func (o *Objective) PreviousDays(employee int) []roster.Shift { return slices.Clone(o.past[employee]) }

// Terms yields every term, with the name of its rule.
func (o *Objective) Terms() iter.Seq2[string, Term] {
	return func(yield func(string, Term) bool) {
		for _, t := range o.terms {
			if !yield(t.rule, t.Term) {
				return
			}
		}
	}
}

// LeftOut names the rules of which a lower bound does not see all: functions that are not compiled, terms
// that were too large to be, and totals of more than 65,536 different values. The bound is true all the
// same, but may stay below the optimum.
func (o *Objective) LeftOut() []string { return slices.Clone(o.leftOut) }

// Score scores a roster from scratch, with the plain evaluator. It fails with
// [ErrOtherPeriod], or with a [*RuleError] if a rule's own function misbehaves.
func (o *Objective) Score(r *roster.Roster) (Score, error) {
	var out ledger
	err := o.evaluate(r, &out)
	return out.total, err
}

// Violations lists the breaches in a roster, in the order of the rules. Their
// costs add up to its score. It fails as [Objective.Score] does.
func (o *Objective) Violations(r *roster.Roster) ([]Violation, error) {
	out := ledger{listing: true}
	err := o.evaluate(r, &out)
	return out.violations, err
}

func (o *Objective) evaluate(r *roster.Roster, out *ledger) error {
	if err := o.accepts(r); err != nil {
		return err
	}
	for _, t := range o.terms {
		out.rule = t.rule
		t.evaluate(r, out)
	}
	return out.err
}

func (o *Objective) accepts(r *roster.Roster) error {
	if r == nil || r.Period() != o.period {
		return ErrOtherPeriod
	}
	for e := range o.period.NumEmployees() {
		for day, s := range r.Row(e) {
			if int(s) > o.period.NumShiftTypes() {
				return fmt.Errorf("employee %q, day %d: there is no shift type number %d", o.period.Employee(e).ID, day, s)
			}
		}
	}
	return nil
}
