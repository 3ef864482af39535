package engine

import (
	"math/bits"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// Cover limits how many of some employees hold one of some values on a day.
type Cover struct {
	Day       int
	Employees []int
	Values    roster.ShiftSet
	Limits    cost.Limits
	Term      int // see [Builder.Term]

	number int
}

// coverTable numbers covers by day, and every day has as many numbers as the fullest.
// Sets of covers are bits.
type coverTable struct {
	width  int
	perDay int // a power of two or a multiple of 64, so a day has part of one word or whole words
	words  int // that one day touches
	// byValue has, by day, value and word, the covers that count the value. They are
	// at the bits that they have in a set of all covers.
	byValue []uint64
	byClass [][]uint64    // the covers that count an employee of the class
	limits  []cost.Limits // by cover
}

// uncounted is the class of employees whom no cover counts.
const uncounted = 0

// Cover adds a cover requirement.
func (b *Builder) Cover(c Cover) bool {
	if len(c.Limits) == 0 {
		return true
	}
	if !b.reserve(&b.coverWorst, worstOf(c.Limits, int64(len(c.Employees)))) {
		return false
	}
	c.Term = b.Term
	b.covers = append(b.covers, c)
	return true
}

// layOutCover puts employees whom every cover treats alike into one class. A
// swap within a class cannot change cover.
func (b *Builder) layOutCover() {
	days := b.program.period.NumDays()
	t := coverTable{width: b.width, byClass: make([][]uint64, b.classifyEmployees())}
	onDay := make([]int, days)
	for _, c := range b.covers {
		onDay[c.Day]++
	}
	fullest := max(1, slices.Max(onDay))
	t.words = (fullest + 63) / 64
	t.perDay = min(1<<bits.Len(uint(fullest-1)), 64*t.words)
	t.byValue, t.limits = make([]uint64, days*t.width*t.words), make([]cost.Limits, days*t.perDay)
	for class := range t.byClass {
		t.byClass[class] = make([]uint64, (len(t.limits)+63)/64)
	}
	for i, c := range b.covers {
		onDay[c.Day]--
		cover := c.Day*t.perDay + onDay[c.Day]
		b.covers[i].number = cover
		for s := range c.Values.All() {
			t.counting(c.Day, s)[onDay[c.Day]/64] |= 1 << (cover % 64)
		}
		for _, e := range c.Employees {
			t.byClass[b.program.rows[e].coverClass][cover/64] |= 1 << (cover % 64)
		}
		t.limits[cover] = c.Limits
	}
	b.program.cover, b.program.covers = t, b.covers
}

// counting returns the words of the covers that count a value on a day.
func (t *coverTable) counting(day int, value roster.Shift) []uint64 {
	return t.byValue[(day*t.width+int(value))*t.words:][:t.words]
}

func (b *Builder) classifyEmployees() (classes int) {
	rows := b.program.rows
	teams := make([]key, len(rows))
	seen := map[string]bool{}
	var team key
	for _, c := range b.covers {
		team = team[:0].list(c.Employees)
		if !seen[string(team)] {
			seen[string(team)] = true
			for _, e := range c.Employees {
				teams[e] = teams[e].ints(int64(len(seen)))
			}
		}
	}
	classOf := map[string]int{"": uncounted}
	for e := range rows {
		class, ok := classOf[string(teams[e])]
		if !ok {
			class = len(classOf)
			classOf[string(teams[e])] = class
		}
		rows[e].coverClass = class
	}
	return len(classOf)
}
