// Package rotating reads Musliu's benchmark of rotating workforce scheduling, as MiniZinc data in either of its spellings.
//
// The format has no dates. A rota starts on Monday 6 January 2014, and its rows are named 1, 2 and so on. Every rule is
// hard, so the answer is a rota with a penalty of 0, or a conflict.
package rotating

import (
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// A file has at most mostBytes, mostShifts, and rows of mostDays. No limit on a run is above longestRun.
const mostBytes, mostShifts, mostDays, longestRun = 1 << 20, 26, 56, 366

// Instance is a rostering problem from a file.
type Instance struct {
	// Period holds the rows and shift types. Its cycle is [roster.Rotating].
	Period *roster.Period
	// Rules are the file's rules, to which more may be appended.
	Rules []constraint.Rule
}

var rowsLine = regexp.MustCompile(`(?m)(^|;)\s*(nb_workers|groups|temp_req|numShifts)\s*=`)

// Is reports whether a text seems to be in this format.
func Is(text string) bool { return rowsLine.MatchString(text[:min(len(text), mostBytes)]) }

// ReadFile is [Read] on a file, whose name it puts into errors.
func ReadFile(path string) (*Instance, error) { return textfile.ReadFile(path, Read) }

// Read reads an instance. An error about the input is a [*roster.ParseError].
func Read(r io.Reader) (*Instance, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, err
	}
	values, err := parse(text)
	if err != nil {
		return nil, err
	}
	d := &data{values: values}
	for _, step := range []func(){d.readPeriod, d.readDemand, d.readRuns, d.readListedSequences, d.readSetsOfSequences, d.refuseTheRest} {
		if step(); d.err != nil {
			return nil, d.err
		}
	}
	return &Instance{d.period, slices.Clip(d.rules)}, nil
}

// data is an instance in the making. Each value is taken out as it is read.
type data struct {
	values map[string]value
	shifts []string
	period *roster.Period
	rules  []constraint.Rule
	err    error
}

func (d *data) fail(v value, format string, args ...any) {
	if d.err == nil {
		d.err = textfile.Errorf(v.line, format, args...)
	}
}

func (d *data) has(name string) bool {
	_, has := d.values[name]
	return has
}

// named is a value, and the name under which it was given.
type named struct {
	value
	name string
}

// take returns the value of the first of some spellings that the file has.
func (d *data) take(names ...string) named {
	for _, name := range names {
		if v, has := d.values[name]; has {
			delete(d.values, name)
			return named{v, name}
		}
	}
	d.fail(value{}, "the file lacks %s", strings.Join(names, " or "))
	return named{}
}

func (d *data) number(v named, least, most int) int {
	n, err := strconv.Atoi(v.text)
	if err != nil || n < least || n > most {
		d.fail(v.value, "%s: %s is not a number from %d to %d", v.name, textfile.Quote(v.text), least, most)
		return least
	}
	return n
}

// list returns so many items or, with a negative number, any.
func (d *data) list(v named, length int) (items []named) {
	if !v.isList || length >= 0 && len(v.items) != length {
		d.fail(v.value, "%s is not a list of %s", v.name, strings.TrimPrefix(fmt.Sprint(length, " entries"), "-1 "))
		return make([]named, max(length, 0))
	}
	for _, item := range v.items {
		items = append(items, named{item, v.name})
	}
	return items
}

func (d *data) shift(v named) string { return d.shifts[d.number(v, 1, len(d.shifts))-1] }

func (d *data) readPeriod() {
	spec := roster.Spec{Start: roster.Date(2014, time.January, 6), Days: 7, Cycle: roster.Rotating}
	for row := range d.number(d.take("nb_workers", "groups"), 1, roster.MaxEmployees) {
		spec.Employees = append(spec.Employees, roster.Employee{ID: strconv.Itoa(row + 1)})
	}
	if d.has("week_length") {
		spec.Days = d.number(d.take("week_length"), 1, mostDays)
	}
	spec.Shifts = make([]roster.ShiftType, d.number(d.take("nb_shifts", "numShifts"), 1, mostShifts))
	for i := range spec.Shifts {
		spec.Shifts[i].ID = string(rune('A' + i))
	}
	var place value
	each := func(name string, read func(t *roster.ShiftType, v named)) {
		if d.has(name) {
			for j, item := range d.list(d.take(name), len(spec.Shifts)) {
				read(&spec.Shifts[j], item)
			}
		}
	}
	each("shift_name", func(t *roster.ShiftType, v named) { t.ID, place = strings.Trim(v.text, `"`), v.value })
	each("shift_start", func(t *roster.ShiftType, v named) {
		t.Start = time.Duration(d.number(v, 0, 24*60)%(24*60)) * time.Minute
	})
	each("shift_length", func(t *roster.ShiftType, v named) { t.Length = time.Duration(d.number(v, 0, 7*24*60)) * time.Minute })
	var err error
	if d.period, err = roster.NewPeriod(spec); err != nil {
		d.fail(place, "%w", err)
	}
	for _, t := range spec.Shifts {
		d.shifts = append(d.shifts, t.ID)
	}
}

