// Package rostertest has [rapid] generators for periods and rosters. They shrink
// towards one employee, one day and one shift type. [FromRows] makes a roster from strings.
package rostertest

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/roster"
)

// Shape bounds the periods that are generated.
type Shape struct {
	// MinEmployees and MaxEmployees are 1 and 5 by default.
	MinEmployees, MaxEmployees int
	// MaxDays is 80 by default.
	MaxDays int
	// MaxShiftTypes is 4 by default.
	MaxShiftTypes int
	// Shifts, if not empty, are the shift types of every period, for a rule that names some.
	Shifts []roster.ShiftType
	// Free leaves out pins, restrictions and manual shifts.
	Free bool
	// Clinical lets a period have leave, roles and a change of the clocks. Each role counts as a shift type.
	Clinical bool
}

// Skill is the one skill that generated employees and shift types may have or lack.
const Skill = "skill"

// Period generates periods. Employees have the IDs e0, e1, … and shift types A, B, ….
func Period(shape Shape) *rapid.Generator[*roster.Period] {
	return rapid.Custom(func(t *rapid.T) *roster.Period {
		free := shape.Free || !rapid.Bool().Draw(t, "fixed cells")
		spec := roster.Spec{
			Start: roster.Date(2024, time.January, 1+rapid.IntRange(0, 6).Draw(t, "first weekday")),
			Days:  drawDays(t, cmp.Or(shape.MaxDays, 80)),
		}
		if spec.Shifts = shape.Shifts; len(spec.Shifts) == 0 {
			spec.Shifts = make([]roster.ShiftType, rapid.IntRange(1, cmp.Or(shape.MaxShiftTypes, 4)).Draw(t, "shift types"))
			for i := range spec.Shifts {
				spec.Shifts[i] = drawShiftType(t, i, free)
			}
		}
		if shape.Clinical {
			drawClinical(t, &spec, len(shape.Shifts) == 0)
		}
		least := max(shape.MinEmployees, 1)
		for i := range rapid.IntRange(least, max(least, cmp.Or(shape.MaxEmployees, 5))).Draw(t, "employees") {
			e := roster.Employee{ID: fmt.Sprint("e", i)}
			switch rapid.IntRange(0, 2).Draw(t, "skill") {
			case 1:
				e.Skills = []string{Skill}
			case 2:
				e.SecondarySkills = []string{Skill}
			}
			if shape.Clinical {
				e.Skills = append(e.Skills, anyone)
			}
			spec.Employees = append(spec.Employees, e)
		}
		if !free {
			drawFixedCells(t, &spec)
		}
		p, err := roster.NewPeriod(spec)
		if err != nil {
			t.Fatal(err)
		}
		return p
	})
}

// anyone is the role that every employee of a clinical period has.
const anyone = "anyone"

func drawClinical(t *rapid.T, spec *roster.Spec, ownShifts bool) {
	if zone, err := time.LoadLocation("Europe/Prague"); err == nil && rapid.Bool().Draw(t, "clock change") {
		change := rapid.SampledFrom([]time.Time{roster.Date(2024, time.March, 31), roster.Date(2024, time.October, 27)}).Draw(t, "change")
		spec.Location, spec.Start = zone, change.AddDate(0, 0, -rapid.IntRange(0, spec.Days).Draw(t, "days before it"))
	}
	if last := len(spec.Shifts) - 1; ownShifts && last > 0 {
		switch rapid.IntRange(0, 2).Draw(t, "last shift type") {
		case 1:
			spec.Shifts[last].Leave = true
		case 2:
			spec.Shifts = spec.Shifts[:last]
			spec.Shifts[0].Roles = []string{anyone, Skill}
		}
	}
}

// drawDays adds up parts that are always drawn, so that each can shrink on its own.
func drawDays(t *rapid.T, most int) int {
	short := min(most, 14)
	days, more := rapid.IntRange(1, short).Draw(t, "days"), rapid.IntRange(0, most-short).Draw(t, "more days")
	return min(most, days+more*rapid.SampledFrom([]int{0, 1, 8}).Draw(t, "times"))
}

