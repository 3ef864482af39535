package mip

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// A quadratic cost takes a constraint for each size of breach.
const largestQuadratic = 10_000

// mostCellValues bounds employees × days × values, any of which one sum may have.
const mostCellValues = 20_000_000

type model struct {
	program
	period *roster.Period
	// start has the values of fixed cells, and movable the others' choices, by employee and day.
	start   *roster.Roster
	movable []roster.ShiftSet
	// factors multiply the weights of each priority, if there are several.
	factors map[int]int64
}

// Write writes nothing if a rule cannot be stated, or the program is too large.
func Write(w io.Writer, obj *constraint.Objective) error {
	p := obj.Period()
	m := &model{period: p, start: roster.New(p), program: program{days: p.NumDays(), width: p.NumShiftTypes() + 1}}
	if m.firstOther = variable(1 + p.NumEmployees()*m.days*m.width); m.firstOther > mostCellValues {
		return fmt.Errorf("it cannot be exported: its cells have more than %d values", mostCellValues)
	}
	for cell := range p.NumEmployees() * m.days {
		m.movable = append(m.movable, p.Movable(cell/m.days, cell%m.days))
	}
	if err := m.weighPriorities(obj); err != nil {
		return err
	}
	if err := m.addAll(obj); err != nil {
		return err
	}
	m.out, m.entries = bufio.NewWriterSize(w, 1<<16), 0
	fmt.Fprint(m.out, m.legend(), "Minimize\n penalty:")
	m.writeTerms(append(m.objective.merged(), term{one, m.objective.constant}), 1)
	fmt.Fprint(m.out, "\nSubject To\n c0: one = 1\n")
	m.objective = sum{}
	if err := m.addAll(obj); err != nil {
		return err
	}
	m.declare("Binaries", m.binaries)
	m.declare("Generals", m.integers)
	fmt.Fprintln(m.out, "End")
	return m.out.Flush()
}

func (m *model) addAll(obj *constraint.Objective) (err error) {
	rule := constraint.FixedCells
	defer func() {
		if value := recover(); value == errTooLarge { //nolint:errorlint // it is the very value that afford panics with
			err = errTooLarge
		} else if value != nil {
			panic(value)
		}
		if err != nil {
			err = &constraint.RuleError{Rule: rule, Err: fmt.Errorf("it cannot be exported: %w", err)}
		}
	}()
	m.next, m.binaries, m.integers = m.firstOther, m.binaries[:0], m.integers[:0]
	m.addCells()
	var t constraint.Term
	for rule, t = range obj.Terms() {
		if m.factors != nil {
			t = constraint.Repriced(t, m.weighed)
		}
		if err := m.add(t); err != nil {
			return err
		}
	}
	return nil
}

func (m *model) legend() string {
	text := "\\ x_E_D_S is 1 if employee E has value S on day D, counted from 0. Value 0 is a day off.\n" +
		"\\ A fixed cell has no variable.\n"
	for e := range m.period.NumEmployees() {
		text += fmt.Sprintf("\\ employee %d: %+.60q\n", e, m.period.Employee(e).ID)
	}
	for _, priority := range slices.Sorted(maps.Keys(m.factors)) {
		text += fmt.Sprintf("\\ priority %d: weights times %d\n", priority, m.factors[priority])
	}
	for s := range m.period.Everything().Without(roster.SetOf(roster.Off)).All() {
		text += fmt.Sprintf("\\ value %d: %+.60q\n", s, m.period.Label(s))
	}
	return text
}

func (m *model) variableOf(employee, day int, s roster.Shift) variable {
	return variable(1 + (employee*m.days+day)*m.width + int(s))
}

func (m *model) addCells() {
	for cell, movable := range m.movable {
		var total sum
		for s := range movable.All() {
			v := m.variableOf(cell/m.days, cell%m.days, s)
			m.binaries, total.terms = append(m.binaries, v), append(total.terms, term{v, 1})
		}
		if !movable.IsEmpty() {
			m.equal(total, constant(1))
		}
	}
}

// holds is 1 where a cell holds the value.
func (m *model) holds(employee, day int, s roster.Shift) sum {
	switch movable := m.movable[employee*m.days+day]; {
	case movable.Has(s):
		return sum{terms: []term{{m.variableOf(employee, day, s), 1}}, most: 1}
	case movable.IsEmpty() && m.start.At(employee, day) == s:
		return constant(1)
	}
	return constant(0)
}

