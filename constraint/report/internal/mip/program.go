// Package mip states an objective as a mixed-integer program in LP format.
package mip

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/cost"
)

// variable is an index into program.names. Every variable is at least 0.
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
	for _, t := range b.terms {
		a.terms = append(a.terms, term{t.variable, t.factor * factor})
	}
	a.constant += factor * b.constant
	a.least, a.most = a.least+min(factor*b.least, factor*b.most), a.most+max(factor*b.least, factor*b.most)
	return a
}

func minus(a, b sum) sum { return sum{}.add(a, 1).add(b, -1) }

func not(a sum) sum { return minus(constant(1), a) }

// merged returns the terms with each variable once.
func (a sum) merged() []term {
	terms := slices.SortedFunc(slices.Values(a.terms), func(x, y term) int { return int(x.variable - y.variable) })
	kept := terms[:0]
	for _, t := range terms {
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

type program struct {
	names              []string
	binaries, integers []variable
	objective          sum
	constraints        bytes.Buffer
	count              int
}

func (p *program) variable(name string, most int64) (sum, variable) {
	v := variable(len(p.names))
	if name == "" {
		name = fmt.Sprint("y", v)
	}
	p.names = append(p.names, name)
	return sum{terms: []term{{v, 1}}, most: most}, v
}

func (p *program) continuous(most int64) sum {
	s, _ := p.variable("", most)
	return s
}

func (p *program) binary(name string) sum {
	s, v := p.variable(name, 1)
	p.binaries = append(p.binaries, v)
	return s
}

func (p *program) integer(most int64) sum {
	s, v := p.variable("", most)
	p.integers = append(p.integers, v)
	return s
}

// require adds the constraint "s relation 0".
func (p *program) require(s sum, relation string) {
	terms, bound := s.merged(), -s.constant
	if len(terms) == 0 {
		terms, bound = []term{{one, 1}}, bound+1
	}
	divisor := max(bound, -bound)
	for _, t := range terms {
		divisor = cost.GCD(divisor, max(t.factor, -t.factor))
	}
	p.count++
	fmt.Fprintf(&p.constraints, " c%d:", p.count)
	p.writeTerms(&p.constraints, terms, divisor)
	fmt.Fprintf(&p.constraints, " %s %d\n", relation, bound/divisor)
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
	open, possible := undecided(conditions)
	switch {
	case !possible:
	case price.Hard > 0:
		p.atMost(excess(open), constant(0))
	case price.Penalty > 0:
		p.objective = p.objective.add(p.all(open, false), price.Penalty)
	}
}

func (p *program) writeTerms(w io.Writer, terms []term, divisor int64) {
	for i, t := range terms {
		if i%8 == 7 {
			fmt.Fprint(w, "\n  ") // some readers limit the length of a line
		}
		fmt.Fprintf(w, " %+d %s", t.factor/divisor, p.names[t.variable])
	}
}

func (p *program) write(w io.Writer, comment string) error {
	out := bufio.NewWriter(w)
	fmt.Fprint(out, comment, "Minimize\n penalty:")
	p.writeTerms(out, append(p.objective.merged(), term{one, p.objective.constant}), 1)
	fmt.Fprintf(out, "\nSubject To\n c0: one = 1\n%s", p.constraints.Bytes())
	for _, section := range []struct {
		name      string
		variables []variable
	}{{"Binaries", p.binaries}, {"Generals", p.integers}} {
		if len(section.variables) > 0 {
			fmt.Fprintln(out, section.name)
		}
		for _, v := range section.variables {
			fmt.Fprintln(out, "", p.names[v])
		}
	}
	fmt.Fprintln(out, "End")
	return out.Flush()
}
