package wardfile

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/ring"
	"github.com/elkroster/elkroster/roster"
)

var errFunction = errors.New("it is a function, which a ward file cannot hold")

// machine is equal for automata with one and the same closure, and the same start.
type machine struct {
	step  reflect.Value
	start int
}

// rules has an entry for each name.
func (w *writer) rules(obj *constraint.Objective) (node, error) {
	var names []string
	terms, fixed := map[string]*merger{}, w.fixedTerms()
	for rule, term := range obj.Terms() {
		if fixed > 0 {
			fixed--
			continue
		}
		if terms[rule] == nil {
			names, terms[rule] = append(names, rule), new(merger)
		}
		if err := w.addTerm(terms[rule], term); err != nil {
			return nil, &constraint.RuleError{Rule: rule, Err: err}
		}
	}
	return lines(list(names, func(rule string) node {
		return lines(mapping(entry{"named", word(rule)}, entry{"terms", lines(terms[rule].list())}))
	})), nil
}

// fixedTerms counts those with which every objective of the period begins.
func (w *writer) fixedTerms() (n int) {
	bare, _ := constraint.New(w.Period)
	for range bare.Terms() {
		n++
	}
	return n
}

func (w *writer) addTerm(terms *merger, term constraint.Term) error {
	switch t := term.(type) {
	case constraint.Forbid:
		terms.add(withCost(mapping(entry{"forbid", list(t.Patterns, w.pattern)}, entry{"reason", unlessZero(t.Reason, word)}), t.Cost), t.Employee, w.staff)
	case constraint.Count:
		terms.add(withTotal(mapping(entry{"count", list(t.Patterns, w.pattern)}), t.Carry, t.Limits, t.Unit), t.Employee, w.staff)
	case constraint.Ratio:
		terms.add(mapping(entry{"ratio", w.shiftSet(t.Shifts)}, entry{"limits", list(t.Limits, limit)}), t.Employee, w.staff)
	case constraint.Runs:
		terms.add(w.runs(t), t.Employee, w.staff)
	case constraint.Automaton:
		n, err := w.automaton(t)
		if err != nil {
			return err
		}
		terms.add(n, t.Employee, w.staff)
	case constraint.Cover:
		terms.add(w.cover(t), t.Day, w.days)
	case constraint.Pair:
		terms.add(w.pair(t), 0, nil)
	case constraint.Link:
		terms.add(withTotal(mapping(entry{"link", list(t.Blocks, w.block)}), t.Carry, t.Limits, t.Unit), 0, nil)
	case constraint.Spread:
		terms.add(w.spread(t), 0, nil)
	case constraint.Ring:
		return w.addRing(terms, t)
	case constraint.Burden:
		return w.addBurden(terms, t)
	default:
		return errFunction
	}
	return nil
}

func (w *writer) addRing(terms *merger, t constraint.Ring) error {
	var steps []ring.Step[int]
	for _, a := range t.Rows {
		steps = append(steps, a.Step)
	}
	machine := ring.Tabulate(t.Rows[0].Start, steps, w.NumDays(), w.NumShiftTypes()+1)
	if machine == nil {
		return errors.New("its ring has too many states to be written")
	}
	rows := list(nil, word)
	for first := 0; first < len(t.Rows); {
		a, employees := t.Rows[first], []int{t.Rows[first].Employee}
		for _, next := range t.Rows[first+1:] {
			if machine[first+len(employees)] != machine[first] || next.Employee < employees[len(employees)-1] {
				break
			}
			employees = append(employees, next.Employee)
		}
		rows.Content, first = append(rows.Content, with(w.spellTable(tableOf(w.Period, machine[first]), a), w.staff(employees))), first+len(employees)
	}
	terms.add(mapping(entry{"ring", rows}), 0, nil)
	return nil
}

func (w *writer) addBurden(terms *merger, t constraint.Burden) error {
	bearers := list(nil, word)
	for _, b := range t.Bearers {
		var own merger
		for _, term := range b.Terms {
			if err := w.addTerm(&own, term); err != nil {
				return err
			}
		}
		bearer := mapping(entry{"carry", unlessZero(b.Carry, number)}, entry{"terms", own.list()})
		if b.Employee != constraint.Nobody {
			with(bearer, entry{"for", w.id(b.Employee)})
		}
		bearers.Content = append(bearers.Content, bearer)
	}
	terms.add(mapping(entry{"burden", bearers}, entry{"limits", list(t.Limits, limit)}), 0, nil)
	return nil
}

func (w *writer) id(employee int) node { return word(w.Employee(employee).ID) }

func (w *writer) staff(employees []int) entry {
	if len(employees) == w.NumEmployees() {
		return entry{}
	}
	return entry{"for", compact(list(employees, w.id))}
}

func (w *writer) days(days []int) entry {
	if len(days) == w.NumDays() {
		return entry{}
	}
	return entry{"days", dayNumbers(days)}
}

func span(s roster.Span) node { return plain(fmt.Sprintf("%d..%d", s.First, s.Last)) }

func (w *writer) pattern(p constraint.Pattern) node {
	var starts node
	if len(p.Starts) != w.NumDays()-len(p.Days)+1 {
		starts = dayNumbers(p.Starts)
	}
	return mapping(entry{"match", list(p.Days, w.shiftSet)}, entry{"starts", starts}, entry{"worth", unlessZero(p.Worth, number)})
}