// in is 1 where a cell holds a value of the set. It names the fewer of the values inside and outside.
func (m *model) in(employee, day int, set roster.ShiftSet) sum {
	movable := m.movable[employee*m.days+day]
	if movable.IsEmpty() && set.Has(m.start.At(employee, day)) {
		return constant(1)
	}
	named := movable.Intersect(set)
	isInside := 2*named.Len() <= movable.Len()
	if !isInside {
		named = movable.Without(set)
	}
	total := sum{terms: make([]term, 0, named.Len())}
	for s := range named.All() {
		total.terms, total.most = append(total.terms, term{m.variableOf(employee, day, s), 1}), 1
	}
	if m.afford(1); !isInside {
		return not(total)
	}
	return total
}

func (m *model) window(employee, start int, p constraint.Pattern) []sum {
	conditions := make([]sum, len(p.Days))
	for i, set := range p.Days {
		conditions[i] = m.in(employee, start+i, set)
	}
	return conditions
}

// matches returns at least the total worth of some patterns' matches or, if exact, just that.
func (m *model) matches(employee int, patterns []constraint.Pattern, exact bool) (total sum) {
	for _, p := range patterns {
		for _, start := range p.Starts {
			total = total.add(m.all(m.window(employee, start, p), exact), max(p.Worth, 1))
		}
	}
	return total
}

func isLower(l constraint.Limit) bool { return l.Lower }

func (m *model) add(term constraint.Term) error {
	switch t := term.(type) {
	case constraint.Forbid:
		for _, p := range t.Patterns {
			for _, start := range p.Starts {
				m.charge(t.Cost.Of(max(p.Worth, 1)), m.window(t.Employee, start, p)...)
			}
		}
	case constraint.Count:
		return m.limit(constant(t.Carry).add(m.matches(t.Employee, t.Patterns, slices.ContainsFunc(t.Limits, isLower)), 1), t.Limits)
	case constraint.Cover:
		var heads sum
		for _, e := range t.Employees {
			heads = heads.add(m.in(e, t.Day, t.Shifts), 1)
		}
		return m.limit(heads, t.Limits)
	case constraint.Pair:
		for _, day := range t.Days.Days() {
			m.charge(t.Cost.Of(1), m.in(t.Employee, day, t.Shifts), m.in(t.Other, day, t.OtherShifts))
		}
	case constraint.Link:
		total := constant(t.Carry)
		for _, b := range t.Blocks {
			total = total.add(m.total(b), 1)
		}
		return m.limit(total, t.Limits)
	case constraint.Ratio:
		return m.addRatio(t)
	case constraint.Runs:
		m.addRuns(t)
	case constraint.Automaton:
		return m.addAutomaton(t)
	case constraint.Ring:
		return m.addRing(t)
	case constraint.Spread:
		return m.addSpread(t)
	case constraint.Burden:
		return m.addBurden(t)
	default:
		return errors.New("a function scores it")
	}
	return nil
}

func (m *model) limit(total sum, limits []constraint.Limit) error {
	for _, l := range limits {
		past := minus(total, constant(l.Bound))
		if l.Lower {
			past = minus(constant(l.Bound), total)
		}
		past = past.add(constant(l.Slack), -1)
		step := max(l.Step, 1)
		switch largest := (past.most + step - 1) / step; {
		case past.most <= 0 || l.Cost.Of(1) == constraint.Score{}:
		case l.Cost.Hard:
			m.atMost(past, constant(0))
		case l.Cost.Shape == constraint.Constant:
			broken := m.binary()
			m.atMost(past, sum{}.add(broken, past.most))
			m.pay(broken, l.Cost.Weight)
		case l.Cost.Shape == constraint.Quadratic && largest > largestQuadratic:
			return fmt.Errorf("its quadratic cost has breaches of more than %d sizes", largestQuadratic)
		default:
			m.pay(m.shaped(m.steps(past, step, largest), l.Cost.Shape), l.Cost.Weight)
		}
	}
	return nil
}

// steps returns a variable that is at least the number of started steps in past.
func (m *model) steps(past sum, step, largest int64) sum {
	size := m.continuous
	if step > 1 {
		size = m.integer
	}
	steps := size(largest)
	m.atMost(past, sum{}.add(steps, step))
	return steps
}

// shaped bounds a square from below by its chords between whole numbers.
func (m *model) shaped(size sum, shape constraint.Shape) sum {
	if shape == constraint.Linear {
		return size
	}
	square := m.continuous(size.most * size.most)
	for k := range size.most {
		m.atMost(constant(-k*(k+1)).add(size, 2*k+1), square)
	}
	return square
}
