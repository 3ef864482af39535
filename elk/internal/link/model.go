// Package link states all rules between employees in one form: a cost on a weighted sum of cells.
//
// A link has a price, which is added to the prices of its cells, so a row's search knows nothing of it.
// A cover is a link whose cells lie on one day and weigh 1, and a pair is one on two cells. A spread is
// links between each employee's total and levels, which are numbers that the solver chooses like rows.
package link

import (
	"reflect"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// Part is some employees, in increasing order, on some days.
type Part struct {
	Employees []int
	Days      roster.Span
	// Closed says that no link reads a cell outside.
	Closed bool
	// IsFree, unless nil, says which of those cells may change, by their place in the period.
	IsFree func(employee, day int) bool
}

// Whole returns the part that has every cell.
func Whole(p *roster.Period) Part {
	return Part{Employees: roster.Span{Last: p.NumEmployees() - 1}.Days(), Days: p.Span(), Closed: true}
}

// Entry is an amount in a link.
type Entry = engine.Entry

// Link charges for an amount, which a part's cells and the levels add up to.
type Link struct {
	// Limits price the amount plus Outside.
	Limits  cost.Limits
	Outside int64
	// The amount lies from Low to High. A head is the most that one cell adds to it or takes away.
	Low, High, Head int64
	// step, if it is above 1, divides every amount that a feasible roster has.
	step int64
	// isRising says that its price must not be negative, since a row's search may see less than its amount.
	isRising bool
}

// Range is the whole numbers from Least to Most.
type Range struct{ Least, Most int64 }

// Within returns those that are in another range too. If there are none, Least is above Most.
func (r Range) Within(other Range) Range {
	return Range{max(r.Least, other.Least), min(r.Most, other.Most)}
}

// Level is a number in a range. Each unit by which it is above Base adds to some links.
type Level struct {
	Range
	Base  int64
	Links []Entry
}

// Model is the links of a part, with the rest of a roster as it is. Employees and days are numbered
// within the part. It never changes.
type Model struct {
	// Links begins with so many Covers, and with so many Plain ones in all, which are the rules' own.
	Links         []Link
	Covers, Plain int
	Levels        []Level
	// Spreads are those whose totals a graph can count.
	Spreads []*Spread
	// Present is what they all charge in that roster.
	Present cost.Score
	// Divisor divides whatever they can charge.
	Divisor int64
	// Size is the number of entries in cells, besides those of covers.
	Size int

	width int
	rows  []row
	crowd int // no cell is in more covers
	// caps has the highest price of a head in each link.
	caps []float64
}

// row is an employee's place in the links.
type row struct {
	covers   [][]int32 // by cell; employees whom all covers treat alike share it
	counted  [][]Entry // by cell, or nil: the other links of one day
	measures []engine.Measure
	stakes   []Stake
	gained   []gained
	meters   []*Meter
}

// Cell returns the covers that count a cell, and its entries in the other links of one day.
func (m *Model) Cell(employee, cell int) (covers []int32, counted []Entry) {
	r := &m.rows[employee]
	if r.counted == nil {
		return r.covers[cell], nil
	}
	return r.covers[cell], r.counted[cell]
}

// Measures returns what an employee adds to the links of several days.
func (m *Model) Measures(employee int) []engine.Measure { return m.rows[employee].measures }

// TreatsAlike reports whether every link counts two employees' cells in the same way, and none compares them.
func (m *Model) TreatsAlike(a, b int) bool {
	return len(m.rows[a].stakes)+len(m.rows[a].meters) == 0 && reflect.DeepEqual(m.rows[a], m.rows[b])
}

// see takes some limits' weights into the Divisor.
func (m *Model) see(limits cost.Limits) {
	for _, l := range limits {
		m.Divisor = cost.GCD(m.Divisor, l.Weight.Penalty)
	}
}

// WithLevels returns a model that has other levels.
func (m *Model) WithLevels(levels []Level) *Model {
	other := *m
	other.Levels = levels
	return &other
}

// Usage is the covers that a row is in, and its amounts in the other links, by increasing link.
type Usage struct {
	Covers  []int32
	Amounts []Entry
}

// Use overwrites u with a row's usage.
func (m *Model) Use(employee int, shifts []roster.Shift, u *Usage) {
	u.Covers, u.Amounts = u.Covers[:0], u.Amounts[:0]
	for day, value := range shifts {
		covers, counted := m.Cell(employee, day*m.width+int(value))
		u.Covers, u.Amounts = append(u.Covers, covers...), append(u.Amounts, counted...)
	}
	for _, measure := range m.rows[employee].measures {
		total := totalOf(measure, shifts)
		for _, e := range measure.Links {
			u.Amounts = append(u.Amounts, Entry{Link: e.Link, Worth: e.Worth * total})
		}
	}
	for _, meter := range m.rows[employee].meters {
		for _, e := range meter.Links {
			u.Amounts = append(u.Amounts, Entry{Link: e.Link, Worth: e.Worth * meter.Of(shifts)})
		}
	}
	for _, g := range m.rows[employee].gained {
		entry := Entry{Link: g.link}
		for day, value := range shifts {
			entry.Worth += g.worth[day*m.width+int(value)]
		}
		u.Amounts = append(u.Amounts, entry)
	}
	slices.SortFunc(u.Amounts, func(a, b Entry) int { return int(a.Link - b.Link) })
	merged := u.Amounts[:0]
	for _, e := range u.Amounts {
		merged = engine.Enter(merged, e)
	}
	u.Amounts = merged
}

func totalOf(m engine.Measure, shifts []roster.Shift) (total int64) {
	for _, day := range m.Days {
		total += m.Worth[shifts[day]]
	}
	return total
}

// Recount adds to the amounts of links, by link, what changes when an employee's row is replaced. Either row may be
// nil, for none. It appends the links that it has touched, and leaves out meters.
func (m *Model) Recount(employee int, was, is []roster.Shift, amounts []int64, touched []int32) []int32 {
	add := func(shifts, other []roster.Shift, sign int64) {
		for day, value := range shifts {
			if other != nil && other[day] == value {
				continue
			}
			covers, counted := m.Cell(employee, day*m.width+int(value))
			for _, i := range covers {
				amounts[i], touched = amounts[i]+sign, append(touched, i)
			}
			for _, e := range counted {
				amounts[e.Link], touched = amounts[e.Link]+sign*e.Worth, append(touched, e.Link)
			}
		}
		for i := 0; shifts != nil && i < len(m.rows[employee].measures); i++ {
			measure := m.rows[employee].measures[i]
			total := totalOf(measure, shifts)
			for _, e := range measure.Links {
				amounts[e.Link], touched = amounts[e.Link]+sign*e.Worth*total, append(touched, e.Link)
			}
		}
	}
	add(was, is, -1)
	add(is, was, 1)
	return touched
}
