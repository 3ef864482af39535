package sheet

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// reading is a view, read in one layout.
type reading struct {
	view
	*calendar
	layout layout
	anchor header
	// labels is the first block's column of them. In a list it is the row of employees.
	labels int

	draft
	// explained counts the cells that it takes for a date, an employee or a shift.
	explained int
	// isDated says that its dates are more than numbers that could be anything.
	isDated bool
	// doubts counts the faults in spite of which it may be right: a cell that fits in several ways, or a stray line.
	doubts        int
	hasDay        []bool
	usedAliases   map[*word]bool
	doubtsWeekday bool
}

// draft is a roster in the making.
type draft struct {
	remarks
	words  *Vocabulary
	roster *roster.Roster
	// lines has, by employee and day, the line that gave the cell, or 0.
	lines [][]int32
	// unfinished has the cells, by employee and day, whose shifts so far are no combination.
	unfinished map[[2]int][]roster.Shift
}

func newDraft(v *Vocabulary) draft {
	d := draft{words: v, roster: roster.New(v.period), lines: make([][]int32, v.period.NumEmployees()), unfinished: map[[2]int][]roster.Shift{}}
	for e := range d.lines {
		d.lines[e] = make([]int32, v.period.NumDays())
	}
	return d
}

func (v view) newReading(c *calendar, anchor header, l layout, labels int) *reading {
	return &reading{view: v, calendar: c, layout: l, anchor: anchor, labels: labels, draft: newDraft(v.Vocabulary), usedAliases: map[*word]bool{}}
}

// assign gives an employee what a word names on a day.
func (d *draft) assign(employee, day int, w *word, line int) {
	shift, err := d.words.shiftIn(w, employee)
	earlier, p := d.lines[employee][day], d.roster.Period()
	switch {
	case err != nil:
		if len(d.words.asShift(w).fits) == 0 && !errors.Is(err, errSeveralShifts) {
			err = fmt.Errorf(`%w; if it is a day off, list it under "offMarks" in the ward file`, err)
		}
		d.fail(line, "shift "+w.text, "employee %q on %s: %v", p.Employee(employee).ID, textfile.ISODate(p, day), err)
	case earlier != 0 && d.addPart(employee, day, shift):
	case earlier != 0 && d.roster.At(employee, day) != shift:
		d.fail(line, "twice", "employee %q on %s: has %s, but on line %d %s, and the ward has no such combination",
			p.Employee(employee).ID, textfile.ISODate(p, day), describeShift(p, shift), earlier, describeShift(p, d.roster.At(employee, day)))
	default:
		d.roster.Set(employee, day, shift)
	}
	d.lines[employee][day] = int32(line)
}

// addPart reports whether a further shift on a day may be a part of a combination.
func (d *draft) addPart(employee, day int, shift roster.Shift) bool {
	p, at, held := d.roster.Period(), [2]int{employee, day}, d.roster.At(employee, day)
	if !d.words.hasCombinations() || held == roster.Off || shift == roster.Off {
		return false
	}
	if !slices.Contains(d.unfinished[at], shift) {
		d.unfinished[at] = append(d.unfinished[at], shift)
	}
	if whole, ok := p.Combine(append(d.unfinished[at], held)...); ok {
		d.roster.Set(employee, day, whole)
		delete(d.unfinished, at)
	}
	return true
}

func describeShift(p *roster.Period, s roster.Shift) string {
	if s == roster.Off {
		return "a day off"
	}
	return textfile.Quote(p.Label(s))
}

// assignAll gives the shift that one word names to the employees that another lists.
func (r *reading) assignAll(names, shift *word, day, line int) {
	employees, err := r.staffIn(names)
	if r.isEarlier && r.asStaff(names).unknown != "" {
		employees, err = r.stayersIn(names, line), nil
	}
	if err != nil {
		r.doubts += oneIf(r.asStaff(names).isAmbiguous)
		r.fail(line, "staff "+r.asStaff(names).unknown, "%s on %s: %v", textfile.Quote(shift.text), r.iso(day), err)
		return
	}
	for _, e := range employees {
		r.assign(e, day, shift, line)
	}
}

// checkQuotes fails if a quote has swallowed cells below the text's titles. No other fault can be trusted then.
func (r *reading) checkQuotes(top int) {
	if line, found := r.openQuote(top); found {
		r.remarks = remarks{}
		r.fail(line, "quote", "%v", csv.ErrQuote)
	}
}

// finishLax gives a day off wherever the sheet says nothing, and notices what it never mentions.
func (r *reading) finishLax() {
	for e, lines := range r.lines {
		isNamed := false
		for day, line := range lines {
			isNamed = isNamed || line != 0
			if line == 0 {
				r.roster.Set(e, day, roster.Off)
			} else if more := r.unfinished[[2]int{e, day}]; more != nil {
				r.fail(int(line), "twice", "employee %q on %s: has %s beside %s, and the ward has no such combination",
					r.employees.ids[e], r.iso(day), describeShift(r.Period, more[len(more)-1]), describeShift(r.Period, r.roster.At(e, day)))
			}
		}
		if !isNamed && !r.isEarlier {
			r.notice(0, "employee %q is never named, and so has no shift", r.employees.ids[e])
		}
	}
}

// firstLine returns the line of the text on which the anchor's dates begin.
func (r *reading) firstLine() int { return r.lineOf(r.anchor.row, r.anchor.dates[0].at) }

// describe words the reading for a message.
func (r *reading) describe() string {
	text := fmt.Sprintf("with a %s for each %s", r.rows.noun(), r.layout.heading())
	switch {
	case r.layout == asList:
		text = fmt.Sprintf("as a list (with the employees in column %d)", r.labels+1)
	case r.daysGoDown():
		text += fmt.Sprintf(" (headed on line %d)", r.lineOf(r.anchor.row, r.labels))
	default:
		text += fmt.Sprintf(" (named in column %d)", r.labels+1)
	}
	if r.employees.aliasesFirst {
		text += ", with employees by name"
	}
	return text
}
