package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// Vocabulary is what a roster may call a period's employees and shifts.
type Vocabulary struct {
	period *roster.Period
	// The shifts are the labels, by value, and then the IDs that leave a role open.
	employees, shifts *names
	// hasCollisions says that an employee's name is another's ID.
	hasCollisions bool
	// isEarlier says that the staff may have changed since the roster, whose roles no longer matter.
	isEarlier bool
	lists     listStyle
	words     map[string]*word
}

// word is a cell's text, with what it has been found to mean so far.
type word struct {
	text            string
	employee, shift *match
	staff           *staff
	dates           []textfile.Date
	hasDates        bool
}

// blank is the word of an empty cell. Each vocabulary has its own.
func (v *Vocabulary) blank() *word { return v.word("") }

// NewVocabulary returns a period's.
func NewVocabulary(p *roster.Period) *Vocabulary {
	v := &Vocabulary{period: p, employees: employeeNames(p), shifts: shiftNames(p), words: map[string]*word{}}
	v.lists, v.hasCollisions = newListStyle(p), v.employees.aliasesCollide()
	return v
}

func employeeNames(p *roster.Period) *names {
	ids := make([]string, p.NumEmployees())
	for e := range ids {
		ids[e] = p.Employee(e).ID
	}
	n := newNames("employee", ids)
	for e := range ids {
		n.addAlias(cmp.Or(p.Employee(e).Name, ids[e]), e)
	}
	return n
}

func shiftNames(p *roster.Period) *names {
	var ids, aliases []string
	for s := range p.Everything().All() {
		t := p.ShiftType(s)
		ids = append(ids, p.Label(s))
		if role, isPrefix := strings.CutPrefix(p.Label(s), t.ID); isPrefix {
			aliases = append(aliases, cmp.Or(t.Name, t.ID)+role)
		} else {
			aliases = append(aliases, p.Label(s))
		}
	}
	spec := p.Spec()
	for _, t := range spec.Shifts {
		if len(t.Roles) > 0 {
			ids, aliases = append(ids, t.ID), append(aliases, t.Name)
		}
	}
	n := newNames("shift type", ids)
	for i, alias := range aliases {
		n.addAlias(alias, i)
	}
	for _, mark := range append(spec.OffMarks, roster.DayOff, "–", "—") {
		if _, isID := n.exact[mark]; !isID {
			n.exact[mark] = int(roster.Off)
		}
	}
	for _, mark := range append(spec.OffMarks, "off", ".") {
		n.addAlias(mark, int(roster.Off))
	}
	return n
}

func (v *Vocabulary) word(text string) *word {
	w := v.words[text]
	if w == nil {
		w = &word{text: text}
		v.words[text] = w
	}
	return w
}

func (w *word) asDates() []textfile.Date {
	if !w.hasDates {
		w.dates, w.hasDates = textfile.Dates(w.text), true
	}
	return w.dates
}

// hasMonth reports whether the word may be a date that is more than a day of the month.
func (w *word) hasMonth() bool { return slices.ContainsFunc(w.asDates(), hasMonth) }

func hasMonth(d textfile.Date) bool { return d.Month != 0 }

func (w *word) isNumeric() bool { return numberForm.MatchString(w.text) }

func (v *Vocabulary) asEmployee(w *word) match {
	if w.employee == nil {
		w.employee = new(v.employees.match(w.text))
	}
	return *w.employee
}

func (v *Vocabulary) asShift(w *word) match {
	if w.shift == nil {
		w.shift = new(v.shifts.match(w.text))
		if shift, role, hasRole := strings.Cut(w.text, "/"); hasRole && len(w.shift.fits) == 0 {
			w.shift.fits = v.shifts.match(strings.TrimSpace(shift) + "/" + strings.TrimSpace(role)).fits
		}
		if len(w.shift.fits) == 0 {
			w.shift.fits = v.asCombination(w.text)
		}
	}
	return *w.shift
}

