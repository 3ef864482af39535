package swaptest

import (
	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
	"github.com/elkroster/elkroster/swap"
)

// Swap generates valid swaps of a period that has at least two employees.
func Swap(p *roster.Period) *rapid.Generator[swap.Swap] {
	return rapid.Custom(func(t *rapid.T) swap.Swap {
		return drawSwap(t, p, rapid.IntRange(0, p.NumEmployees()-1).Draw(t, "employee"))
	})
}

func drawSwap(t *rapid.T, p *roster.Period, first int) swap.Swap {
	n := p.NumEmployees()
	if n < 2 {
		t.Fatal("a swap needs two employees; set rostertest.Shape.MinEmployees")
	}
	day := rapid.IntRange(0, p.NumDays()-1).Draw(t, "day")
	return swap.Swap{
		Employee1: first, Employee2: (first + rapid.IntRange(1, n-1).Draw(t, "partner")) % n,
		Day: day, BlockSize: rapid.IntRange(1, p.NumDays()-day).Draw(t, "block size"),
	}
}

// Change generates valid changes of a period.
func Change(p *roster.Period) *rapid.Generator[swap.Change] {
	return rapid.Custom(func(t *rapid.T) swap.Change {
		days, from := rostertest.Span(p).Draw(t, "days"), rostertest.Shift(p).Draw(t, "from")
		return swap.Change{
			Employee: rapid.IntRange(0, p.NumEmployees()-1).Draw(t, "employee"), Day: days.First, BlockSize: days.Len(),
			From: from, To: roster.Shift((int(from) + rapid.IntRange(1, p.NumShiftTypes()).Draw(t, "to")) % (p.NumShiftTypes() + 1)),
		}
	})
}

// Chain generates valid chains of 1 to 10 swaps, for a period as [Swap] needs it.
func Chain(p *roster.Period) *rapid.Generator[swap.Chain] {
	return rapid.Custom(func(t *rapid.T) swap.Chain {
		last := Swap(p).Draw(t, "swap")
		chain := swap.Chain{last}
		for range rapid.IntRange(0, 9).Draw(t, "more") {
			if next := drawSwap(t, p, last.Employee2); append(chain, next).Validate(p) == nil {
				chain, last = append(chain, next), next
			}
		}
		return chain
	})
}
