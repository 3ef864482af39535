package sheet

import (
	"slices"

	"github.com/elkroster/elkroster/roster"
)

// labelled is a row of a block that is an employee's or a shift's.
type labelled struct {
	row   int
	label *word
}

// readCross reads a view as blocks, in which each cell has its date above it and its label beside it.
func (r *reading) readCross(isWary bool) {
	blocks := r.findBlocks(isWary)
	var extent int
	for _, b := range blocks {
		extent += b.rows.Len()
	}
	if len(blocks) > mostBlocks || extent > mostCells {
		r.isDated, r.explained = true, len(blocks)
		r.fail(r.firstLine(), "limit", "there are more than the limit of %d blocks, or of %d rows in them", mostBlocks, mostCells)
		return
	}
	defer r.checkQuotes(r.top(blocks[0]))
	headings := r.dateBlocks(blocks)
	if r.layout == byEmployee {
		r.checkOncePerDay(blocks)
	}
	for i := range blocks {
		r.findOwn(&blocks[i])
		r.explain(blocks[i])
	}
	if !r.checkDates(headings) {
		return
	}
	for _, b := range blocks {
		r.readBlock(b)
	}
	for _, b := range blocks {
		r.passRows(b)
		r.passColumns(b)
	}
	if r.layout == byEmployee {
		r.failOnGaps()
		return
	}
	r.noticeAbsentShifts(blocks)
	r.finishLax()
}

// top returns the row of the text that ends its titles.
func (r *reading) top(first block) int {
	if r.daysGoDown() {
		return first.labels
	}
	return first.header
}

func (r *reading) findOwn(b *block) {
	b.own = r.labelledRows(*b)
	if r.layout == byShift {
		b.own = r.withMergedLabels(*b)
		b.dates = r.withMergedDates(*b)
	}
	r.isDated = r.isDated || len(b.own) > 0
}

// explain counts the cells of a block that make sense in the reading.
func (r *reading) explain(b block) {
	for _, d := range b.dates {
		r.explained += d.evidence()
	}
	for _, row := range b.own {
		r.explained++
		for _, c := range r.cellsOf(b, row.row) {
			if _, isDated := dateOf(b.dates, c.at); isDated && r.layout == byEmployee {
				r.explained += oneIf(len(r.asShift(c.word).fits) > 0)
			} else if isDated {
				r.explained += oneIf(r.asStaff(c.word).unknown == "")
			}
		}
	}
}

func (r *reading) readBlock(b block) {
	inside := slices.DeleteFunc(slices.Clone(b.dates), func(d dated) bool { return d.day < 0 })
	if len(inside) == 0 {
		return
	}
	if len(b.own) == 0 {
		if r.layout == byShift {
			r.fail(r.lineOf(b.header, inside[0].column), "no shifts", "no shift has a %s for %s", r.rows.noun(), r.iso(inside[0].day))
		}
		return
	}
	r.checkLengths(b, inside)
	for _, row := range b.own {
		if r.layout == byEmployee {
			r.readEmployee(b, row, inside)
		} else {
			r.readShift(b, row, inside)
		}
	}
}

// labelledRows takes one row for an employee: the first with the ID, or else the first with the name.
func (r *reading) labelledRows(b block) (own []labelled) {
	for _, c := range r.cellsDown(b, b.labels) {
		if c.at != b.header && len(r.asLabel(c.word, r.layout).fits) == 1 && !r.isTitle(b, c.at) {
			own = append(own, labelled{c.at, c.word})
		}
	}
	if r.layout == byShift {
		return r.withoutKey(b, own)
	}
	chosen := make(map[int]labelled, len(own))
	for _, row := range own {
		m := r.asEmployee(row.label)
		if first, isChosen := chosen[m.fits[0]]; !isChosen || r.asEmployee(first.label).isAlias && !m.isAlias {
			chosen[m.fits[0]] = row
		}
	}
	return slices.DeleteFunc(own, func(row labelled) bool { return chosen[r.asEmployee(row.label).fits[0]] != row })
}

// withoutKey drops the rows that explain the shifts: they stand apart, repeat a label, and name nobody.
func (r *reading) withoutKey(b block, rows []labelled) (own []labelled) {
	isSeen := map[*word]bool{}
	for _, row := range rows {
		words, _ := r.underDates(b.dates, r.cellsOf(b, row.row))
		namesNobody := !slices.ContainsFunc(words, func(w *word) bool { return r.asStaff(w).unknown == "" })
		if !isSeen[row.label] || !namesNobody || r.rows.adjoins(own[len(own)-1].row, row.row) {
			own, isSeen[row.label] = append(own, row), true
		}
	}
	return own
}

