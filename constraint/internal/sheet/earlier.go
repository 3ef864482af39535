package sheet

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// ReadEarlier reads a roster of other dates than the period's, with those of its employees who are on it. One that
// does not tell its months is taken to end on the eve of a date.
func ReadEarlier(r io.Reader, p *roster.Period, next time.Time) (*roster.Roster, []string, error) {
	spec := p.Spec()
	spec.Pins, spec.Restrictions, spec.Cycle = nil, nil, roster.Once
	return textfile.ReadRoster(r, func(text string) (*roster.Roster, []string, error) {
		grid, isDated, err := gridOfMarkup(text, next)
		if err != nil {
			return nil, nil, err
		}
		found, notices, err := readEarlier(cmp.Or(grid, text), p, spec, next)
		if grid != "" && err == nil && !isDated {
			notices = append(notices, takenToEnd(next))
		}
		if grid != "" {
			notices, err = withoutLines(notices, err)
		}
		return found, notices, err
	})
}

func takenToEnd(next time.Time) string {
	return "it does not tell its months, and is taken to end on " + next.AddDate(0, 0, -1).Format(time.DateOnly)
}

// readEarlier tries the likeliest dates. An error is about the first that have months.
func readEarlier(text string, p *roster.Period, spec roster.Spec, next time.Time) (*roster.Roster, []string, error) {
	const mostTried = 5
	guesses := guessDates(text, p, next)
	var datedErr, otherErr error
	for _, g := range guesses[:min(len(guesses), mostTried)] {
		spec.Start, spec.Days = next.AddDate(0, 0, g.days.First), g.days.Len()
		then, err := roster.NewPeriod(spec)
		var d *draft
		if err == nil {
			d, err = read(text, then, true)
		}
		switch {
		case err == nil && !g.isDated:
			return d.ofThoseNamed(append(d.notices, takenToEnd(next)))
		case err == nil:
			return d.ofThoseNamed(d.notices)
		case g.isDated && g.evidence > 1:
			datedErr = cmp.Or(datedErr, err)
		default:
			otherErr = cmp.Or(otherErr, err)
		}
	}
	return nil, nil, cmp.Or(datedErr, otherErr)
}

func (d *draft) named() (employees []roster.Employee) {
	for e, lines := range d.lines {
		if slices.Max(lines) > 0 {
			employees = append(employees, d.roster.Period().Employee(e))
		}
	}
	return employees
}

func (d *draft) ofThoseNamed(notices []string) (*roster.Roster, []string, error) {
	spec := d.roster.Period().Spec()
	for e, lines := range d.lines {
		if slices.Max(lines) == 0 {
			notices = append(notices, textfile.Quote(spec.Employees[e].ID)+" is not on it, and is taken to have joined since")
		}
	}
	if spec.Employees = d.named(); spec.Employees == nil {
		return nil, nil, textfile.Errorf(0, "it has none of the period's employees")
	}
	p, err := roster.NewPeriod(spec)
	if err != nil {
		return nil, nil, err
	}
	found, err := d.roster.CopyTo(p)
	return found, notices, err
}

func (r *reading) noticeLeaver(line int, name string) {
	if notice := textfile.Quote(name) + " has left, and is passed over"; !slices.ContainsFunc(r.notices, func(n string) bool { return strings.HasSuffix(n, notice) }) {
		r.notice(line, "%s", notice)
	}
}

// stayersIn returns the employees in a list that also names others.
func (r *reading) stayersIn(names *word, line int) (employees []int) {
	separates := func(c rune) bool {
		return c == '\n' || c == ' ' && r.lists.longest == 1 || strings.ContainsRune(r.lists.signs, c)
	}
	for _, name := range strings.FieldsFunc(strings.ReplaceAll(names.text, " and ", "\n"), separates) {
		s := r.asStaff(r.word(strings.TrimSpace(name)))
		if employees = append(employees, s.employees...); s.unknown != "" {
			r.noticeLeaver(line, strings.TrimSpace(name))
		}
	}
	return employees
}