func (w *writer) runs(t constraint.Runs) node {
	steps := entry{"steps", list(t.Steps, span)}
	if !slices.ContainsFunc(t.Steps, func(s roster.Span) bool { return s.Len() > 1 }) {
		var days []int
		for _, step := range t.Steps {
			days = append(days, step.First)
		}
		steps = w.days(days)
	}
	return withTotal(mapping(
		entry{"runs", w.shiftSet(t.Shifts)}, steps, entry{"except", except(w, t.Except, "shifts", w.shiftSet)},
		entry{"anyDay", flag(t.AnyDay)}, entry{"openStart", flag(t.OpenStart)}, entry{"openEnd", flag(t.OpenEnd)},
	), t.Carry, t.Limits, t.Unit)
}

func except[T roster.ShiftSet | []int64](w *writer, byDay map[int]T, key string, spell func(T) node) node {
	var exceptions merger
	for _, day := range slices.Sorted(maps.Keys(byDay)) {
		if w.Span().Has(day) {
			exceptions.add(mapping(entry{key, spell(byDay[day])}), day, func(days []int) entry { return entry{"days", dayNumbers(days)} })
		}
	}
	return unlessEmpty(exceptions.list())
}

func (w *writer) automaton(a constraint.Automaton) (node, error) {
	key := machine{reflect.ValueOf(a.Step), a.Start}
	if w.tables[key] == nil {
		made, err := tabulate(w.Period, a)
		if err != nil {
			return nil, err
		}
		w.tables[key] = made
	}
	return w.spellTable(w.tables[key], a), nil
}

func (w *writer) spellTable(table *table, a constraint.Automaton) node {
	transitions := list(table.transitions, func(t transition) node {
		return mapping(
			entry{"from", number(t.from)}, entry{"shifts", w.shiftSet(t.shifts)}, w.days(table.days[t]),
			entry{"to", unlessZero(t.to, number)}, entry{"breach", unlessZero(t.breach, number)},
		)
	})
	return withCost(mapping(
		entry{"automaton", transitions}, entry{"state", unlessZero(table.start, number)},
		entry{"reason", unlessZero(a.Reason, word)}, entry{"window", unlessZero(min(max(a.Window, 0), w.NumDays()), number)},
	), a.Cost)
}

func (w *writer) cover(t constraint.Cover) node {
	return mapping(
		entry{"cover", w.shiftSet(t.Shifts)}, w.staff(t.Employees), entry{"limits", list(t.Limits, limit)},
		entry{"label", unlessZero(t.Label, word)}, entry{"hardAlone", flag(t.HardAlone)},
	)
}

func (w *writer) pair(t constraint.Pair) node {
	return withCost(mapping(
		entry{"pair", list([]int{t.Employee, t.Other}, w.id)}, entry{"days", span(t.Days)},
		entry{"shifts", w.shiftSet(t.Shifts)}, entry{"otherShifts", w.shiftSet(t.OtherShifts)},
	), t.Cost)
}

func (w *writer) block(b constraint.Block) node {
	return mapping(entry{"worth", w.worths(b.Worth)}, w.staff(b.Employees), w.days(b.Days))
}

func (w *writer) worths(worths []int64) node {
	byShift := mapping()
	for s, worth := range worths {
		with(byShift, entry{w.shift(roster.Shift(s)).Value, unlessZero(worth, number)})
	}
	return byShift
}

func (w *writer) byRow(numbers map[int]int64) node {
	byID := mapping()
	for _, e := range slices.Sorted(maps.Keys(numbers)) {
		with(byID, entry{w.Employee(e).ID, number(numbers[e])})
	}
	return unlessEmpty(byID)
}

func (w *writer) spread(t constraint.Spread) node {
	return withTotal(mapping(
		entry{"spread", w.worths(t.Worth)}, w.staff(t.Employees), w.days(t.Days), entry{"except", except(w, t.Except, "worth", w.worths)},
		entry{"share", w.byRow(t.Shares)}, entry{"carried", w.byRow(t.Carry)}, entry{"each", flag(t.Each)},
		entry{"patterns", unlessEmpty(list(t.Patterns, w.pattern))},
	), 0, t.Limits, t.Unit)
}

func withTotal(n node, carry int64, limits []constraint.Limit, unit constraint.Unit) node {
	return with(n,
		entry{"carry", unlessZero(carry, number)}, entry{"limits", list(limits, limit)},
		entry{"unit", unlessZero(unit.Name, word)}, entry{"per", unlessZero(unit.Per, number)},
	)
}

func limit(l constraint.Limit) node {
	bound := entry{"max", number(l.Bound)}
	if l.Lower {
		bound.key = "min"
	}
	return withCost(mapping(bound, entry{"slack", unlessZero(l.Slack, number)}, entry{"step", unlessZero(l.Step, number)}), l.Cost)
}

func withCost(n node, c constraint.Cost) node {
	if !c.Hard || c.Weight > 1 {
		with(n, entry{"weight", number(c.Weight)})
	}
	with(n, entry{"priority", unlessZero(c.Priority, number)})
	return with(n, entry{"hard", flag(c.Hard)}, entry{"quadratic", flag(c.Shape == constraint.Quadratic)}, entry{"constant", flag(c.Shape == constraint.Constant)})
}
