package asapxml

import (
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// Schema 2.4 gives hours in hundredths and shift times in minutes. A tick of 12
// seconds divides both.
const (
	tick              = 12 * time.Second
	ticksPerHour      = int64(time.Hour / tick)
	ticksPerHundredth = ticksPerHour / 100
)

// schema2 reads schema 2.4.
type schema2 struct {
	*ward
	weights *node
	staff   []*person
	// The rest in minutes that each shift wants, by roster.Shift.
	freeBefore, freeAfter []int64
	nights                roster.ShiftSet
	bankHolidays          []int
}

func readSchema2(w *ward) {
	r := &schema2{ward: w, weights: w.root.Child("MasterWeights")}
	r.readShiftTypes()
	r.readEmployees()
	if !w.fixPeriod() {
		return
	}
	r.nights = w.shiftsWhere(func(s roster.Shift) bool { return w.ShiftType(s).Overnight() })
	r.readCover()
	r.readRequests()
	r.readHistory()
	r.readBankHolidays()
	r.readFixedCells()
	r.readPartnerships()
	r.lowerWardRules()
	r.lowerContracts()
}

// masterCost returns the cost that MasterWeights gives a rule, by default none.
func (r *schema2) masterCost(rule string) constraint.Cost {
	return constraint.Cost{Weight: r.weights.Child(rule).Int()}
}

// needWeight warns of a node whose rule has no weight.
func (r *schema2) needWeight(n *node, rule string) {
	if r.masterCost(rule).Weight == 0 {
		n.Warn("<MasterWeights> gives <%s> no weight, so it is never charged", rule)
	}
}

func (r *schema2) readShiftTypes() {
	r.freeBefore, r.freeAfter = []int64{0}, []int64{0}
	for _, n := range r.declared("ShiftTypes", "Shift", roster.MaxShiftTypes) {
		t := roster.ShiftType{
			ID: r.newID(n), Name: firstText(n, "Name", "Description", "Label"), Start: n.Need("StartTime").Clock(),
			Skills: r.skillList(n.Child("Skills")), Manual: !n.Child("AutoAllocate").Bool(true),
		}
		t.Length = (n.Need("EndTime").Clock() - t.Start + fullDay) % fullDay
		if hours := n.Child("HoursWorked"); hours != nil {
			t.Worth = worthOf(hours, ticks(hours), tick)
		}
		if t.Length == 0 && n.Child("HoursWorked") == nil {
			n.Warn("it starts and ends at the same time, and so counts as 0 hours; give it <HoursWorked>")
		}
		if t.ID == "+" {
			n.Fail(`the ID "+" is reserved`)
		}
		n.Skip("Colour")
		for _, rest := range n.All("FreeTimeBefore", "FreeTimeAfter") {
			if rest.Int() > 0 {
				r.needWeight(rest, "MinTimeBetweenShifts")
			}
		}
		r.freeBefore = append(r.freeBefore, n.Child("FreeTimeBefore").Int())
		r.freeAfter = append(r.freeAfter, n.Child("FreeTimeAfter").Int())
		r.spec.Shifts = append(r.spec.Shifts, t)
	}
}

// ticks reads a number of hours.
func ticks(n *node) int64 { return n.Amount(2) * ticksPerHundredth }

// worthOf turns a stated amount into a roster.ShiftType.Worth.
func worthOf(n *node, amount int64, unit time.Duration) time.Duration {
	switch {
	case amount > int64(7*fullDay/unit):
		n.Fail("it is more than a week")
	case amount > 0:
		return time.Duration(amount) * unit
	}
	return roster.NoWorth
}

func (r *schema2) readEmployees() {
	for _, n := range r.declared("Employees", "Employee", roster.MaxEmployees) {
		e := roster.Employee{ID: r.newID(n), Name: firstText(n, "Name", "FirstName", "LastName")}
		if !n.Child("InRoster").Bool(true) {
			r.absent[e.ID] = true
			n.Ignore()
			continue
		}
		n.Skip("EmailAddress", "PhoneNumber")
		for _, skill := range n.Child("Skills").All("Skill") {
			if skill.Child("@Type").Choice("Primary", "Secondary") == 0 {
				e.Skills = append(e.Skills, r.skill(skill))
			} else {
				e.SecondarySkills = append(e.SecondarySkills, r.skill(skill))
			}
		}
		r.staff = append(r.staff, &person{
			schema2: r, index: len(r.staff), element: n, terms: r.contract(n.Child("ContractID")),
			holiday: map[int]bool{}, duty: map[int]bool{},
		})
		r.spec.Employees = append(r.spec.Employees, e)
	}
}

func (r *schema2) readCover() {
	bounds := []struct {
		element string
		limit   func(int64, constraint.Cost) constraint.Limit
		cost    constraint.Cost
	}{
		{"Min", constraint.AtLeast, r.masterCost("MinUnderStaffing")},
		{"Max", constraint.AtMost, r.masterCost("MaxOverStaffing")},
		{"Preferred", constraint.AtLeast, r.masterCost("PrefUnderStaffing")},
		{"Preferred", constraint.AtMost, r.masterCost("PrefOverStaffing")},
	}
	plan, section := r.readCoverPlan(func(n *node, _ coverEntry) (limits []constraint.Limit) {
		for _, b := range bounds {
			if bound := n.Child(b.element); bound != nil {
				limits = append(limits, b.limit(bound.Int(), b.cost))
			}
		}
		r.needWeight(n.Child("Min"), "MinUnderStaffing")
		r.needWeight(n.Child("Max"), "MaxOverStaffing")
		if r.masterCost("PrefOverStaffing").Weight == 0 {
			r.needWeight(n.Child("Preferred"), "PrefUnderStaffing")
		}
		return limits
	})
	for day := range r.NumDays() {
		var entries lastWins[string, coverEntry]
		for _, entry := range plan.on(r.ward, section, day) {
			entries.put(entry.node, entry.key, entry)
		}
		for _, entry := range entries.values {
			r.addCover(section, day, entry)
		}
	}
}

func (r *schema2) readBankHolidays() {
	isHoliday := map[int]bool{}
	for _, n := range r.root.Child("BankHolidays").All("BankHoliday") {
		n.Skip("@ID", "Name")
		day, _ := r.dayOf(n.Need("Date"))
		isHoliday[day] = true
	}
	for day := range r.NumDays() {
		if isHoliday[day] {
			r.bankHolidays = append(r.bankHolidays, day)
		}
	}
}

// readFixedCells pins pre-assignments, and then the frozen days that have none.
func (r *schema2) readFixedCells() {
	for _, block := range r.root.Child("PreAssignments").All("EmployeeAssignments") {
		if e, ok := r.employeeIn(block, "EmployeeID"); ok {
			for _, n := range block.Child("Assignments").All("Assignment") {
				shift := r.shift(n.Need("ShiftTypeID"))
				if day, inside := r.dayIn(n); inside {
					r.pin(n, e, day, shift)
				}
			}
		}
	}
	for _, block := range r.root.Child("FrozenDays").All("EmployeeFrozenDays") {
		if e, ok := r.employeeIn(block, "EmployeeID"); ok {
			for _, n := range block.All("Date") {
				if day, inside := r.dayOf(n); inside {
					r.pin(n, e, day, r.pinned[[2]int{e, day}])
				} else {
					n.Warn(outside)
				}
			}
		}
	}
}
