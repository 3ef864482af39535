// Package mip states an objective as a mixed-integer program in LP format.
package mip

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/cost"
)

// variable is a number. Every variable is at least 0.
type variable int

type term struct {
	variable
	factor int64
}

// sum is a linear expression, which lies from least to most.
type sum struct {
	terms                 []term
	constant, least, most int64
}

func constant(n int64) sum { return sum{constant: n, least: n, most: n} }

// add may use the room in a's terms, so a must not be shared.
func (a sum) add(b sum, factor int64) sum {
	a.terms = slices.Grow(a.terms, len(b.terms))
	for _, t := range b.terms {
		a.terms = append(a.terms, term{t.variable, t.factor * factor})
	}
	a.constant += factor * b.constant
	a.least, a.most = a.least+min(factor*b.least, factor*b.most), a.most+max(factor*b.least, factor*b.most)
	return a
}

func minus(a, b sum) sum { return sum{}.add(a, 1).add(b, -1) }

func not(a sum) sum { return minus(constant(1), a) }

// merged returns the terms with each variable once, in the room of a's.
func (a sum) merged() []term {
	slices.SortFunc(a.terms, func(x, y term) int { return int(x.variable - y.variable) })
	kept := a.terms[:0]
	for _, t := range a.terms {
		if n := len(kept); n > 0 && kept[n-1].variable == t.variable {
			kept[n-1].factor += t.factor
		} else {
			kept = append(kept, t)
		}
	}
	return slices.DeleteFunc(kept, func(t term) bool { return t.factor == 0 })
}

// one is fixed at 1, since not every reader takes a constant in the objective.
const one variable = 0

// mostEntries bounds the variables in all constraints and the objective, at about 20 bytes of text each.
const mostEntries = 50_000_000

var errTooLarge = fmt.Errorf("the program would have more than %d entries", mostEntries)

// program is made twice, since the objective comes first in the file, and the constraints are too many to keep.
type program struct {
	// out is nil the first time, when the objective is gathered.
	out *bufio.Writer
	// The variables after one are each value of each cell, and then the rest, from firstOther to before next.
	days, width        int
	firstOther, next   variable
	binaries, integers []variable
	objective          sum
	// burden, unless it is nil, takes what is paid in place of the objective.
	burden         *sum
	count, entries int
	text           []byte // scratch
}

func (p *program) continuous(most int64) sum {
	p.next++
	return sum{terms: []term{{p.next - 1, 1}}, most: most}
}

func (p *program) binary() sum {
	p.binaries = append(p.binaries, p.next)
	return p.continuous(1)
}

func (p *program) integer(most int64) sum {
	p.integers = append(p.integers, p.next)
	return p.continuous(most)
}

// afford panics with errTooLarge, which [Write] recovers.
func (p *program) afford(entries int) {
	if p.entries += entries; p.entries > mostEntries {
		panic(errTooLarge)
	}
}

// pay adds to the objective.
func (p *program) pay(s sum, weight int64) {
	const keptForLonger = 10
	if p.burden != nil {
		*p.burden = p.burden.add(s, weight)
	} else if p.out == nil && weight != 0 {
		p.afford(keptForLonger * len(s.terms))
		p.objective = p.objective.add(s, weight)
	}
}

// require adds the constraint "s relation 0", and may reorder the terms of s.
func (p *program) require(s sum, relation string) {
	if p.out == nil {
		p.afford(1 + len(s.terms))
		return
	}
	terms, bound := s.merged(), -s.constant
	if len(terms) == 0 {
		terms, bound = []term{{one, 1}}, bound+1
	}
	divisor := max(bound, -bound)
	for _, t := range terms {
		divisor = cost.GCD(divisor, max(t.factor, -t.factor))
	}
	p.count++
	fmt.Fprintf(p.out, " c%d:", p.count)
	p.writeTerms(terms, divisor)
	fmt.Fprintf(p.out, " %s %d\n", relation, bound/divisor)
}

func (p *program) atMost(a, b sum) { p.require(minus(a, b), "<=") }
func (p *program) equal(a, b sum)  { p.require(minus(a, b), "=") }

// all returns an expression that is at least 1 where all the conditions are 1 and, if exact, is
// 0 elsewhere.
func (p *program) all(conditions []sum, exact bool) sum {
	open, possible := undecided(conditions)
	switch {
	case !possible:
		return constant(0)
	case len(open) == 0:
		return constant(1)
	case len(open) == 1:
		return open[0]
	}
	all := p.continuous(1)
	p.atMost(excess(open), all)
	for i := 0; exact && i < len(open); i++ {
		p.atMost(all, open[i])
	}
	return all
}

func undecided(conditions []sum) (open []sum, possible bool) {
	for _, c := range conditions {
		if c.most == 0 {
			return nil, false
		}
		if c.least == 0 {
			open = append(open, c)
		}
	}
	return open, true
}

// excess is 1 if all the conditions are, and at most 0 otherwise.
func excess(conditions []sum) sum {
	total := constant(1 - int64(len(conditions)))
	for _, c := range conditions {
		total = total.add(c, 1)
	}
	return total
}

// charge prices the case that all the conditions hold, or forbids it if the price is hard.
func (p *program) charge(price constraint.Score, conditions ...sum) {
	p.afford(len(conditions) / 2) // looking takes time too
	open, possible := undecided(conditions)
	switch {
	case !possible:
	case price.Hard > 0:
		p.atMost(excess(open), constant(0))
	case price.Penalty > 0:
		p.pay(p.all(open, false), price.Penalty)
	}
}

// writeTerms leaves a failure to the writer, which keeps it until it is flushed.
func (p *program) writeTerms(terms []term, divisor int64) {
	for i, t := range terms {
		text := append(p.text[:0], ' ')
		if i%8 == 7 {
			text = append(p.text[:0], "\n   "...) // some readers limit the length of a line
		}
		if t.factor >= 0 {
			text = append(text, '+')
		}
		p.text = p.appendName(append(strconv.AppendInt(text, t.factor/divisor, 10), ' '), t.variable)
		_, _ = p.out.Write(p.text)
	}
}

func (p *program) appendName(text []byte, v variable) []byte {
	switch {
	case v == one:
		return append(text, "one"...)
	case v >= p.firstOther:
		return strconv.AppendInt(append(text, 'y'), int64(v-p.firstOther), 10)
	}
	text, i := append(text, 'x'), int(v-1)
	for _, n := range [...]int{i / p.width / p.days, i / p.width % p.days, i % p.width} {
		text = strconv.AppendInt(append(text, '_'), int64(n), 10)
	}
	return text
}

// declare writes a section, unless it is empty.
func (p *program) declare(section string, variables []variable) {
	if len(variables) > 0 {
		fmt.Fprintln(p.out, section)
	}
	for _, v := range variables {
		p.text = append(p.appendName(append(p.text[:0], ' '), v), '\n')
		_, _ = p.out.Write(p.text)
	}
}