func drawShiftType(t *rapid.T, i int, free bool) roster.ShiftType {
	s := roster.ShiftType{
		ID:     string(rune('A' + i%26)),
		Start:  time.Duration(rapid.SampledFrom([]int{7, 14, 22, 0}).Draw(t, "start")) * time.Hour,
		Length: time.Duration(rapid.SampledFrom([]int{480, 720, 455}).Draw(t, "minutes")) * time.Minute,
		Manual: !free && i > 0 && rapid.IntRange(0, 3).Draw(t, "manual") == 3,
	}
	if i >= 26 {
		s.ID += fmt.Sprint(i / 26)
	}
	if rapid.Bool().Draw(t, "needs skill") {
		s.Skills = []string{Skill}
	}
	return s
}

func drawFixedCells(t *rapid.T, spec *roster.Spec) {
	names := []string{roster.DayOff}
	for _, s := range spec.Shifts {
		names = append(names, s.ID)
	}
	cells := rapid.SliceOfNDistinct(rapid.IntRange(0, spec.Days*len(spec.Employees)-1), 0, 12, rapid.ID)
	for _, cell := range cells.Draw(t, "cells") {
		employee, date := spec.Employees[cell/spec.Days].ID, spec.Start.AddDate(0, 0, cell%spec.Days)
		if allowed := rapid.SliceOfN(rapid.SampledFrom(names), 1, 3).Draw(t, "allowed"); len(allowed) > 1 {
			spec.Restrictions = append(spec.Restrictions, roster.Restriction{Employee: employee, Date: date, Allowed: allowed})
		} else {
			spec.Pins = append(spec.Pins, roster.Pin{Employee: employee, Date: date, Shift: allowed[0]})
		}
	}
}

// Shift generates the values of a cell.
func Shift(p *roster.Period) *rapid.Generator[roster.Shift] {
	return rapid.Map(rapid.IntRange(0, p.NumShiftTypes()), func(n int) roster.Shift { return roster.Shift(n) })
}

// ShiftSet generates sets of a cell's values, none of them empty.
func ShiftSet(p *roster.Period) *rapid.Generator[roster.ShiftSet] {
	listed := rapid.Map(rapid.SliceOfN(Shift(p), 1, 3), func(s []roster.Shift) roster.ShiftSet { return roster.SetOf(s...) })
	return rapid.OneOf(listed, rapid.Just(p.Working()))
}

// Span generates stretches of the period's days, none of them empty.
func Span(p *roster.Period) *rapid.Generator[roster.Span] {
	return rapid.OneOf(rapid.Just(p.Span()), rapid.Custom(func(t *rapid.T) roster.Span {
		first := rapid.IntRange(0, p.NumDays()-1).Draw(t, "first")
		return roster.Span{First: first, Last: rapid.IntRange(first, p.NumDays()-1).Draw(t, "last")}
	}))
}

// Roster generates rosters that keep the period's pins and restrictions. Values come
// in runs, as they do in real rosters.
func Roster(p *roster.Period) *rapid.Generator[*roster.Roster] {
	run := rapid.Custom(func(t *rapid.T) []roster.Shift {
		return slices.Repeat([]roster.Shift{Shift(p).Draw(t, "shift")}, rapid.IntRange(1, 8).Draw(t, "run"))
	})
	return rapid.Custom(func(t *rapid.T) *roster.Roster {
		r := roster.New(p)
		for e := range p.NumEmployees() {
			// A row repeats its runs, so that it can lose some of them, or some days, while it shrinks.
			cycle := slices.Concat(rapid.SliceOfN(run, 1, 40).Draw(t, "runs")...)
			for day := range p.NumDays() {
				r.Set(e, day, cycle[day%len(cycle)])
			}
		}
		r.Conform()
		return r
	})
}
