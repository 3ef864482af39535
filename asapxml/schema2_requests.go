package asapxml

import (
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// readRequests keeps the last of equal requests, but all requests for groups.
func (r *schema2) readRequests() {
	type key struct {
		rule          string
		employee, day int
		shift         roster.Shift
	}
	var requests lastWins[key, request]
	for _, n := range r.requestNodes() {
		q, inside := r.readRequest(n)
		switch {
		case !inside || q.weight == 0:
			n.Skip("@holiday", "@working")
		case q.rule == "RequestedShiftGroupsOn":
			r.addRequest(q)
		default:
			requests.put(n, key{q.rule, q.employee, q.day, q.shift}, q)
			if p := r.staff[q.employee]; n.Is("DayOff") {
				p.holiday[q.day], p.duty[q.day] = n.Child("@holiday").Bool(true), n.Child("@working").Bool(false)
			}
		}
	}
	for _, q := range requests.values {
		r.addRequest(q)
	}
	for _, n := range r.root.Child("DayOffRequestsBetweenDates").All("Request") {
		r.readDaysOffBetween(n)
	}
}

func (r *schema2) readDaysOffBetween(n *node) {
	n.Skip("@holiday")
	e, present := r.employeeIn(n, "EmployeeID")
	days, cost := r.dateRange(n), constraint.Cost{Weight: weightIn(n.Child("@weight"))}
	limits := []constraint.Limit{
		constraint.AtLeast(n.Need("MinimumDaysOff").Int(), cost),
		constraint.AtMost(n.Need("MaximumDaysOff").Int(), cost),
	}
	if days.Len() == 0 {
		n.Warn(outside)
	}
	if present && days.Len() > 0 && r.afford(n, days.Len()) {
		r.add("DaysOffRequestsBetweenDates", constraint.Count{
			Employee: e, Patterns: each(always(off), days.Days()), Limits: limits, Unit: constraint.Unit{Name: "days off"},
		})
	}
}
