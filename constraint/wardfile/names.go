package wardfile

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/elkroster/elkroster/roster"
)

// dayOff stands for [roster.DayOff], which YAML wants in quotes, unless a shift or a group has this name.
const dayOff = "off"

func (w *reader) shiftName(v value) string {
	if w.err != nil {
		return ""
	}
	if _, err := w.period.Shifts(v.text()); err == nil && v.text() != "" {
		return v.text()
	}
	if strings.EqualFold(v.text(), dayOff) && !w.hasShiftLike(dayOff) || v.text() == dayOff {
		return roster.DayOff
	}
	var known []string
	for s := range w.period.Everything().Without(roster.SetOf(roster.Off)).All() {
		known = append(known, w.period.ShiftType(s).ID, w.period.Label(s))
	}
	v.unknown("shift or group", append(append(known, slices.Sorted(maps.Keys(w.spec.Groups))...), dayOff))
	return ""
}

func (w *reader) hasShiftLike(id string) bool {
	return slices.ContainsFunc(w.spec.Shifts, func(t roster.ShiftType) bool { return strings.EqualFold(t.ID, id) })
}

// shiftNames returns none if the list is absent.
func (w *reader) shiftNames(v value) (names []string) {
	for _, item := range v.some() {
		names = append(names, w.shiftName(item))
	}
	return names
}

// staff returns the employees whom a list of IDs, teams and contracts stands for, each once.
func (w *reader) staff(v value) (ids []string) {
	seen := map[string]bool{}
	for _, item := range v.some() {
		for _, id := range w.members(item) {
			if !seen[id] {
				ids, seen[id] = append(ids, id), true
			}
		}
	}
	return ids
}

func (w *reader) members(v value) []string {
	group, isGroup := w.groups[v.text()]
	if !v.afford(len(group)) {
		return nil
	}
	if isGroup {
		return group
	}
	if _, known := w.period.EmployeeByID(v.text()); known {
		return []string{v.text()}
	}
	var known []string
	for _, e := range w.spec.Employees {
		known = append(known, e.ID)
	}
	v.unknown("employee, team or contract", append(known, slices.Sorted(maps.Keys(w.groups))...))
	return nil
}

func (w *reader) skillNames(v value) []string {
	for _, item := range v.some() {
		if _, held := w.heldSkills[item.text()]; !held && w.err == nil {
			item.unknown("employee with the skill", w.heldSkills.names())
		}
	}
	return w.usedSkills.note(v)
}

// datesInside warns of the others, which a file that is used month after month collects.
func (w *reader) datesInside(v value) []time.Time {
	dates := v.dates()
	all := len(dates)
	if dates = slices.DeleteFunc(dates, func(date time.Time) bool { _, inside := w.period.Day(date); return !inside }); len(dates) < all && len(dates) > 0 {
		v.warn("%d of them are outside the period", all-len(dates))
	}
	return dates
}