// isTitle reports whether a row of the text lies above the header, and is less than a whole row of the roster.
func (r *reading) isTitle(b block, row int) bool {
	if r.daysGoDown() || row > b.header {
		return false
	}
	words, areWeekdays := r.underDates(b.dates, r.cellsOf(b, row))
	isWhole := len(b.dates) > 0 && r.rows.has(row, b.dates[len(b.dates)-1].column)
	return !isWhole || r.rows.at(row, b.labels).text == "" || areWeekdays || !r.holds(r.layout, words)
}

// checkOncePerDay has the later of two columns of one day passed over, once it has failed on it.
func (r *reading) checkOncePerDay(blocks []block) {
	for _, b := range blocks {
		isTaken := make(map[int]bool, len(b.dates))
		for i, d := range b.dates {
			if d.day >= 0 && d.rival == unplaced && isTaken[d.day] {
				r.fail(r.lineOf(b.header, d.column), "day twice", "%s has two %ss", r.iso(d.day), r.columns.noun())
				b.dates[i].heading = &heading{day: outside}
			}
			isTaken[d.day] = true
		}
	}
}

// checkLengths fails on lines of the text that stop early, since any of their cells may be the one that is missing.
func (r *reading) checkLengths(b block, dates []dated) {
	if r.daysGoDown() {
		for _, d := range dates {
			if last := b.own[len(b.own)-1].row; !r.rows.has(last, d.column) {
				r.fail(r.lineOf(last, d.column), "short", "the row has %d cells, but the header has %d", r.records[d.column].length, last+1)
			}
		}
		return
	}
	for _, row := range b.own {
		if !r.rows.has(row.row, dates[len(dates)-1].column) {
			held := slices.IndexFunc(dates, func(d dated) bool { return !r.rows.has(row.row, d.column) })
			r.fail(r.lineOf(row.row, b.labels), "short", "the row has %d days, but the header has %d", held, len(dates))
		}
	}
}

func (r *reading) readEmployee(b block, row labelled, dates []dated) {
	employee, cells, blank := r.asEmployee(row.label).fits[0], r.cellsOf(b, row.row), r.blank()
	if i := slices.IndexFunc(dates, func(d dated) bool { return r.lines[employee][d.day] != 0 }); i >= 0 {
		r.fail(r.lineOf(row.row, b.labels), "row twice", "employee %q already has a %s for %s, on line %d",
			r.employees.ids[employee], r.rows.noun(), r.iso(dates[i].day), r.lines[employee][dates[i].day])
		return
	}
	for _, d := range dates {
		for len(cells) > 0 && cells[0].at < d.column {
			cells = cells[1:]
		}
		w := blank
		if len(cells) > 0 && cells[0].at == d.column {
			w = cells[0].word
		}
		r.assign(employee, d.day, w, r.lineOf(row.row, d.column))
		if r.asShift(w).isAlias {
			r.usedAliases[w] = true
		}
	}
}

func (r *reading) readShift(b block, row labelled, dates []dated) {
	for _, c := range r.cellsOf(b, row.row) {
		if d, found := dateOf(dates, c.at); found {
			r.assignAll(c.word, row.label, d.day, r.lineOf(row.row, c.at))
		}
	}
}

// failOnGaps wants each employee on each day that the sheet has.
func (r *reading) failOnGaps() {
	if !slices.Contains(r.hasDay, true) {
		return
	}
	last, isAnyone := r.lastLine(), len(r.named()) > 0
	for e, lines := range r.lines {
		id := r.employees.ids[e]
		switch gaps := stretches(len(lines), func(day int) bool { return lines[day] == 0 && r.hasDay[day] }); {
		case len(gaps) == 0:
		case slices.Max(lines) > 0:
			r.fail(last, "gap", "employee %q has no %s for %s", id, r.rows.noun(), r.describeStretches(gaps))
		case r.isEarlier && isAnyone:
		case r.daysGoDown():
			r.fail(r.lineOf(r.anchor.row, r.labels), "absent", "employee %q has no column", id)
		default:
			r.fail(last, "absent", "the roster ends without a row for employee %q", id)
		}
	}
}

func (r *reading) noticeAbsentShifts(blocks []block) {
	isLabelled := map[string]bool{}
	for _, b := range blocks {
		for _, row := range b.own {
			isLabelled[r.shifts.ids[r.asShift(row.label).fits[0]]] = true
		}
	}
	for s := range r.Everything().Without(roster.SetOf(roster.Off)).All() {
		if !isLabelled[r.Label(s)] && !isLabelled[r.ShiftType(s).ID] {
			r.notice(0, "shift type %q has no %s, so nobody has it", r.Label(s), r.rows.noun())
		}
	}
}
