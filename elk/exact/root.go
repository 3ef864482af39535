package exact

import (
	"context"
	"math"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/tree"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

// mostPasses ends a root that does not converge, as that of a ward without a feasible roster does not.
const mostPasses = 30

// Root is the relaxation in which each employee works a mix of whole rows.
type Root struct {
	// Bound is a penalty that no feasible roster is below, however early the search was stopped. It leaves out the
	// rules of [constraint.Objective.LeftOut], and is weak on fairness, which needs branches.
	Bound int64
	// Infeasible says that some row or cover cannot keep its own hard rules. There are then no prices.
	Infeasible bool
	// Converged says that more work would not raise Bound, and that the prices are about optimal.
	Converged bool
	// Prices has one for each cover and link that can charge anything, and for each day of a pair: first the covers,
	// in the order of the terms, and then the others.
	Prices []Price
	// CellPrices has, by employee, what those and the rules of fairness add to each cell. It is nil, like Prices,
	// if the search was stopped before it had any.
	CellPrices []CellPrices
}

// Price is the Lagrange multiplier of a term.
type Price struct {
	// Rule is the name of the term's rule.
	Rule string
	// Term is a [constraint.Cover], a [constraint.Link], or a [constraint.Pair] of one day.
	Term constraint.Term
	// PerUnit is the penalty that one more head, or one more in a link's total, is charged. It is negative where
	// more are wanted.
	PerUnit float64
}

// Root solves the relaxation by column generation, until it converges or is stopped. It fails with [ErrTooLarge], or
// with the fault of a rule's function.
func (m *Model) Root(ctx context.Context) (root Root, err error) {
	blank, isTooLarge := roster.New(m.obj.Period()), false
	state, err := m.searched.NewState(blank)
	if err != nil {
		return root, err
	}
	_, err = m.work(ctx, team.Found{Roster: blank, Score: constraint.Score{Hard: math.MaxInt64}}, func(w *team.Worker) {
		s, n, isSolved := tree.SolveRoot(w, mostPasses)
		switch {
		case n == nil:
			isTooLarge = s.Running()
		case n.Empty:
			root.Infeasible, root.Converged = true, true
		default:
			root = Root{Bound: min(max(n.Proven(), 0), math.MaxInt64/m.unit.Penalty) * m.unit.Penalty, Converged: isSolved}
			root.Prices, root.CellPrices = m.termPrices(engine.Of(state), n), m.cellPrices(s, n)
		}
	})
	if err == nil && isTooLarge {
		err = ErrTooLarge
	}
	return root, err
}

func (m *Model) cellPrices(s *colgen.Solver, n *colgen.Node) []CellPrices {
	all := make([]CellPrices, n.Employees)
	for e := range all {
		all[e] = NewCellPrices(m.obj.Period())
		for cell, price := range s.LinkPrices(n, e) {
			all[e][cell/n.Width][cell%n.Width] = m.penaltyOf(float64(price), n.Scale)
		}
	}
	return all
}

// termPrices relies on the order of a root's links: the state's covers, and then its links that are not a spread's.
func (m *Model) termPrices(state *engine.State, n *colgen.Node) (prices []Price) {
	var numbers []int
	for _, c := range state.Covers() {
		numbers = append(numbers, c.Term)
	}
	for _, l := range state.Links() {
		if l.Spread == nil {
			numbers = append(numbers, l.Term)
		}
	}
	terms := m.pricedTerms()
	for i, number := range numbers {
		price := terms[number]
		if pair, isPair := price.Term.(constraint.Pair); isPair {
			day := pair.Days.First + i - slices.Index(numbers, number)
			pair.Days = roster.Span{First: day, Last: day}
			price.Term = pair
		}
		price.PerUnit = m.penaltyOf(n.LP.Price(i)*n.Links[i].Heads(1), n.Scale)
		prices = append(prices, price)
	}
	return prices
}

// pricedTerms returns the caller's own, by their numbers in the searched objective. That has them in the same order.
func (m *Model) pricedTerms() map[int]Price {
	var own []Price
	for rule, term := range m.obj.Terms() {
		if hasPrice(term) {
			own = append(own, Price{Rule: rule, Term: term})
		}
	}
	terms, number := map[int]Price{}, 0
	for _, term := range m.searched.Terms() {
		if hasPrice(term) {
			terms[number] = own[len(terms)]
		}
		number++
	}
	return terms
}

func hasPrice(term constraint.Term) bool {
	switch term.(type) {
	case constraint.Cover, constraint.Link, constraint.Pair:
		return true
	}
	return false
}