func (d *data) readDemand() {
	days := d.period.NumDays()
	for i, item := range d.list(d.take("temp_req", "demand"), len(d.shifts)*days) {
		shift := d.shifts[i/days]
		rule := constraint.ExactCover(d.number(item, 0, textfile.MaxNumber), shift).OnDates(d.period.Date(i % days))
		d.rules = append(d.rules, rule.Hard().Named("demand for "+shift))
	}
}

func (d *data) limitRuns(shift string, least, most named) {
	d.rules = append(d.rules,
		constraint.MinConsecutive(d.number(least, 0, longestRun), shift).Hard(), constraint.MaxConsecutive(d.number(most, 0, longestRun), shift).Hard())
}

func (d *data) readRuns() {
	d.limitRuns(roster.AnyShift, d.take("min_work", "minOn"), d.take("max_work", "maxOn"))
	d.limitRuns(roster.DayOff, d.take("min_daysoff", "minOff"), d.take("max_daysoff", "maxOff"))
	least, most := d.list(d.take("shift_block_min", "minShift"), len(d.shifts)), d.list(d.take("shift_block_max", "maxShift"), len(d.shifts))
	for i, shift := range d.shifts {
		d.limitRuns(shift, least[i], most[i])
	}
}

func (d *data) forbid(days ...string) {
	rule := constraint.ForbidSequence(days...).Hard()
	if !slices.ContainsFunc(d.rules, func(other constraint.Rule) bool { return other.Name() == rule.Name() }) {
		d.rules = append(d.rules, rule)
	}
}

// readListedSequences reads those of the MiniZinc Challenge's spelling.
func (d *data) readListedSequences() {
	if d.has("forbidden") {
		return
	}
	n := d.number(d.take("nb_forbidden", "forbidden"), 0, 2*mostShifts*mostShifts)
	before, after := d.list(d.take("forbidden_before"), n), d.list(d.take("forbidden_after"), n)
	for i, hasDayOff := range d.list(d.take("forbidden_daysoff"), n) {
		switch hasDayOff.text {
		case "true":
			d.forbid(d.shift(before[i]), roster.DayOff, d.shift(after[i]))
		case "false":
			d.forbid(d.shift(before[i]), d.shift(after[i]))
		default:
			d.fail(hasDayOff.value, "%s: %s is neither true nor false", hasDayOff.name, textfile.Quote(hasDayOff.text))
		}
	}
}

// readSetsOfSequences reads those of the other spelling.
func (d *data) readSetsOfSequences() {
	if !d.has("forbidden") {
		return
	}
	for i, set := range d.list(d.take("forbidden"), len(d.shifts)) {
		for _, next := range d.members(set) {
			d.forbid(d.shifts[i], next)
		}
	}
	if !d.has("forbidden3") {
		return
	}
	triples := d.take("forbidden3")
	if len(triples.items)%3 != 0 || len(triples.items) > 3*mostShifts*mostShifts {
		d.fail(triples.value, "forbidden3 is not up to %d rows of three", mostShifts*mostShifts)
		return
	}
	for row := range slices.Chunk(d.list(triples, -1), 3) {
		d.number(row[1], 0, 0)
		d.forbid(d.shift(row[0]), roster.DayOff, d.shift(row[2]))
	}
}

// members returns the shifts of a set, or of a range such as 1..2.
func (d *data) members(set named) (shifts []string) {
	if from, to, isRange := strings.Cut(set.text, ".."); isRange {
		first, last := set, set
		first.text, last.text = from, to
		start := d.number(first, 1, len(d.shifts)) - 1
		return d.shifts[start:max(start, d.number(last, 0, len(d.shifts)))]
	}
	for _, item := range d.list(set, -1) {
		shifts = append(shifts, d.shift(item))
	}
	slices.Sort(shifts)
	return slices.Compact(shifts)
}

func (d *data) refuseTheRest() {
	for _, name := range slices.Sorted(maps.Keys(d.values)) {
		d.fail(d.values[name], "%s is not a part of this format, or is given in both spellings", textfile.Quote(name))
	}
}
