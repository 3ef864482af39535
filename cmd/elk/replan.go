package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/files"
	"github.com/elkroster/elkroster/roster"
)

// replan is the flags that tie a search to an existing roster.
type replan struct {
	from string
	pins []pinFlag
	past
	changeCost int64
}

// pinFlag is EMPLOYEE:DATE[..DATE][=SHIFT].
type pinFlag struct {
	employee, shift string
	first, last     time.Time
	keeps           bool // no shift is given
}

var pinForm = regexp.MustCompile(`^(.+?):(\d{4}-\d\d-\d\d)(?:\.\.(\d{4}-\d\d-\d\d))?(=.*)?$`)

func (r *replan) register(flags *flag.FlagSet) {
	flags.StringVar(&r.from, "from", "", "start from this `ROSTER` (.roster, CSV, xlsx or JSON)")
	flags.Int64Var(&r.changeCost, "change-cost", 0, "charge `W` for each cell that differs from the -from roster")
	r.past.register(flags)
	flags.Func("pin", "fix `EMPLOYEE:DATE[..DATE][=SHIFT]`; - is a day off, and no shift keeps the -from roster's; may be repeated", r.addPin)
}

func parseDate(text string) (time.Time, error) {
	date, err := time.Parse(time.DateOnly, text)
	if err != nil {
		return date, fmt.Errorf("%q is not a date of the form YYYY-MM-DD", text)
	}
	return date, nil
}

func (r *replan) addPin(text string) error {
	pin, err := parsePin(text)
	r.pins = append(r.pins, pin)
	return err
}

func parsePin(text string) (pinFlag, error) {
	match := pinForm.FindStringSubmatch(text)
	if match == nil {
		return pinFlag{}, errors.New("it is not of the form EMPLOYEE:YYYY-MM-DD[..YYYY-MM-DD][=SHIFT]")
	}
	first, firstErr := parseDate(match[2])
	last, lastErr := parseDate(cmp.Or(match[3], match[2]))
	if err := cmp.Or(firstErr, lastErr); err != nil {
		return pinFlag{}, err
	}
	if last.Before(first) {
		return pinFlag{}, errors.New("its last date is before its first")
	}
	return pinFlag{match[1], strings.TrimPrefix(match[4], "="), first, last, match[4] == ""}, nil
}

func (r *replan) check() error {
	keeps := slices.ContainsFunc(r.pins, func(p pinFlag) bool { return p.keeps })
	switch {
	case r.changeCost < 0:
		return usagef("-change-cost cannot be negative")
	case r.from == "" && (keeps || r.before != nil || r.changeCost > 0):
		return usagef("-pin-before, -change-cost and a -pin without a shift need -from")
	}
	return nil
}

// apply adds the past, the pins and the cost of changes to the instance, and returns the roster to start from.
func (r *replan) apply(inst *files.Instance) (start *roster.Roster, err error) {
	if r.from != "" {
		if start, err = inst.ReadRoster(r.from); err != nil {
			return nil, err
		}
	}
	if r.changeCost > 0 {
		inst.Rules = append(inst.Rules, constraint.KeepCloseTo(start).Weight(r.changeCost))
	}
	if err := cmp.Or(inst.GoOnFrom(r.after...), r.pin(inst, start)); err != nil {
		return nil, err
	}
	var pins []roster.Pin
	for _, pin := range r.pins {
		pins = append(pins, pin.cells(inst.Period, start)...)
	}
	if len(pins) > 0 {
		inst.Period, err = inst.Period.WithPins(pins...)
	}
	return start, err
}

// cells ends with the first pin that is not on the roster, for the period to refuse.
func (f pinFlag) cells(p *roster.Period, start *roster.Roster) []roster.Pin {
	var pins []roster.Pin
	e, known := p.EmployeeByID(f.employee)
	for date, inside := f.first, true; inside && !date.After(f.last); date = date.AddDate(0, 0, 1) {
		pin := roster.Pin{Employee: f.employee, Date: date, Shift: f.shift}
		var day int
		if day, inside = p.Day(date); inside && known && f.keeps {
			pin.Shift = p.Label(start.At(e, day))
		}
		pins = append(pins, pin)
	}
	return pins
}
