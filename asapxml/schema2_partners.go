package asapxml

import (
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// partnership charges one employee for each own shift that is, or is not, related
// in clock time to a shift of another.
type partnership struct {
	rule         string
	payer, other int
	// wanted says that it costs when no shift is related.
	wanted bool
}

func (r *schema2) readPartnerships() {
	costs := map[string]constraint.Cost{"Tutorship": r.masterCost("Tutorship"), "WorkSeparately": r.masterCost("WorkSeparately")}
	seen := map[partnership]bool{}
	for _, n := range r.root.Child("Partnerships").All("Partnership") {
		first, firstPresent := r.employeeIn(n, "Employee1ID")
		second, secondPresent := r.employeeIn(n, "Employee2ID")
		p := partnership{"Tutorship", second, first, true}
		if n.Need("@Type").Choice("Tutorship", "Separation") == 1 {
			p = partnership{"WorkSeparately", first, second, false}
		}
		if !firstPresent || !secondPresent || seen[p] {
			continue
		}
		if seen[p] = true; first == second {
			n.Fail("it names the same employee twice")
		}
		if r.needWeight(n, p.rule); costs[p.rule].Weight > 0 && r.afford(n, r.NumShiftTypes()*(10*r.NumShiftTypes()+r.NumDays())) {
			r.lowerPartnership(p, costs[p.rule])
		}
	}
}

// related returns the other's shifts, so many days later, that contain the own
// shift (for a tutor) or overlap it.
func (r *schema2) related(p partnership, own roster.Shift, later int) roster.ShiftSet {
	a := r.ShiftType(own)
	return r.shiftsWhere(func(s roster.Shift) bool {
		b := r.ShiftType(s)
		b.Start += time.Duration(later) * fullDay
		if p.wanted {
			return b.Start <= a.Start && a.Start+a.Length <= b.Start+b.Length
		}
		return max(a.Start, b.Start) < min(a.Start+a.Length, b.Start+b.Length)
	})
}

func (r *schema2) lowerPartnership(p partnership, cost constraint.Cost) {
	for own := range r.Working().All() {
		near := [3]roster.ShiftSet{r.related(p, own, -1), r.related(p, own, 0), r.related(p, own, 1)}
		if !near[0].IsEmpty() || !near[2].IsEmpty() {
			r.add(p.rule, constraint.Check{Employee: constraint.Nobody, Days: r.Span(), Func: p.acrossDays(own, near), Cost: cost})
			continue
		}
		pair := constraint.Pair{Employee: p.payer, Other: p.other, Days: r.Span(), Shifts: roster.SetOf(own), OtherShifts: near[1], Cost: cost}
		if p.wanted {
			pair.OtherShifts = r.other(near[1])
		}
		r.add(p.rule, pair)
	}
}

// acrossDays scores a shift that can meet those of the day before or after.
func (p partnership) acrossDays(own roster.Shift, near [3]roster.ShiftSet) func(constraint.Grid) {
	return func(g constraint.Grid) {
		others := g.Roster.Row(p.other)
		for day, s := range g.Roster.Row(p.payer) {
			if s != own {
				continue
			}
			met := false
			for d := max(0, day-1); d <= min(day+1, len(others)-1); d++ {
				met = met || near[d-day+1].Has(others[d])
			}
			if met != p.wanted {
				g.Charge(p.payer, day, day, 1)
			}
		}
	}
}
