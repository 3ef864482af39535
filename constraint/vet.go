package constraint

import (
	"context"
	"errors"
	"fmt"

	"github.com/elkroster/elkroster/roster"
)

// ErrTooLarge is wrapped by the error of [Vet] about memory.
var ErrTooLarge = errors.New("the ward is too large")

// Vet checks rules as [New] does, without compiling them. It also estimates the memory that compiling
// them and a search with two workers take, and gives up as soon as that passes so many bytes. With
// an error about one rule it returns that rule's place in the list, and otherwise -1.
func Vet(p *roster.Period, mostBytes int64, rules ...Rule) (place int, err error) {
	room := &allowance{most: mostBytes}
	if p != nil {
		room.taken = float64(p.NumEmployees()*p.NumDays()) * (bytesPerCell + bytesPerValue*float64(p.NumShiftTypes()+1))
	}
	if room.isSpent() {
		return -1, fmt.Errorf("%w: %d employees, %d days and %d shift types need about %.1f GiB, and the limit is %.3g GiB",
			ErrTooLarge, p.NumEmployees(), p.NumDays(), p.NumShiftTypes(), room.taken/(1<<30), float64(mostBytes)/(1<<30))
	}
	_, place, err = lower(context.Background(), p, room, rules)
	return place, err
}

// What the parts of a ward take, as measured. They include the garbage of compiling, and so also bound its time.
const (
	bytesPerCell, bytesPerValue = 600, 60
	bytesPerTerm                = 1000
	// bytesPerMention is for a day or an employee in a term's list, and bytesPerEntry for a value in a table.
	bytesPerMention, bytesPerEntry = 10, 50
	// tablesPerLayer is for the states of an automaton on one day.
	tablesPerLayer = 25
)

// allowance counts bytes. Nil is never spent.
type allowance struct {
	most  int64
	taken float64
}

func (a *allowance) isSpent() bool { return a != nil && a.taken > float64(a.most) }

func (a *allowance) check() error {
	if a.isSpent() {
		return fmt.Errorf("%w: with the rules up to this one it needs more than the limit of %.3g GiB", ErrTooLarge, float64(a.most)/(1<<30))
	}
	return nil
}

// work counts entries that take time but are not kept, and reports whether to go through them.
func (a *allowance) work(entries int) bool {
	if a != nil {
		a.taken += bytesPerEntry * float64(entries)
	}
	return !a.isSpent()
}

func (a *allowance) take(p *roster.Period, term Term) {
	if a != nil {
		mentions, tables := extent(p, term)
		a.taken += bytesPerTerm + bytesPerMention*float64(mentions) + bytesPerEntry*float64(tables)*float64(p.NumShiftTypes()+1)
	}
}

// extent returns how many days and employees a term lists, and how many tables by value it adds.
func extent(p *roster.Period, term Term) (mentions, tables int) {
	switch t := term.(type) {
	case Forbid:
		return patternsExtent(p, t.Patterns)
	case Count:
		mentions, tables = patternsExtent(p, t.Patterns)
		return mentions + p.NumDays()/bytesPerMention, tables
	case Ratio:
		return 2 * p.NumDays(), 2
	case Runs:
		return p.NumDays(), 1
	case Automaton:
		return p.NumDays(), tablesPerLayer * p.NumDays()
	case Ring:
		return len(t.Rows) * p.NumDays(), tablesPerLayer * p.NumDays()
	case Burden:
		for _, b := range t.Bearers {
			for _, measured := range b.Terms {
				m, n := extent(p, measured)
				mentions, tables = mentions+m+bytesPerTerm/bytesPerMention, tables+n
			}
		}
	case Cover:
		return len(t.Employees), 1
	case Pair:
		return t.Days.Len() * bytesPerTerm / bytesPerMention, 2 * t.Days.Len()
	case Spread:
		return len(t.Employees) * len(t.Days), len(t.Employees)
	case Link:
		for _, b := range t.Blocks {
			mentions, tables = mentions+len(b.Employees)*len(b.Days), tables+len(b.Employees)
		}
	}
	return mentions, tables
}

func patternsExtent(p *roster.Period, patterns []Pattern) (mentions, tables int) {
	for _, pattern := range patterns {
		if mentions += len(pattern.Starts); len(pattern.Days) > 1 {
			mentions += p.NumDays() / bytesPerMention
		} else {
			tables++
		}
	}
	return mentions, tables
}
