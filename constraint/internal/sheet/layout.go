package sheet

import (
	"cmp"
	"slices"
	"strings"
)

// layout says which of a roster's parts label the rows of a view. The other part is in the cells under the dates.
type layout uint8

const (
	byEmployee layout = iota
	byShift
	// asList has no labels: one row has the employees and another the shifts.
	asList
)

// heading is the word over the labels that says which they are.
func (l layout) heading() string { return [...]string{"employee", "shift", "entry"}[l] }

// content is what the cells hold.
func (l layout) content() string { return [...]string{"shifts", "names", "an entry"}[l] }

func (v *Vocabulary) asLabel(w *word, l layout) match {
	switch {
	case l == byEmployee:
		return v.asEmployee(w)
	case w.text == "":
		return match{} // it is no heading for days off
	}
	return v.asShift(w)
}

func (r *reading) isLabel(w *word) bool { return len(r.asLabel(w, r.layout).fits) > 0 }

// holds reports whether at least half of what is written in some cells is what a layout has under its dates. An
// alias, such as "off" or a shift's name, is that only where the sheet's own rows use it.
func (r *reading) holds(l layout, cells []*word) bool {
	var content, others int
	for _, w := range cells {
		var fits []int
		if l == byShift {
			fits = r.asStaff(w).employees
		} else if m := r.asShift(w); !m.isAlias || r.usedAliases[w] {
			fits = m.fits
		}
		switch {
		case len(fits) == 0 && (l == byEmployee || r.asStaff(w).unknown != ""):
			others++
		case len(fits) > 0 && (l == byShift || !r.isOff(w)):
			content++
		}
	}
	return content > 0 && content >= others
}

// candidate is a column, and how much it looks like one of labels.
type candidate struct {
	column int
	// labels counts the different ones. Of them so many are no aliases; are spelled as their IDs; are numbers.
	labels, ids, exact, numbers int
	isHeadedID                  bool
}

func (c candidate) merit() []int { return []int{c.labels, c.ids, c.exact, oneIf(c.isHeadedID)} }

func (v view) asLabels(column, header int, l layout) candidate {
	c := candidate{column: column, isHeadedID: strings.EqualFold(v.rows.at(header, column).text, "id")}
	var seen map[int]bool
	for _, cell := range v.columns.lines[column] {
		m := v.asLabel(cell.word, l)
		if len(m.fits) != 1 || seen[m.fits[0]] || cell.at == header || l == byShift && v.isOff(cell.word) {
			continue
		}
		if seen == nil {
			seen = map[int]bool{}
		}
		seen[m.fits[0]] = true
		c.labels++
		c.numbers += oneIf(cell.isNumeric())
		c.ids += oneIf(!m.isAlias)
		c.exact += oneIf(l == byEmployee && cell.text == v.employees.ids[m.fits[0]])
	}
	return c
}

// labelColumns returns the columns without a date that may have a layout's labels, the likeliest first.
func (v view) labelColumns(anchor header, l layout) []int {
	const mostTried = 4
	var found []candidate
	for column := range v.columns.lines {
		_, isDated := anchor.dates.search(column)
		isUnderAll := v.daysGoDown() && column > anchor.dates[len(anchor.dates)-1].at
		if !isDated && !isUnderAll {
			found = append(found, v.asLabels(column, anchor.row, l))
		}
	}
	found = slices.DeleteFunc(found, func(c candidate) bool { return c.labels == 0 })
	if len(found) == 0 {
		// The corner may have the month.
		first := slices.IndexFunc(v.columns.lines, func(column line) bool { return len(column) > 0 })
		if v.asLabels(first, anchor.row, l).labels > 0 {
			return []int{first}
		}
		return nil
	}
	if l == byShift || v.daysGoDown() {
		found = ofFirstBlock(found, anchor)
	}
	if l == byShift {
		found = withoutLegends(found)
	}
	headed := v.columnHeaded(anchor.row, l)
	slices.SortStableFunc(found, func(a, b candidate) int {
		return cmp.Or(oneIf(b.column == headed && b.ids > 0)-oneIf(a.column == headed && a.ids > 0), slices.Compare(b.merit(), a.merit()))
	})
	var columns []int
	for _, c := range found[:min(len(found), mostTried)] {
		columns = append(columns, c.column)
	}
	return columns
}

// withoutLegends leaves out the columns before the last that has half of the shifts, unless that may be counting heads.
func withoutLegends(found []candidate) []candidate {
	most := mostLabels(found)
	for i, c := range slices.Backward(found) {
		if c.numbers < c.labels && 2*c.labels >= most {
			return found[i:]
		}
	}
	return found
}

func mostLabels(found []candidate) int {
	return slices.MaxFunc(found, func(a, b candidate) int { return a.labels - b.labels }).labels
}

// ofFirstBlock leaves out the labels that are repeated among the dates.
func ofFirstBlock(found []candidate, anchor header) []candidate {
	most := mostLabels(found)
	first := found[slices.IndexFunc(found, func(c candidate) bool { return 2*c.labels >= most })].column
	return slices.DeleteFunc(found, func(c candidate) bool {
		return len(anchor.dates.between(min(first, c.column), max(first, c.column))) > 0
	})
}
