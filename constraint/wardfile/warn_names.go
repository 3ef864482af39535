package wardfile

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// separators stand between names that were meant as a list.
const separators = ",;"

// isFolded reports whether YAML has joined a value from several lines, as it does with an item that is indented too far.
func (v value) isFolded() bool {
	return v.node.Style == 0 && strings.Contains(v.text(), " ") && v.node.Line <= len(v.lines) && !strings.Contains(v.lines[v.node.Line-1], v.text())
}

// warnOfJoined looks among some new names for those that were meant as two.
func warnOfJoined(names []value) {
	hasSeparator := func(v value) bool { return strings.ContainsAny(v.text(), separators) }
	var separated int
	for _, name := range names {
		if hasSeparator(name) {
			separated++
		}
	}
	isTheCustom := separated > 1 && 2*separated > len(names) // as in a list of "Surname, Name"
	for _, name := range names {
		isQuotedByChoice := name.node.Style != 0 && !name.isJSON
		switch {
		case name.isFolded():
			name.warn("%s is one name, joined from several lines; indent each item alike, or put commas between them", textfile.Quote(name.text()))
		case hasSeparator(name) && !isQuotedByChoice && !isTheCustom:
			name.warnOfList()
		}
	}
}

func (v value) warnOfList() {
	v.warn("%s is one name; write several as a list, such as [a, b]", textfile.Quote(v.text()))
}

// mentions has the first value that names each of some skills.
type mentions map[string]value

// note returns the skills in a list.
func (m mentions) note(list value) []string {
	for _, item := range list.list() {
		if _, known := m[item.text()]; !known {
			m[item.text()] = item
		}
	}
	return list.texts()
}

func (m mentions) names() []string { return slices.Sorted(maps.Keys(m)) }

// warnOfSkills looks at the skills that only one side has: the employees, or the shifts and rules.
func (w *reader) warnOfSkills(fields) {
	used := newLikeness(w.usedSkills.names())
	for _, skill := range w.heldSkills.names() {
		if _, isUsed := w.usedSkills[skill]; isUsed {
			continue
		}
		v := w.heldSkills[skill]
		if like, found := used.find(skill); found {
			v.warn("nothing uses the skill %s, but %s is in use", textfile.Quote(skill), textfile.Quote(like))
		} else if strings.ContainsAny(skill, separators) || v.isFolded() || w.listsUsedSkills(skill) {
			v.warnOfList()
		}
	}
	for _, skill := range w.usedSkills.names() {
		if _, isHeld := w.heldSkills[skill]; !isHeld {
			w.usedSkills[skill].warn("no employee has the skill %s", textfile.Quote(skill))
		}
	}
}

// listsUsedSkills finds "senior/iv" and "senior iv". A space is weaker evidence, since "senior nurse" is one skill.
func (w *reader) listsUsedSkills(text string) bool {
	isUsed := func(part string) bool { _, used := w.usedSkills[strings.TrimSpace(part)]; return used }
	isUnknown := func(part string) bool { _, held := w.heldSkills[part]; return !held && !isUsed(part) }
	words := strings.Fields(text)
	return slices.ContainsFunc(strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("/+&|", r) }), isUsed) ||
		slices.ContainsFunc(words, isUsed) && !slices.ContainsFunc(words, isUnknown)
}

// likeness finds the name of which another is probably a misspelling.
type likeness struct {
	names, letters []string
	// comparisons is how many are left, so that a file of nothing but skills is still read quickly.
	comparisons int
}

func newLikeness(names []string) *likeness {
	l := &likeness{names: names, comparisons: 100_000}
	for _, name := range names {
		l.letters = append(l.letters, lettersOf(name))
	}
	return l
}

// lettersOf drops case, accents, spaces and signs.
func lettersOf(name string) string {
	return strings.Join(strings.FieldsFunc(textfile.Plain(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "")
}

func (l *likeness) find(name string) (like string, found bool) {
	letters := lettersOf(name)
	for i := 0; i < len(l.names) && l.comparisons > 0; i++ {
		l.comparisons--
		if isClose(letters, l.letters[i]) {
			return l.names[i], true
		}
	}
	return "", false
}

// isClose keeps apart "RN" and "EN", "band 5" and "band 6", and "junior" and "senior".
func isClose(a, b string) bool {
	const forOneSlip, forTwoSlips, longest = 4, 10, 40
	digits := func(text string) []string {
		return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsDigit(r) })
	}
	switch length := max(len([]rune(a)), len([]rune(b))); {
	case length < forOneSlip || length > longest || !slices.Equal(digits(a), digits(b)):
		return a == b
	case length < forTwoSlips:
		return distance(a, b) <= 1
	}
	return distance(a, b) <= 2
}

// warnOfIdleStaff passes over pins, since someone may well be on leave for a whole period.
func (w *reader) warnOfIdleStaff(fields) {
	p := w.unpinned
	for e, source := range w.staffSources {
		var skilled []roster.Shift
		for s := range p.Working().All() {
			lacks := func(skill string) bool { return !p.Employee(e).HasSkill(skill) }
			if !w.enforcesSkills || !slices.ContainsFunc(p.ShiftType(s).Skills, lacks) {
				skilled = append(skilled, s)
			}
		}
		workable := roster.SetOf(skilled...)
		canWork := false
		for day := 0; day < p.NumDays() && !canWork; day++ {
			canWork = !p.Allowed(e, day).Intersect(workable).IsEmpty()
		}
		if !canWork {
			source.warn("%s can work nothing: the skills, roles and restrictions leave no shift", textfile.Quote(source.text()))
		}
	}
}
