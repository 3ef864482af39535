package asapxml

import (
	"cmp"
	"slices"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// Workloads are read in thousandths of the file's own unit.
const (
	workloadPlaces = 3
	workloadScale  = 1000
)

// schema3 reads schema 3.0.
type schema3 struct {
	*ward
	worth   []int64 // by roster.Shift
	holders map[*node][]int
	allDays []int
	// A shift whose length the format leaves open, and one whose worth is too.
	untimed, unvalued *node
}

func readSchema3(w *ward) {
	r := &schema3{ward: w, holders: map[*node][]int{}}
	r.readShiftTypes()
	r.readEmployees()
	if !w.fixPeriod() {
		return
	}
	r.allDays = w.Span().Days()
	// These may be there if they are empty. Whatever is in them stays unread.
	w.root.All("DayIntervals", "ShiftBlocks", "Rules", "EmployeePairings")
	for _, contract := range w.root.Child("Contracts").All("Contract") {
		r.lowerContract(contract)
	}
	r.readCover()
	for _, n := range w.requestNodes() {
		if q, inside := w.readRequest(n); inside {
			w.addRequest(q)
		}
	}
	r.readFixedAssignments()
}

func (r *schema3) readShiftTypes() {
	r.worth = []int64{0}
	for _, n := range r.declared("ShiftTypes", "Shift", roster.MaxShiftTypes) {
		t := roster.ShiftType{ID: r.newID(n), Name: firstText(n, "Name", "Label"), Manual: !n.Child("AutoAllocate").Bool(true)}
		n.Skip("Color", "Resources") // only rules that are refused read resources
		n.All("TimePeriods")         // it may be there if it is empty
		start, end, duration, units := n.Child("StartTime"), n.Child("EndTime"), n.Child("Duration"), n.Child("TimeUnits")
		t.Start, t.Length = start.Clock(), (end.Clock()-start.Clock()+fullDay)%fullDay
		if duration != nil {
			t.Length = max(0, worthOf(duration, duration.Int(), time.Minute))
		}
		lengthOpen := duration == nil && (start == nil || end == nil || t.Length == 0)
		if lengthOpen {
			t.Length = 0
		}
		if lengthOpen || start == nil {
			r.untimed = n
		}
		worth := int64(t.Length/time.Minute) * workloadScale
		if units != nil {
			worth = units.Amount(workloadPlaces)
		} else if lengthOpen {
			r.unvalued = n
		}
		r.worth, r.spec.Shifts = append(r.worth, worth), append(r.spec.Shifts, t)
	}
}

// refuseIfOpen fails a rule that depends on what the format leaves open of a shift.
func refuseIfOpen(rule, shift *node) {
	if shift != nil {
		rule.Fail("it depends on the times of the shift on line %d, which are missing or equal; give it a StartTime and a Duration", shift.Line())
	}
}

func (r *schema3) readEmployees() {
	for e, n := range r.declared("Employees", "Employee", roster.MaxEmployees) {
		employee := roster.Employee{ID: r.newID(n), Name: n.Child("Name").Text()}
		n.Skip("CoverResources") // only cover that is refused reads them
		for _, obsolete := range n.All("InRoster") {
			if !obsolete.Bool(true) {
				obsolete.Fail("we do not support false in schema 3.0; remove the employee")
			}
		}
		for _, skills := range n.All("Skills") {
			employee.Skills = append(employee.Skills, r.skillList(skills)...)
		}
		for _, id := range n.All("ContractID") {
			contract := r.contract(id)
			if slices.Contains(r.holders[contract], e) {
				id.Fail("the employee already has this contract")
			}
			r.holders[contract] = append(r.holders[contract], e)
		}
		r.spec.Employees = append(r.spec.Employees, employee)
	}
}

// price is a weight and a function, either of which may be absent.
type price struct{ weight, function *node }

func priceIn(element *node) price  { return price{element, element.Child("@function")} }
func priceOn(element *node) price  { return price{element.Child("@weight"), element.Child("@function")} }
func (p price) isConstraint() bool { return p.shape() == 3 }
func (p price) shape() constraint.Shape {
	return constraint.Shape(p.function.Choice("Linear", "Quadratic", "Constant", "Constraint"))
}

// cost is hard if there is no weight.
func (p price) cost() constraint.Cost {
	if p.isConstraint() || p.weight == nil {
		p.weight.Ignore()
		return constraint.Cost{Hard: true}
	}
	return constraint.Cost{Weight: weightIn(p.weight), Shape: p.shape()}
}

func (r *schema3) readCover() {
	defaults := r.root.Child("CoverWeights")
	bounds := []struct {
		element, weight string
		lower           bool
	}{{"Min", "MinUnderStaffing", true}, {"Max", "MaxOverStaffing", false}, {"Preferred", "PrefUnderStaffing", true}, {"Preferred", "PrefOverStaffing", false}}
	for _, b := range bounds {
		priceIn(defaults.Child(b.weight)).cost() // a fault in one shows even if no entry uses it
	}
	plan, section := r.readCoverPlan(func(n *node, entry coverEntry) (limits []constraint.Limit) {
		n.Skip("Label")
		period := n.Child("TimePeriod")
		if split := period.Child("@allowSplit"); split.Bool(false) {
			split.Fail("we do not support true")
		}
		if len(entry.pieces) > 1 {
			period.Fail("a shift starts or ends inside it, and we do not support that; cut the period there")
		}
		refuseIfOpen(period, r.untimed)
		for _, b := range bounds {
			for _, bound := range n.All(b.element) {
				limits = append(limits, constraint.Limit{Bound: bound.Int(), Lower: b.lower, Cost: coverCost(bound, defaults, b.weight)})
			}
		}
		return limits
	})
	for day := range r.NumDays() {
		for _, entry := range plan.on(r.ward, section, day) {
			r.addCover(section, day, entry)
		}
	}
}

func coverCost(bound, defaults *node, name string) constraint.Cost {
	own, usual := priceOn(bound), priceIn(defaults.Child(name))
	if own.weight == nil {
		own = price{usual.weight, cmp.Or(own.function, usual.function)}
	}
	switch {
	case own.shape() == constraint.Constant:
		own.function.Fail("a constant cost is not allowed on cover")
	case own.weight == nil && !own.isConstraint():
		bound.Fail(`it has no weight, and <CoverWeights> has no <%s>; give one, or function="Constraint" to make it hard`, name)
	}
	return own.cost()
}

// readFixedAssignments also forbids the manual shifts wherever they are not fixed.
func (r *schema3) readFixedAssignments() {
	for _, block := range r.root.Child("FixedAssignments").All("Employee") {
		if e, ok := r.employeeIn(block, "EmployeeID"); ok {
			for _, n := range block.All("Assign") {
				shift := r.shiftOrOff(n.Need("Shift"))
				if day, inside := r.dayIn(n); inside {
					r.pin(n, e, day, shift)
				}
			}
		}
	}
	manual := r.shiftsWhere(func(s roster.Shift) bool { return r.ShiftType(s).Manual })
	for e := 0; e < r.NumEmployees() && !manual.IsEmpty(); e++ {
		free := slices.DeleteFunc(r.Span().Days(), func(day int) bool { return manual.Has(r.pinned[[2]int{e, day}]) })
		r.add("AutoAllocate", constraint.Forbid{
			Employee: e, Patterns: []constraint.Pattern{{Starts: free, Days: []roster.ShiftSet{manual}}},
			Cost: constraint.Cost{Hard: true}, Reason: "this shift may stand only where it is fixed",
		})
	}
}