func (v *Vocabulary) hasCombinations() bool {
	return len(v.period.Parts(roster.Shift(v.period.NumShiftTypes()))) > 1
}

// asCombination takes its parts in any order, with spaces or any sign of a list between. They may leave roles open.
func (v *Vocabulary) asCombination(text string) (fits []int) {
	p := v.period
	if !v.hasCombinations() {
		return nil
	}
	var named []roster.ShiftSet
	for _, part := range strings.FieldsFunc(text, func(c rune) bool { return c != '/' && strings.ContainsRune(" \n+"+listSigns, c) }) {
		found := v.shifts.match(part).fits
		if len(found) != 1 {
			return nil
		}
		set, _ := p.Shifts(v.shifts.ids[found[0]])
		named = append(named, set)
	}
	for s := range p.Working().All() {
		lacks := func(set roster.ShiftSet) bool { return !set.Has(s) }
		isUnnamed := func(part roster.Shift) bool {
			return !slices.ContainsFunc(named, func(set roster.ShiftSet) bool { return set.Has(part) })
		}
		if len(named) > 1 && len(p.Parts(s)) == len(named) && !slices.ContainsFunc(named, lacks) && !slices.ContainsFunc(p.Parts(s), isUnnamed) {
			fits = append(fits, int(s))
		}
	}
	return fits
}

func (v *Vocabulary) isID(w *word) bool {
	return w.text != "" && len(v.asEmployee(w).fits)+len(v.asShift(w).fits) > 0
}

func (v *Vocabulary) isOff(w *word) bool {
	fits := v.asShift(w).fits
	return len(fits) == 1 && fits[0] == int(roster.Off)
}

// Employee returns the one that a text names.
func (v *Vocabulary) Employee(text string) (int, error) {
	return v.employees.one(text, v.asEmployee(v.word(text)))
}

// Shift returns the value that a text names in an employee's row.
func (v *Vocabulary) Shift(text string, employee int) (roster.Shift, error) {
	return v.shiftIn(v.word(text), employee)
}

// ShiftName returns the label or ID that a text stands for, which is empty for a day off, and whether it has just one.
func (v *Vocabulary) ShiftName(text string) (name string, ok bool) {
	if fits := v.asShift(v.word(text)).fits; len(fits) == 1 {
		return v.shifts.ids[fits[0]], true
	}
	return "", false
}

var errSeveralShifts = errors.New("is more than one shift, and the ward has no such combination")

// shiftIn takes a shift without its role if the employee has only one for it.
func (v *Vocabulary) shiftIn(w *word, employee int) (roster.Shift, error) {
	p := v.period
	i, err := v.shifts.one(w.text, v.asShift(w))
	switch {
	case err != nil && v.listsShifts(w.text):
		return 0, fmt.Errorf("%s %w", textfile.Quote(w.text), errSeveralShifts)
	case err != nil || i <= p.NumShiftTypes():
		return roster.Shift(i), err
	}
	set, _ := p.Shifts(v.shifts.ids[i])
	roles := slices.DeleteFunc(slices.Collect(set.All()), func(s roster.Shift) bool { return len(p.Parts(s)) > 1 })
	if own := slices.DeleteFunc(slices.Clone(roles), func(s roster.Shift) bool { return !p.Employee(employee).HasSkill(p.Role(s)) }); len(own) > 0 {
		roles = own
	}
	if len(roles) > 1 && !v.isEarlier {
		return 0, fmt.Errorf("%s needs a role: it may be %q or %q", textfile.Quote(w.text), p.Label(roles[0]), p.Label(roles[1]))
	}
	return roles[0], nil
}

func (v *Vocabulary) listsShifts(text string) bool {
	parts := strings.FieldsFunc(text, func(c rune) bool { return strings.ContainsRune(" \n"+listSigns, c) })
	return len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return len(v.asShift(v.word(part)).fits) != 1 })
}
