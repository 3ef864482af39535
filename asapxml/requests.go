package asapxml

import (
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// request is a wish about one cell.
type request struct {
	rule          string
	employee, day int
	// shift is Off in a request about the whole day or about a group.
	shift    roster.Shift
	unwanted roster.ShiftSet
	reason   string
	weight   int64
}

// readRequest reads a DayOff, DayOn, ShiftOff or ShiftOn, and reports whether it
// is about a cell of the roster.
func (w *ward) readRequest(n *node) (q request, inside bool) {
	employee, present := w.employeeIn(n, "EmployeeID")
	q = request{employee: employee, weight: weightIn(n.Need("@weight"))}
	q.day, inside = w.dayIn(n)
	switch n.Name {
	case "DayOff":
		q.rule, q.unwanted, q.reason = "RequestedDaysOff", w.Working(), "asked for the day off"
	case "DayOn":
		q.rule, q.unwanted, q.reason = "RequestedDaysOn", off, "asked to work"
	case "ShiftOff":
		what := sameIn(n, "ShiftTypeID", "Shift")
		q.shift = w.shift(what)
		q.rule, q.unwanted, q.reason = "RequestedShiftsOff", roster.SetOf(q.shift), "asked not to work "+what.Text()
	default:
		w.readShiftOn(&q, sameIn(n, "ShiftTypeID", "Shift", "ShiftGroupID", "ShiftGroup"))
	}
	return q, inside && present
}

func (w *ward) readShiftOn(q *request, what *node) {
	q.rule = "RequestedShiftGroupsOn"
	switch {
	case what.Is("ShiftGroup"):
		q.unwanted, q.reason = w.other(w.shiftList(what)), "asked for one of several shifts"
	case what.Is("ShiftGroupID"):
		q.unwanted, q.reason = w.other(w.group(what)), "asked for a shift of group "+what.Text()
	default:
		q.shift = w.shift(what)
		q.rule, q.unwanted, q.reason = "RequestedShiftsOn", w.other(roster.SetOf(q.shift)), "asked to work "+what.Text()
	}
}

// requestNodes returns the requests about single cells.
func (w *ward) requestNodes() []*node {
	var nodes []*node
	for _, name := range []string{"DayOff", "DayOn", "ShiftOff", "ShiftOn"} {
		nodes = append(nodes, w.root.Child(name+"Requests").All(name)...)
	}
	return nodes
}

func (w *ward) addRequest(q request) {
	w.add(q.rule, constraint.Forbid{
		Employee: q.employee, Cost: constraint.Cost{Weight: q.weight}, Reason: q.reason,
		Patterns: []constraint.Pattern{{Starts: []int{q.day}, Days: []roster.ShiftSet{q.unwanted}}},
	})
}
