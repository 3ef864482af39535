package constraint

import "github.com/elkroster/elkroster/roster"

// Conflict is why no roster is feasible: hard rules and pins that cannot all be kept, even
// if every other one is dropped.
type Conflict struct {
	// Members are what collides.
	Members []ConflictMember
	// Minimal says that without any one member the others can be kept. It is false if the
	// search ended before that was settled, and beside a Shortage.
	Minimal bool
	// Shortage, unless it is nil, sums up why the members collide.
	Shortage *Shortage
}

// Shortage is a group of employees whom hard cover needs for more than their own hard rules let them give.
type Shortage struct {
	// Employees are all who count in the covers, and have the skills for any of the Shifts.
	Employees []int
	// Days are in increasing order.
	Days []int
	// Shifts are those of the covers.
	Shifts roster.ShiftSet
	// Needed is the least that the covers ask, and Available the most that the employees can give.
	Needed, Available float64
	// InHours says that both are hours, and not shifts.
	InHours bool
}

// ConflictMember is what one hard rule asks of one employee, or of the ward, on some days.
type ConflictMember struct {
	// Rule is the rule's name. For pins, restrictions and manual shifts it is [FixedCells].
	Rule string
	// Employee is whom it binds, or [Nobody] for a rule about several.
	Employee int
	// Days are those that it is needed for.
	Days roster.Span
	// Detail, which may be empty, says in words what it asks. Its wording may change.
	Detail string
}
