// Package plaintext reads the text edition of the benchmark's Instance1 to Instance24.
//
// The format has neither dates nor clock times. A period starts on Monday 6 January
// 2014 and every shift at midnight, so rules of your own that go by the clock need the
// XML edition.
package plaintext

import (
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// Instance is a rostering problem from a file.
type Instance struct {
	// Period holds the days, shift types, employees and days off.
	Period *roster.Period
	// Rules are the file's rules, to which more may be appended.
	Rules []constraint.Rule
	// Warnings are about what the file states in vain, or may have lost, each with its line.
	Warnings []string
}

// ReadFile is [Read] on a file, whose name it puts into errors.
func ReadFile(path string) (*Instance, error) { return textfile.ReadFile(path, Read) }

// Read reads an instance. An error about the input is a [*roster.ParseError].
func Read(r io.Reader) (*Instance, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, err
	}
	sections, err := splitSections(text)
	if err != nil {
		return nil, err
	}
	w := &ward{sections: sections, spec: roster.Spec{Start: roster.Date(2014, time.January, 6)}}
	steps := []func() error{
		w.readHorizon, w.readShifts, w.readEmployees, w.makePeriod,
		w.readSuccessions, w.readContracts, w.readRequests, w.readCover, w.readDaysOff, w.makePeriod,
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return &Instance{w.Period, slices.Clip(w.rules), w.warnings}, nil
}

// ward is an instance in the making.
type ward struct {
	*roster.Period
	sections map[string]*section
	spec     roster.Spec
	rules    []constraint.Rule
	warnings []string
}

func (w *ward) warn(line int, format string, args ...any) {
	const most = 20
	if len(w.warnings) < most {
		w.warnings = append(w.warnings, fmt.Sprintf("line %d: %s", line, fmt.Sprintf(format, args...)))
	}
}

func (w *ward) checkCount(name string, most int) error {
	if s := w.sections[name]; len(s.lines) < 1 || len(s.lines) > most {
		return textfile.Errorf(s.number, "%s has %d lines, but 1 to %d are supported", name, len(s.lines), most)
	}
	return nil
}

func (w *ward) readHorizon() error {
	if err := w.checkCount(horizonSection, 1); err != nil {
		return err
	}
	return w.sections[horizonSection].each(1, 1, func(r *record) {
		if w.spec.Days = int(r.number("the number of days", r.fields[0])); w.spec.Days < 1 || w.spec.Days > roster.MaxDays {
			r.fail("there are %d days, but 1 to %d are supported", w.spec.Days, roster.MaxDays)
		}
	})
}

// newID reads the ID that a line declares.
func newID(r *record, taken map[string]bool) string {
	id := r.fields[0]
	if taken[id] {
		r.fail("the ID %s is empty, reserved or used twice", textfile.Quote(id))
	}
	taken[id] = true
	return id
}

func (w *ward) readShifts() error {
	if err := w.checkCount(shiftsSection, roster.MaxShiftTypes); err != nil {
		return err
	}
	taken := map[string]bool{"": true, roster.DayOff: true, roster.AnyShift: true, roster.Anything: true}
	return w.sections[shiftsSection].each(2, 3, func(r *record) {
		minutes := r.number("the length", r.fields[1])
		if minutes > 7*24*60 {
			r.fail("the shift is longer than a week")
		}
		w.spec.Shifts = append(w.spec.Shifts, roster.ShiftType{ID: newID(r, taken), Length: time.Duration(minutes) * time.Minute})
	})
}

func (w *ward) readEmployees() error {
	if err := w.checkCount(staffSection, roster.MaxEmployees); err != nil {
		return err
	}
	taken := map[string]bool{"": true}
	return w.sections[staffSection].each(8, 8, func(r *record) {
		w.spec.Employees = append(w.spec.Employees, roster.Employee{ID: newID(r, taken)})
	})
}

func (w *ward) makePeriod() (err error) {
	if w.Period, err = roster.NewPeriod(w.spec); err != nil {
		return textfile.Errorf(0, "%w", err)
	}
	return nil
}

func (w *ward) employee(r *record, id string) int {
	e, ok := w.EmployeeByID(id)
	if !ok {
		r.fail("there is no employee %s", textfile.Quote(id))
	}
	return e
}

func (w *ward) shift(r *record, id string) roster.Shift {
	s, _ := w.ShiftByID(id)
	if s == roster.Off {
		r.fail("there is no shift type %s", textfile.Quote(id))
	}
	return s
}

// day warns of one that is not inside the period.
func (w *ward) day(r *record, text string) (day int, inside bool) {
	if day = int(r.number("the day", text)); day >= w.NumDays() {
		w.warn(r.line, "day %d is outside the period, whose days are 0 to %d, and is passed over", day, w.NumDays()-1)
	}
	return day, day < w.NumDays()
}

func (w *ward) readDaysOff() error {
	pinned := map[[2]int]bool{}
	return w.sections[daysOffSection].each(1, longestLine, func(r *record) {
		e := w.employee(r, r.fields[0])
		for _, text := range r.fields[1:] {
			day, inside := w.day(r, text)
			if cell := [2]int{e, day}; inside && !pinned[cell] {
				pinned[cell], w.spec.Pins = true, append(w.spec.Pins, roster.Pin{Employee: r.fields[0], Date: w.Date(cell[1])})
			}
		}
	})
}
