package constraint

import (
	"github.com/elkroster/elkroster/roster"
)

// Check is a term that a function scores. A search calls the function again
// only when a move touches the cells that the check says it reads.
type Check struct {
	// Employee is the one row that Func reads, or [Nobody] if it reads several.
	Employee int
	// Days are the days that Func reads.
	Days roster.Span
	// Func charges for what it finds. It must depend on those cells alone, change
	// nothing, and be safe to call from several goroutines at once.
	Func func(Grid)
	// Cost prices each charge.
	Cost Cost
}

// Grid is what a function that may read the whole roster is given. It is valid
// until the function returns.
type Grid struct {
	// Roster is being scored, and must not be changed.
	Roster *roster.Roster

	out       *ledger
	cost      Cost
	before    Score
	allowance float64
	// today is the first day that is not past.
	today int
}

// Charge reports a breach of the given size on days first to last of an
// employee's row, or of [Nobody]'s. A size of 0 reports nothing. A negative one,
// or a place outside the roster, makes the scoring fail with an error.
func (g Grid) Charge(employee, first, last int, size int64) {
	if !g.out.admits(g.cost, size, g.before, g.allowance) {
		return
	}
	days := roster.Span{First: first, Last: last}
	err := validateSpan(g.Roster.Period(), days)
	if employee != Nobody {
		err = firstError(err, validateEmployee(g.Roster.Period(), employee))
	}
	if err != nil {
		g.out.fail(err)
		return
	}
	if last < g.today {
		return
	}
	g.out.charge(employee, days, g.cost.Of(size), func() string {
		if employee == Nobody {
			return ""
		}
		return describeCells(g.Roster, employee, days, "")
	})
}

func (k Check) allowance() float64 { return k.Cost.allowance(1, k.Days.Len()) }

func (k Check) validate(p *roster.Period) (worst float64, err error) {
	if k.Func == nil {
		return 0, errNoFunction
	}
	if k.Employee != Nobody {
		err = validateEmployee(p, k.Employee)
	}
	return k.allowance(), firstError(err, validateSpan(p, k.Days), k.Cost.validate())
}

func (k Check) evaluate(r *roster.Roster, out *ledger) {
	if !out.panicked {
		defer out.catch()
		k.Func(Grid{Roster: r, out: out, cost: k.Cost, before: out.total, allowance: k.allowance()})
	}
}

func (k Check) compile(c compiler) { c.callBack(k.Employee, k.Days, k) }
