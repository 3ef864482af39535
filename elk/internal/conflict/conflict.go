// Package conflict proves that no roster is feasible, and says why.
//
// It first counts whether a group has the shifts or hours that its covers need. Then
// it asks column generation whether some of the hard rules can be kept together, starting with few: one
// employee's, then those of one day, of more days, and of the whole period. It skips what the best roster
// keeps. A set that cannot be kept is made minimal by a deletion filter (Chinneck and Dravnieks,
// "Locating minimal infeasible constraint sets in linear programs", 1991).
package conflict

import (
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	// Suspicion begins when the hard violation has not fallen for leastStall evaluations, and stallPerCell for each cell.
	leastStall, stallPerCell = 5_000, 50
	// A question gets firstWork evaluations, and workGrowth times as many whenever it is asked again. One
	// about a member of a conflict is given up at mostWork.
	firstWork, workGrowth, mostWork = 200_000, 4, 50_000_000
	// Each length of a suspect's days is so many times the last.
	lengthGrowth = 4
	// listWork is the evaluations for each cell that listing a roster's violations takes.
	listWork = 5
)

// suspect is the hard rules of one employee, or of everyone, on some days.
type suspect struct {
	employee int
	days     roster.Span
}

// Prover is the subsolver.
type Prover struct {
	w *team.Worker
	// obj is the user's own objective, in whose words a conflict is told.
	obj  *constraint.Objective
	done bool
	// patience is the evaluations without a lower violation after which it begins.
	patience int64

	oracle   *oracle
	members  []member
	counting *counting
	// Each round tries those of the suspects not yet cleared that the best roster breaks.
	queue   []suspect
	cleared map[suspect]bool
	work    int64
}

// New returns a prover that has not begun. Compiling the objective has taken so many evaluations, as a question may.
func New(w *team.Worker, obj *constraint.Objective, compileWork int64) *Prover {
	patience := leastStall + stallPerCell*w.Cells() + 2*compileWork
	return &Prover{w: w, obj: obj, patience: patience, cleared: map[suspect]bool{}, work: firstWork / workGrowth}
}

// Ready reports whether the search is stuck on rosters that are not feasible.
func (p *Prover) Ready() bool {
	return !p.done && !p.w.Best().Score.Feasible() && (p.oracle != nil || p.w.Unmended() >= p.patience)
}

// Step tries one suspect. If that is infeasible, it goes on until it has the conflict.
func (p *Prover) Step() {
	if len(p.queue) == 0 {
		p.w.Fail(p.beginRound())
		return
	}
	if !p.counting.isOver() {
		p.count()
		return
	}
	s := p.queue[0]
	p.queue = p.queue[1:]
	var members []member
	for _, m := range p.members {
		if s.employee != constraint.Nobody && s.employee != m.employee {
			continue
		}
		if m, asks := m.within(s.days); asks {
			members = append(members, m)
		}
	}
	switch p.oracle.decide(members, p.work) {
	case infeasible:
		(&shrinker{p.oracle, members, p.work * workGrowth}).shrink()
		p.done = true
	case feasible:
		p.cleared[s] = true
		if s.days == p.obj.Period().Span() {
			p.offer(s.employee)
		}
	case unknown:
	}
}

// count looks for a shortage, for a slice.
func (p *Prover) count() {
	for !p.done && !p.counting.isOver() && p.w.InSlice() {
		members, short := p.counting.step()
		switch {
		case short == nil:
			continue
		case len(members) <= fewMembers:
			(&shrinker{p.oracle, members, p.work * workGrowth}).shrink()
		default:
			conflict := state(members, false)
			conflict.Shortage = short
			p.w.Refute(conflict, true)
		}
		p.done = true
	}
}

// offer tries the witness's row of an employee, or all its rows, in the best roster.
func (p *Prover) offer(employee int) {
	witness := p.oracle.witness
	p.w.OfferEdit(func(r *roster.Roster) {
		if employee == constraint.Nobody {
			copyCells(r, witness)
		} else {
			copy(r.Row(employee), witness.Row(employee))
		}
	})
}

func (p *Prover) beginRound() (err error) {
	if p.oracle == nil {
		p.members = membersOf(p.obj, p.w.Best().Roster)
		p.oracle, err = newOracle(p.w)
		if err != nil {
			return err
		}
		p.counting = newCounting(p.oracle, p.members)
	}
	violations, err := p.obj.Violations(p.w.Best().Roster)
	violations = slices.DeleteFunc(violations, func(v constraint.Violation) bool { return !v.Hard })
	p.queue = slices.DeleteFunc(p.suspects(), func(s suspect) bool {
		return p.cleared[s] || !slices.ContainsFunc(violations, func(v constraint.Violation) bool {
			return (s.employee == constraint.Nobody || s.employee == v.Employee) && v.Days.Intersect(s.days).Len() > 0
		})
	})
	p.work, p.done = min(p.work*workGrowth, mostWork*mostWork), len(p.queue) == 0
	p.w.Spend(listWork * p.w.Cells())
	return err
}

// suspects lists them all, the smallest first. Stretches of one length overlap by half.
func (p *Prover) suspects() (all []suspect) {
	period := p.obj.Period()
	for e := range period.NumEmployees() {
		all = append(all, suspect{e, period.Span()})
	}
	isLinked := slices.ContainsFunc(p.members, func(m member) bool { return m.employee == constraint.Nobody })
	for length := 1; isLinked && length < period.NumDays(); length *= lengthGrowth {
		for first, last := 0, 0; last < period.NumDays()-1; first += (length + 1) / 2 {
			last = min(first+length, period.NumDays()) - 1
			all = append(all, suspect{constraint.Nobody, roster.Span{First: first, Last: last}})
		}
	}
	return append(all, suspect{constraint.Nobody, period.Span()})
}