// guess is the days that a text may be about, counted from the date that it is to precede.
type guess struct {
	days roster.Span
	// evidence is how many of them the text has.
	evidence int
	isDated  bool
}

// guessDates returns the likeliest first. The last is for a bare grid.
func guessDates(text string, p *roster.Period, next time.Time) (guesses []guess) {
	const longestPause = 7
	v, longest := NewVocabulary(p), 0
	for _, comma := range separators {
		if t, err := newTable(text, comma, v); err == nil && strings.ContainsRune(text, comma) {
			longest = max(longest, longestCount(slices.Concat(t.rows, t.columns)))
		}
	}
	byForm := daysByForm(v, next)
	for _, form := range slices.Sorted(maps.Keys(byForm)) {
		if form != "d" {
			guesses = slices.Concat(guesses, stretchesOf(byForm[form], longestPause), stretchesOf(byForm[form], 1))
		}
	}
	month := next.AddDate(0, 0, -1).Day()
	for _, n := range []int{longest, len(byForm["d"]), month} { // in one line, or in blocks
		if n >= 2 && n <= max(longest, len(byForm["d"])) && (n >= longest || p.NumEmployees() > n) { // rows may be numbered
			guesses = append(guesses, guess{days: roster.Span{First: -n, Last: -1}, evidence: n})
		}
	}
	slices.SortStableFunc(guesses, func(a, b guess) int {
		return cmp.Or(b.evidence-a.evidence, oneIf(b.isDated)-oneIf(a.isDated), a.days.Len()-b.days.Len(), b.days.Last-a.days.Last)
	})
	width := 1
	for line := range strings.Lines(text) {
		width = max(width, strings.Count(line, "\t")+1)
	}
	return append(slices.Compact(guesses), guess{days: roster.Span{First: -min(width, roster.MaxDays), Last: -1}})
}

// daysByForm returns the days that the words may be, in order. A date without a year is taken for one of the last months.
func daysByForm(v *Vocabulary, next time.Time) map[string][]int {
	const overlap = 35
	byForm := map[string][]int{}
	for _, w := range v.words {
		for _, date := range w.asDates() {
			day := date.Day
			if hasMonth(date) {
				day = int((date.Before(next.AddDate(0, 0, overlap)).Unix() - next.Unix()) / int64(24*time.Hour/time.Second))
			}
			if max(day, -day) <= roster.MaxDays {
				byForm[date.Form] = append(byForm[date.Form], day)
			}
		}
	}
	for form, days := range byForm {
		byForm[form] = slices.Compact(slices.Sorted(slices.Values(days)))
	}
	return byForm
}

// stretchesOf parts increasing days where a step is longer than so many.
func stretchesOf(days []int, longestStep int) (guesses []guess) {
	for i, day := range days {
		if i == 0 || day-days[i-1] > longestStep {
			guesses = append(guesses, guess{days: roster.Span{First: day}, isDated: true})
		}
		last := &guesses[len(guesses)-1]
		last.days.Last, last.evidence = day, last.evidence+1
	}
	return guesses
}

// longestCount returns the most days of the month that follow one another in a line.
func longestCount(lines []line) (longest int) {
	for _, cells := range lines {
		var length int
		var eve textfile.Date
		for _, c := range cells {
			i := slices.IndexFunc(c.asDates(), func(d textfile.Date) bool { return d.Form == "d" })
			if i < 0 {
				continue
			}
			if length++; !follows(eve, c.asDates()[i]) {
				length = 1
			}
			longest, eve = max(longest, length), c.asDates()[i]
		}
	}
	return longest
}

// withoutLines is for remarks on a text that the file was turned into.
func withoutLines(notices []string, err error) ([]string, error) {
	for i, notice := range notices {
		notices[i] = linePrefix.ReplaceAllString(notice, "")
	}
	if fault, ok := errors.AsType[*roster.ParseError](err); ok {
		err = textfile.Errorf(0, "%s", linePrefix.ReplaceAllString(fault.Err.Error(), ""))
	}
	return notices, err
}
