package sheet

import (
	"slices"
	"strings"
)

// readGrid reads a text without dates and IDs, which has a line for each employee. A line that stops early is taken
// for one whose days off an editor has trimmed, unless the file stops there too.
func readGrid(text string, v *Vocabulary) *draft {
	p, d := v.period, new(newDraft(v))
	lines, skipped := gridLines(text, p.NumEmployees())
	comma := gridSeparator(text, v)
	switch {
	case !startsLikeGrid(lines[0], comma, v):
		d.fail(1, "", "this is not a roster: it does not start like XML or JSON, no row or column of CSV has the dates, and it is not a bare grid of shifts")
		return d
	case len(lines) != p.NumEmployees():
		d.fail(1, "", "without a header of dates it needs a line for each of the %d employees, but has %d", p.NumEmployees(), len(lines))
		return d
	}
	var trimmed int
	for e, line := range lines {
		cells, number := gridCells(line, comma), skipped+e+1
		mayBeTrimmed := comma == '\t' && (e < len(lines)-1 || strings.HasSuffix(text, "\n"))
		isLong := slices.ContainsFunc(cells[min(len(cells), p.NumDays()):], func(cell string) bool { return cell != "" })
		if cells == nil && !isBlank(line) || isLong || len(cells) < p.NumDays() && !mayBeTrimmed {
			d.fail(number, "length", "without a header of dates a line needs just the %d days, but this one has %d cells", p.NumDays(), len(cells))
			continue
		}
		trimmed += oneIf(len(cells) < p.NumDays())
		cells = append(cells, make([]string, max(0, p.NumDays()-len(cells)))...)
		for day, cell := range cells[:p.NumDays()] {
			d.assign(e, day, v.word(cell), number)
		}
	}
	if trimmed == 1 {
		d.notice(0, "1 line stops early, and the rest is taken for days off")
	} else if trimmed > 1 {
		d.notice(0, "%d lines stop early, and the rest is taken for days off", trimmed)
	}
	return d
}

func isBlank(line string) bool { return strings.Trim(line, " ") == "" }

// gridLines drops the blank lines at either end that are too many.
func gridLines(text string, employees int) (lines []string, skipped int) {
	lines = strings.SplitN(strings.TrimSuffix(text, "\n"), "\n", mostCells)
	for len(lines) > employees && strings.TrimSpace(lines[len(lines)-1]) == "" {
		lines = lines[:len(lines)-1]
	}
	for len(lines) > employees && isBlank(lines[0]) {
		lines = lines[1:]
		skipped++
	}
	return lines, skipped
}

// gridCells returns nil for a line that is empty or no CSV.
func gridCells(line string, comma rune) []string {
	cells, err := newCSVReader(line, comma).Read()
	if err != nil {
		return nil
	}
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	return cells
}

// startsLikeGrid reports whether a first line has no more other words than shifts.
func startsLikeGrid(line string, comma rune, v *Vocabulary) bool {
	cells := gridCells(line, comma)
	var shifts, others int
	for _, cell := range cells {
		w := v.word(cell)
		shifts += oneIf(len(v.asShift(w).fits) > 0 && !v.isOff(w))
		others += oneIf(len(v.asShift(w).fits) == 0)
	}
	return isBlank(line) || cells != nil && shifts >= others
}

// gridSeparator is a tab, unless there is none and another one stands between all days.
func gridSeparator(text string, v *Vocabulary) rune {
	p := v.period
	for _, comma := range separators {
		if p.NumDays() > 1 && !strings.Contains(text, "\t") && strings.Count(text, string(comma)) >= p.NumEmployees()*(p.NumDays()-1) {
			return comma
		}
	}
	return '\t'
}
