package asapxml

import (
	"strings"
	"time"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// Each of these resolves a node's text. If it names nothing, the node fails, and
// the result is harmless to go on with.

func unknown(n *node, what string) { n.Fail("there is no %s %s", what, textfile.Quote(n.Text())) }

func (w *ward) skill(n *node) string {
	if !w.skills[n.Text()] && !w.anySkill {
		unknown(n, "skill")
	}
	return n.Text()
}

func (w *ward) skillList(parent *node) []string {
	var skills []string
	for _, n := range parent.All("Skill") {
		skills = append(skills, w.skill(n))
	}
	return skills
}

func (w *ward) contract(n *node) *node {
	contract := w.contracts[n.Text()]
	if contract == nil {
		unknown(n, "contract")
	}
	return contract
}

func (w *ward) shift(n *node) roster.Shift {
	s, _ := w.ShiftByID(n.Text())
	if s == roster.Off {
		unknown(n, "shift type")
	}
	return s
}

func (w *ward) shiftSet(n *node) roster.ShiftSet { return roster.SetOf(w.shift(n)) }

func (w *ward) shiftList(parent *node) roster.ShiftSet {
	var shifts []roster.Shift
	for _, n := range parent.All("Shift") {
		shifts = append(shifts, w.shift(n))
	}
	return roster.SetOf(shifts...)
}

func (w *ward) group(n *node) roster.ShiftSet {
	set, ok := w.groups[n.Text()]
	if !ok {
		unknown(n, "shift group")
	}
	return set
}

// shiftOrGroup tells the two apart by the node's name.
func (w *ward) shiftOrGroup(n *node) roster.ShiftSet {
	if n.Is("ShiftGroup") || n.Is("ShiftGroupID") || n.Is("NotGroup") {
		return w.group(n)
	}
	return w.shiftSet(n)
}

// employeeIn returns the employee whom parent's child names. If that employee is
// not in the roster, all of parent has no effect.
func (w *ward) employeeIn(parent *node, child string) (employee int, ok bool) {
	n := parent.Need(child)
	if employee, ok = w.EmployeeByID(n.Text()); ok {
		return employee, true
	}
	if !w.absent[n.Text()] {
		unknown(n, "employee")
	}
	parent.Ignore()
	return 0, false
}

// dayOf reads a date or, if the node's name has no "Date", a day's number.
func (w *ward) dayOf(n *node) (day int, inside bool) {
	if n == nil {
		return 0, false
	}
	if strings.HasSuffix(n.Name, "Date") {
		return w.Day(n.Date())
	}
	day = int(n.Int())
	return day, day < w.NumDays()
}

// dayInside is dayOf for a day that must lie in the period.
func (w *ward) dayInside(n *node) int {
	day, inside := w.dayOf(n)
	if !inside {
		n.Fail("%s is outside the period, which has %d days from %s to %s", textfile.Quote(n.Text()),
			w.NumDays(), w.Date(0).Format(time.DateOnly), w.Date(w.NumDays()-1).Format(time.DateOnly))
		return 0
	}
	return day
}

const outside = "it is outside the period, and is passed over"

// dayIn returns the day that parent gives, in one or several ways, and warns if that is outside the period.
func (w *ward) dayIn(parent *node) (day int, inside bool) {
	ways := parent.All("Date", "Day", "Cell")
	if len(ways) == 0 {
		parent.Need("Date", "Day", "Cell")
	}
	for i, way := range ways {
		first := day
		if day, inside = w.dayOf(way); i > 0 && day != first {
			way.Fail("it is another day than <%s> on line %d", ways[0].Name, ways[0].Line())
		}
	}
	if !inside {
		parent.Warn(outside)
	}
	return day, inside
}

// sameIn is [xmltree.Node.Need] for an ID that may be given under both its names.
func sameIn(parent *node, names ...string) *node {
	if ways := parent.All(names...); len(ways) == 2 && ways[0].Is("ShiftTypeID") != ways[1].Is("ShiftTypeID") &&
		ways[0].Is("Shift") != ways[1].Is("Shift") && ways[0].Text() == ways[1].Text() {
		return ways[0]
	}
	return parent.Need(names...)
}

// weightIn reads a weight, and warns of 0.
func weightIn(n *node) int64 {
	if n.Int() == 0 {
		n.Warn("it is 0, so what it weighs is never charged")
	}
	return n.Int()
}

// dateRange returns the days of the period from parent's StartDate to its EndDate.
func (w *ward) dateRange(parent *node) roster.Span {
	first, _ := w.dayOf(parent.Need("StartDate"))
	last, _ := w.dayOf(parent.Need("EndDate"))
	if last < first {
		parent.Fail("its end date is before its start date")
	}
	return w.Span().Intersect(roster.Span{First: first, Last: last})
}

// daysOn lists the days of the period that fall on a weekday.
func (w *ward) daysOn(weekday time.Weekday) []int {
	var days []int
	for day := int(weekday-w.Weekday(0)+7) % 7; day < w.NumDays(); day += 7 {
		days = append(days, day)
	}
	return days
}

// shiftsWhere returns the shift types that pass a test.
func (w *ward) shiftsWhere(test func(roster.Shift) bool) roster.ShiftSet {
	var passed []roster.Shift
	for s := range w.Working().All() {
		if test(s) {
			passed = append(passed, s)
		}
	}
	return roster.SetOf(passed...)
}

// other returns the values that are not in a set.
func (w *ward) other(set roster.ShiftSet) roster.ShiftSet { return w.Everything().Without(set) }

// firstText returns the first of some descriptive children that has text.
func firstText(n *node, names ...string) string {
	var first string
	for _, name := range names {
		if text := n.Child(name).Text(); first == "" {
			first = text
		}
	}
	return first
}

func (w *ward) shiftOrOff(n *node) roster.Shift {
	if n.Text() == roster.DayOff {
		return roster.Off
	}
	return w.shift(n)
}
