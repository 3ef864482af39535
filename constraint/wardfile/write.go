package wardfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// Write writes a ward as YAML, with each rule as its terms. What [Read] makes of that scores every roster alike.
//
// It writes nothing if it fails: for a rule that [constraint.New] refuses, with a [*constraint.RuleError] for one
// that is a function, or if the file would pass a limit of the reader's.
func Write(out io.Writer, ward *Ward) error {
	if ward == nil {
		return errors.New("the ward is nil")
	}
	obj, err := constraint.New(ward.Period, ward.Rules...)
	if err != nil {
		return err
	}
	w := &writer{Period: ward.Period, tables: map[machine]*table{}}
	rules, err := w.rules(obj)
	if err != nil {
		return err
	}
	root := with(w.period(ward.Name), entry{"previousDays", w.previousDays(obj)}, entry{"rules", rules})
	var text bytes.Buffer
	encoder := yaml.NewEncoder(&text)
	encoder.SetIndent(2)
	if err := cmp.Or(encoder.Encode(lines(root)), encoder.Close()); err != nil {
		return err
	}
	if _, err := Read(bytes.NewReader(text.Bytes())); err != nil {
		return fmt.Errorf("the file would not be read again: %w", err)
	}
	_, err = text.WriteTo(out)
	return err
}

type writer struct {
	*roster.Period
	tables map[machine]*table
}

func (w *writer) period(name string) node {
	spec, groups := w.Spec(), mapping()
	for _, group := range slices.Sorted(maps.Keys(spec.Groups)) {
		with(groups, entry{group, words(spec.Groups[group])})
	}
	return mapping(
		entry{"version", number(version)}, entry{"name", unlessZero(name, word)},
		entry{"start", date(spec.Start)}, entry{"days", number(spec.Days)},
		entry{"location", unlessZero(spec.Location, func(l *time.Location) node { return word(l.String()) })},
		entry{"weekStart", unlessZero(spec.WeekStart, func(day *time.Weekday) node { return word(day.String()) })},
		entry{"cycle", unlessZero(spec.Cycle, func(c roster.Cycle) node { return word(cycles[c]) })},
		entry{"shifts", lines(list(spec.Shifts, shiftType))}, entry{"groups", lines(groups)},
		entry{"combinations", unlessEmpty(list(spec.Combinations, words))}, entry{"offMarks", words(spec.OffMarks)},
		entry{"employees", lines(list(spec.Employees, employee))},
		entry{"restrictions", w.restrictions(spec.Restrictions)}, entry{"pins", w.pins(spec.Pins)},
	)
}

func words(texts []string) node { return unlessEmpty(list(texts, word)) }

func date(t time.Time) node { return plain(t.Format(time.DateOnly)) }

func duration(d time.Duration) node {
	if d == roster.NoWorth {
		return plain("0h")
	}
	return plain(strings.NewReplacer("h0m0s", "h", "m0s", "m").Replace(d.String()))
}

func shiftType(t roster.ShiftType) node {
	start := word(strings.TrimSuffix(time.Time{}.Add(t.Start).Format("15:04:05.999999999"), ":00"))
	if t.Start == 0 && t.Length == 0 {
		start = nil
	}
	return mapping(
		entry{"id", word(t.ID)}, entry{"name", unlessZero(t.Name, word)}, entry{"start", start},
		entry{"length", unlessZero(t.Length, duration)}, entry{"worth", unlessZero(t.Worth, duration)},
		entry{"skills", words(t.Skills)}, entry{"roles", words(t.Roles)}, entry{"manual", flag(t.Manual)}, entry{"leave", flag(t.Leave)},
		entry{"standby", flag(t.Standby)},
	)
}

func employee(e roster.Employee) node {
	return mapping(
		entry{"id", word(e.ID)}, entry{"name", unlessZero(e.Name, word)}, entry{"skills", words(e.Skills)}, entry{"secondarySkills", words(e.SecondarySkills)},
		entry{"fte", unlessZero(e.FTE, func(fte float64) node { return plain(fmt.Sprint(fte)) })},
	)
}

func (w *writer) addCell(cells *merger, employee string, on time.Time, what entry) {
	day, _ := w.Day(on)
	cells.add(mapping(entry{"employee", word(employee)}, what), day, func(days []int) entry {
		return entry{"dates", compact(list(days, func(day int) node { return date(w.Date(day)) }))}
	})
}

func (w *writer) pins(pins []roster.Pin) node {
	var cells merger
	for _, pin := range pins {
		w.addCell(&cells, pin.Employee, pin.Date, entry{"shift", word(cmp.Or(pin.Shift, roster.DayOff))})
	}
	return lines(cells.list())
}

func (w *writer) restrictions(restrictions []roster.Restriction) node {
	var cells merger
	for _, r := range restrictions {
		allowed := list(r.Allowed, func(name string) node { return word(cmp.Or(name, roster.DayOff)) })
		w.addCell(&cells, r.Employee, r.Date, entry{"allowed", compact(allowed)})
	}
	return lines(cells.list())
}

// previousDays are for rules that are added later. The terms have them worked in.
func (w *writer) previousDays(obj *constraint.Objective) node {
	rows := mapping()
	for e := range w.NumEmployees() {
		with(rows, entry{w.Employee(e).ID, unlessEmpty(list(obj.PreviousDays(e), w.shift))})
	}
	return lines(rows)
}

func (w *writer) shift(s roster.Shift) node { return word(cmp.Or(w.Label(s), roster.DayOff)) }

func (w *writer) shiftSet(set roster.ShiftSet) node {
	if set == w.Everything() {
		return word(roster.Anything)
	}
	names := list(nil, word)
	if w.Working().Len() > 1 && set.Intersect(w.Working()) == w.Working() {
		names, set = list([]string{roster.AnyShift}, word), set.Without(w.Working())
	}
	for s := range set.All() {
		names.Content = append(names.Content, w.shift(s))
	}
	return compact(names)
}
