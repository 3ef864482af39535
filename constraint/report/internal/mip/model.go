package mip

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// A quadratic cost takes a constraint for each size of breach.
const largestQuadratic = 10_000

type model struct {
	program
	period *roster.Period
	// cells has, by employee, day and value, an expression that is 1 where the cell holds it.
	cells [][][]sum
}

// Write writes nothing if a rule cannot be stated.
func Write(w io.Writer, obj *constraint.Objective) error {
	m := &model{program: program{names: []string{"one"}}, period: obj.Period()}
	m.addCells()
	for rule, t := range obj.Terms() {
		if err := m.add(t); err != nil {
			return &constraint.RuleError{Rule: rule, Err: fmt.Errorf("it cannot be exported: %w", err)}
		}
	}
	return m.write(w, m.legend())
}

func (m *model) legend() string {
	text := "\\ x_E_D_S is 1 if employee E has value S on day D, counted from 0. Value 0 is a day off.\n" +
		"\\ A fixed cell has no variable.\n"
	for e := range m.period.NumEmployees() {
		text += fmt.Sprintf("\\ employee %d: %+.60q\n", e, m.period.Employee(e).ID)
	}
	for s := range m.period.Everything().Without(roster.SetOf(roster.Off)).All() {
		text += fmt.Sprintf("\\ value %d: %+.60q\n", s, m.period.Label(s))
	}
	return text
}

func (m *model) addCells() {
	start := roster.New(m.period)
	m.cells = make([][][]sum, m.period.NumEmployees())
	for e := range m.cells {
		for day, fixed := range start.Row(e) {
			values, total := make([]sum, m.period.NumShiftTypes()+1), sum{}
			for s := range m.period.Movable(e, day).All() {
				values[s] = m.binary(fmt.Sprintf("x_%d_%d_%d", e, day, s))
				total = total.add(values[s], 1)
			}
			if total.most == 0 {
				values[fixed] = constant(1)
			} else {
				m.equal(total, constant(1))
			}
			m.cells[e] = append(m.cells[e], values)
		}
	}
}

// in is 1 where a cell holds a value of the set. It names the fewer of the values inside and outside.
func (m *model) in(employee, day int, set roster.ShiftSet) sum {
	var inside, outside sum
	for value, is := range m.cells[employee][day] {
		if set.Has(roster.Shift(value)) {
			inside = inside.add(is, 1)
		} else {
			outside = outside.add(is, 1)
		}
	}
	if inside.most, outside.most = min(inside.most, 1), min(outside.most, 1); len(outside.terms) < len(inside.terms) {
		return not(outside)
	}
	return inside
}

func (m *model) window(employee, start int, p constraint.Pattern) []sum {
	conditions := make([]sum, len(p.Days))
	for i, set := range p.Days {
		conditions[i] = m.in(employee, start+i, set)
	}
	return conditions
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
		total := constant(t.Carry)
		for _, p := range t.Patterns {
			for _, start := range p.Starts {
				total = total.add(m.all(m.window(t.Employee, start, p), slices.ContainsFunc(t.Limits, isLower)), max(p.Worth, 1))
			}
		}
		return m.limit(total, t.Limits)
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
	case constraint.Runs:
		m.addRuns(t)
	case constraint.Automaton:
		return m.addAutomaton(t)
	case constraint.Spread:
		return m.addSpread(t)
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
			broken := m.binary("")
			m.atMost(past, sum{}.add(broken, past.most))
			m.objective = m.objective.add(broken, l.Cost.Weight)
		case l.Cost.Shape == constraint.Quadratic && largest > largestQuadratic:
			return fmt.Errorf("its quadratic cost has breaches of more than %d sizes", largestQuadratic)
		default:
			m.objective = m.objective.add(m.shaped(m.steps(past, step, largest), l.Cost.Shape), l.Cost.Weight)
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
