package sheet

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// Days that a heading has in place of one of the period.
const (
	outside  = -1
	unplaced = math.MinInt
)

// heading is a date in a header.
type heading struct {
	*word
	row, column int
	// meanings are those of the word that the other headings leave possible.
	meanings []textfile.Date
	day      int
	// rival is another day that it may be, and otherwise unplaced.
	rival int
}

func newHeading(row int, c cell) *heading {
	return &heading{word: c.word, row: row, column: c.at, meanings: c.asDates(), day: unplaced, rival: unplaced}
}

// evidence is how many cells a heading counts for in favour of a reading. A number alone may be a date by chance.
func (h *heading) evidence() int {
	return oneIf(h.day != unplaced) + oneIf(h.day >= 0 && h.hasMonth())
}

// calendar tells which days of a period some dates are.
type calendar struct {
	*roster.Period
	dates []textfile.Date
	// byMonthDay has the days under their month and their day of it.
	byMonthDay map[[2]int][]int
}

func newCalendar(p *roster.Period) *calendar {
	c := &calendar{p, make([]textfile.Date, p.NumDays()), make(map[[2]int][]int, p.NumDays())}
	for day := range c.dates {
		date := textfile.DateOf(p.Date(day))
		key := [2]int{date.Month, date.Day}
		c.dates[day], c.byMonthDay[key] = date, append(c.byMonthDay[key], day)
	}
	return c
}

func (c *calendar) iso(day int) string { return textfile.ISODate(c.Period, day) }

// fits takes a day outside the period too.
func (c *calendar) fits(meanings []textfile.Date, day int) bool {
	var date textfile.Date
	if c.Span().Has(day) {
		date = c.dates[day]
	} else {
		date = textfile.DateOf(c.Date(day))
	}
	for i := range meanings {
		if meanings[i].Fits(date) {
			return true
		}
	}
	return false
}

// daysOf returns the days of the period that a date with a month may be.
func (c *calendar) daysOf(meanings []textfile.Date) (days []int) {
	for _, m := range meanings {
		for _, day := range c.byMonthDay[[2]int{m.Month, m.Day}] {
			if m.Fits(c.dates[day]) && !slices.Contains(days, day) {
				days = append(days, day)
			}
		}
	}
	return days
}

// place gives each heading its day. Days in calendar order settle what a date alone does not: a day of the month, or
// whether 01/02 is in January. Without that order a date must be able to mean only one day of the period.
func (c *calendar) place(headings []*heading) {
	c.narrow(headings)
	best, rival := c.bestRun(headings)
	isWhole := len(best.members) == c.NumDays()
	for day, i := range best.members {
		if isWhole || !headings[i].hasMonth() {
			headings[i].day = day
		}
	}
	if isWhole {
		first, last := best.members[0], best.members[c.NumDays()-1]
		for _, h := range slices.Concat(headings[first-best.before:first], headings[last+1:][:best.after]) {
			h.day = outside
		}
	}
	for _, h := range headings {
		if h.day != unplaced || !h.hasMonth() {
			continue
		}
		days := append(c.daysOf(h.meanings), outside)
		h.day = days[0]
		if len(days) > 2 {
			h.rival = days[1]
		}
	}
	if rival != nil && rival.day != 0 {
		rival.day, rival.rival = 0, outside
	}
}

// narrow keeps the meanings whose form reads the most headings, and the most as days in a row. Headings that are
// just the period's days are left alone, since a spreadsheet may have turned some of them round.
func (c *calendar) narrow(headings []*heading) {
	if len(headings) > 1 && !slices.ContainsFunc(headings, func(h *heading) bool { return !h.hasMonth() }) {
		for _, h := range headings { // "mar" is not a Tuesday here
			h.meanings = slices.DeleteFunc(slices.Clone(h.meanings), func(m textfile.Date) bool { return !hasMonth(m) })
		}
	}
	if len(headings) == c.NumDays() && !slices.ContainsFunc(headings, func(h *heading) bool { return c.daysOf(h.meanings) == nil }) {
		return
	}
	support := map[string]int{}
	for i, h := range headings {
		for _, m := range h.meanings {
			support[m.Form]++
			if i > 0 && slices.ContainsFunc(headings[i-1].meanings, func(eve textfile.Date) bool { return eve.Form == m.Form && follows(eve, m) }) {
				support[m.Form]++
			}
		}
	}
	for _, h := range headings {
		var most int
		for _, m := range h.meanings {
			most = max(most, support[m.Form])
		}
		h.meanings = slices.DeleteFunc(slices.Clone(h.meanings), func(m textfile.Date) bool { return support[m.Form] < most })
	}
}

// follows reports whether a date may be the day after another, as far as both tell.
func follows(eve, date textfile.Date) bool {
	const shortestMonth = 28
	isUntold := eve.Month == 0 || date.Month == 0
	if date.Day == 1 {
		return eve.Day >= shortestMonth && (isUntold || date.Month == eve.Month%12+1)
	}
	return date.Day == eve.Day+1 && (isUntold || date.Month == eve.Month)
}

// run is headings that are the period's days in order, from its first on.
type run struct {
	members []int
	// skipped counts the headings among them that are not, and before and after those that go on outside the period.
	skipped, before, after int
}

func (r run) merit() []int { return []int{len(r.members), -r.skipped, r.before + r.after} }

// bestRun also returns the start of another run through the whole period that is as good.
func (c *calendar) bestRun(headings []*heading) (best run, rival *heading) {
	const mostStarts = 200 // ten years have 120 firsts of a month
	starts := 0
	for start, h := range headings {
		isRepeated := start+1 < len(headings) && headings[start+1].word == h.word && c.NumDays() > 1 // the next skips fewer
		if isRepeated || !c.fits(h.meanings, 0) {
			continue
		}
		r := c.runFrom(headings, start)
		switch order := slices.Compare(r.merit(), best.merit()); {
		case order > 0:
			best, rival = r, nil
		case order == 0 && len(r.members) == c.NumDays():
			rival = h
		}
		starts++
		if starts == mostStarts || len(r.members) < c.NumDays() { // then no later one is whole either
			break
		}
	}
	return best, rival
}

func (c *calendar) runFrom(headings []*heading, start int) (r run) {
	for i := start; i < len(headings) && len(r.members) < c.NumDays(); i++ {
		if c.fits(headings[i].meanings, len(r.members)) {
			r.members = append(r.members, i)
		}
	}
	end := r.members[len(r.members)-1] + 1
	r.skipped = end - start - len(r.members)
	for r.before < start && c.fits(headings[start-r.before-1].meanings, -r.before-1) {
		r.before++
	}
	for end+r.after < len(headings) && c.fits(headings[end+r.after].meanings, len(r.members)+r.after) {
		r.after++
	}
	return r
}

// PlaceDates returns the day of the period that each heading of a grid is, or -1 for one outside. It also returns the
// place of the first that is neither or may be several, or -1.
func PlaceDates(p *roster.Period, texts []string) (days []int, doubtful int) {
	headings := make([]*heading, len(texts))
	for i, text := range texts {
		headings[i] = newHeading(0, cell{i, &word{text: text}})
	}
	newCalendar(p).place(headings)
	for _, h := range headings {
		days = append(days, h.day)
	}
	return days, slices.IndexFunc(headings, func(h *heading) bool { return h.day == unplaced || h.rival != unplaced })
}
