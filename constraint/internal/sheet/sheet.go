// Package sheet reads a roster from delimited text, however its maker has laid it out.
//
// A roster is dates, employees and shifts. The text is split at each separator that it has, and viewed both as it
// stands and transposed. In a view the dates run along some rows, the headers. A column of labels has the employees
// or the shifts, and the cells under the dates have the other; or, in a list, each of the two has a row. Every such
// reading is tried, and all that have no fault must give one roster. If none fits, the faults are those of the
// reading that explains the most cells.
package sheet

import (
	"cmp"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// Read returns the roster in a text, with notices of what it passed over. An error is a [*roster.ParseError].
func Read(text string, p *roster.Period) (*roster.Roster, []string, error) {
	chosen, err := read(text, p, false)
	if err != nil {
		return nil, nil, err
	}
	return chosen.roster, chosen.notices, nil
}

func read(text string, p *roster.Period, isEarlier bool) (*draft, error) {
	var number int
	for line := range strings.SplitSeq(text, "\n") {
		number++
		if len(line) > LongestLine {
			return nil, textfile.Errorf(number, "the line is longer than the limit of %d bytes", LongestLine)
		}
	}
	all, c := vocabularies(p), newCalendar(p)
	var readings []*reading
	var pastLimit error
	for _, v := range all {
		v.isEarlier = isEarlier
		for _, comma := range separators {
			if !strings.ContainsRune(text, comma) {
				continue
			}
			t, err := newTable(text, comma, v)
			if err != nil {
				pastLimit = err // another separator may be the right one
				continue
			}
			readings = append(readings, t.readings(c)...)
		}
	}
	chosen, err := choose(readings, func() *draft { return readGrid(text, all[0]) })
	if err != nil {
		return nil, cmp.Or(pastLimit, err)
	}
	return chosen, nil
}

// vocabularies has a second one if an employee's name is another's ID.
func vocabularies(p *roster.Period) []*Vocabulary {
	all := []*Vocabulary{NewVocabulary(p)}
	if all[0].hasCollisions {
		all = append(all, NewVocabulary(p))
		all[1].employees.aliasesFirst = true
	}
	for _, v := range all {
		v.employees.escaped, v.shifts.escaped = true, true
	}
	return all
}

func (t *table) readings(c *calendar) (all []*reading) {
	views := t.views()
	anchors := [...]header{views[0].findAnchor(c), views[1].findAnchor(c)}
	for i, v := range views {
		// Seen from the wrong side, each date of a header is alone in its line.
		isCrosswise := len(anchors[i].dates) == 1 && c.NumDays() > 1 && len(anchors[1-i].dates) > 1
		if len(anchors[i].dates) > 0 && !isCrosswise {
			all = append(all, v.readings(c, anchors[i])...)
		}
	}
	return all
}

func (v view) readings(c *calendar, anchor header) (all []*reading) {
	for _, l := range []layout{byEmployee, byShift} {
		columns := v.labelColumns(anchor, l)
		if l == byEmployee && len(columns) == 0 {
			columns = []int{max(v.columnHeaded(anchor.row, l), 0)} // to say who is missing
		} else if l == byEmployee && !v.daysGoDown() {
			columns = columns[:1] // the others are notes, such as a mentor or a row's number
		}
		for _, labels := range columns {
			all = append(all, v.readAs(c, anchor, l, labels))
		}
	}
	if v.daysGoDown() {
		all = append(all, v.listReadings(c, anchor)...)
	}
	return all
}

// readAs tries again with fewer headers if every cell must be there, since nothing can then be misplaced unseen.
func (v view) readAs(c *calendar, anchor header, l layout, labels int) *reading {
	r := v.newReading(c, anchor, l, labels)
	r.readCross(false)
	if r.faults == 0 || l != byEmployee || r.explained == 0 {
		return r
	}
	wary := v.newReading(c, anchor, l, labels)
	wary.readCross(true)
	if wary.faults < r.faults {
		return wary
	}
	return r
}

func (v view) listReadings(c *calendar, anchor header) (all []*reading) {
	shiftRows := v.listRows(anchor, func(w *word) bool { return len(v.asShift(w).fits) > 0 })
	for _, employees := range v.listRows(anchor, func(w *word) bool { return len(v.asStaff(w).employees) > 0 }) {
		for _, shifts := range slices.DeleteFunc(slices.Clone(shiftRows), func(row int) bool { return row == employees }) {
			r := v.newReading(c, anchor, asList, employees)
			r.readList(shifts)
			all = append(all, r)
		}
	}
	return all
}
