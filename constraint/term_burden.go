package constraint

import (
	"errors"
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// Burden limits a penalty: the highest of its bearers'.
type Burden struct {
	// Bearers are one, or several employees in increasing order.
	Bearers []Bearer
	// Limits are maxima, and each charges for that penalty.
	Limits []Limit
}

// Bearer is whose penalty a [Burden] measures.
type Bearer struct {
	// Employee is the one row that all the terms read, or [Nobody].
	Employee int
	// Terms are soft, and not burdens. Their penalty is measured here, and not charged.
	Terms []Term
	// Carry is added to it, and is not negative.
	Carry int64
}

// rowOf returns the one row that a term reads, or [Nobody].
func rowOf(term Term) int {
	switch t := term.(type) {
	case Forbid:
		return t.Employee
	case Count:
		return t.Employee
	case Ratio:
		return t.Employee
	case Runs:
		return t.Employee
	case Automaton:
		return t.Employee
	case Check:
		return t.Employee
	case Ring:
		if len(t.Rows) == 1 {
			return t.Rows[0].Employee
		}
	}
	return Nobody
}

// likelyWorst replaces what a function is allowed to charge, whose square would overflow, by breaches of a
// thousand a day. A burden that finds more fails.
func likelyWorst(p *roster.Period, term Term, worst float64) float64 {
	const largest = 1000
	rows := 1
	switch t := term.(type) {
	case Ring:
		rows = len(t.Rows)
	case Automaton, Check:
	default:
		return worst
	}
	return costsOf(term)[0].worst(largest) * float64(rows*p.NumDays())
}

// validate returns the most that the penalty can be.
func (b Bearer) validate(p *roster.Period) (most float64, err error) {
	for _, t := range b.Terms {
		if _, isBurden := t.(Burden); isBurden || t == nil {
			return 0, errors.New("a term of a burden is nil, or is itself one")
		}
		worst, err := t.validate(p)
		switch {
		case err != nil:
			return 0, err
		case slices.ContainsFunc(costsOf(t), func(c Cost) bool { return c.Hard }):
			return 0, errors.New("a term of a burden is hard")
		case b.Employee != Nobody && rowOf(t) != b.Employee:
			return 0, fmt.Errorf("a term of employee number %d's burden reads another row", b.Employee)
		}
		most += likelyWorst(p, t, worst)
	}
	return most + float64(b.Carry), inRange("carry", b.Carry, 0)
}

func (b Burden) validate(p *roster.Period) (worst float64, err error) {
	if len(b.Bearers) == 0 || slices.ContainsFunc(b.Limits, func(l Limit) bool { return l.Lower }) {
		return 0, errors.New("a burden has no bearer, or a minimum")
	}
	var most float64
	for _, bearer := range b.Bearers {
		own, err := bearer.validate(p)
		if err != nil {
			return 0, err
		}
		most = max(most, own)
	}
	if !b.isWards() {
		err = validateList("bearer", b.employees(), p.NumEmployees())
	}
	worst, fault := validateLimits(b.Limits, 0, most)
	return worst, firstError(err, fault)
}

// isWards reports whether the burden is the sum of terms on any rows.
func (b Burden) isWards() bool { return len(b.Bearers) == 1 && b.Bearers[0].Employee == Nobody }

func (b Burden) employees() (employees []int) {
	for _, bearer := range b.Bearers {
		employees = append(employees, bearer.Employee)
	}
	return employees
}

func (b Burden) evaluate(r *roster.Roster, out *ledger) {
	highest, whose := int64(-1), Nobody
	for _, bearer := range b.Bearers {
		own := ledger{rule: out.rule, err: out.err, panicked: out.panicked}
		for _, t := range bearer.Terms {
			t.evaluate(r, &own)
		}
		out.err, out.panicked = own.err, own.panicked
		if penalty := bearer.Carry + own.total.Penalty; penalty > highest {
			highest, whose = penalty, bearer.Employee
		}
	}
	if slices.ContainsFunc(b.Limits, func(l Limit) bool { return l.Cost.worst(float64(highest)) > maxTotal }) {
		out.fail(fmt.Errorf("the penalty that it measures, %d, is so large that the score could overflow", highest))
		return
	}
	unit := Unit{Name: "penalty"}
	if len(b.Bearers) > 1 {
		unit.Name, whose = "penalty of "+r.Period().Employee(whose).ID, Nobody
	}
	out.chargeLimits(whose, r.Period().Span(), highest, b.Limits, unit)
}

func (b Burden) compile(c compiler) {
	limits := compileLimits(b.Limits, 0)
	if len(limits) == 0 {
		return
	}
	var missed bool
	metering := c
	metering.missed = &missed
	if b.isWards() {
		meters, parts := b.Bearers[0].split(metering)
		if !missed && b.isSafe(meters) {
			c.Cap(meters, parts, compileLimits(b.Limits, b.Bearers[0].Carry))
			return
		}
	} else if spread, carries := b.spread(metering); !missed && b.isSafe(spread.Meters) {
		spread.Limits = limits
		c.Spread(spread, carries)
		return
	}
	c.callBack(onlyOne(b.employees()), c.objective.period.Span(), b)
}

// isSafe reports whether no reading of the meters is one that the plain evaluator would refuse.
func (b Burden) isSafe(meters []*engine.Meter) bool {
	var most float64
	for _, m := range meters {
		most += float64(m.Most)
	}
	return !slices.ContainsFunc(b.Limits, func(l Limit) bool { return l.Cost.worst(most) > maxTotal })
}

func (b Burden) spread(c compiler) (s engine.Spread, carries []int64) {
	s = engine.Spread{Employees: b.employees(), IsWorst: true}
	for _, bearer := range b.Bearers {
		s.Meters, s.Shares = append(s.Meters, c.meter(bearer.Employee, bearer.Terms)), append(s.Shares, engine.FullShare)
		carries = append(carries, bearer.Carry)
	}
	return s, carries
}

// meter compiles what some terms of a row charge.
func (c compiler) meter(employee int, terms []Term) *engine.Meter {
	m := c.Meter(employee, func() {
		for _, t := range terms {
			t.compile(c)
		}
	})
	*c.missed = *c.missed || m == nil
	return m
}

// split returns a meter for each row that has terms of its own, and the limits of those between rows.
func (b Bearer) split(c compiler) (meters []*engine.Meter, parts []engine.Part) {
	p := c.objective.period
	byRow := make([][]Term, p.NumEmployees())
	for _, t := range b.Terms {
		if e := rowOf(t); e != Nobody {
			byRow[e] = append(byRow[e], t)
			continue
		}
		links, isLinear := asLinks(p, t)
		*c.missed = *c.missed || !isLinear
		for _, l := range links {
			for _, limit := range compileLimits(l.Limits, l.Carry) {
				parts = append(parts, engine.Part{Blocks: compileBlocks(l.Blocks), Limit: limit})
			}
		}
	}
	for e, terms := range byRow {
		if terms != nil {
			meters = append(meters, c.meter(e, terms))
		}
	}
	return meters, parts
}

// asLinks restates a term between rows, if it can.
func asLinks(p *roster.Period, term Term) (links []Link, ok bool) {
	switch t := term.(type) {
	case Link:
		return []Link{t}, true
	case Cover:
		return []Link{{Blocks: []Block{{t.Employees, []int{t.Day}, worthOf(p, t.Shifts, 1)}}, Limits: t.Limits}}, true
	case Pair:
		for _, day := range t.Days.Days() {
			links = append(links, Link{Limits: []Limit{AtMost(1, t.Cost)}, Blocks: []Block{
				{[]int{t.Employee}, []int{day}, worthOf(p, t.Shifts, 1)}, {[]int{t.Other}, []int{day}, worthOf(p, t.OtherShifts, 1)},
			}})
		}
		return links, true
	}
	return nil, false
}
