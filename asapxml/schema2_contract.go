package asapxml

import (
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// contractRule says how to lower one child of a Contract.
type contractRule struct {
	element string
	lower   func(clause)
}

// contractRules lists every rule that a Contract can hold.
func contractRules() []contractRule {
	never := func(c clause) {
		c.node.Warn("the authors' evaluator never charges it, and so neither do we")
		c.node.Ignore()
	}
	return []contractRule{
		{"MinNumAssignments", never},
		{"BrokenWeekends", never},
		{"MaxShiftsPerDay", clause.shiftsPerDay},
		{"MaxNumAssignments", clause.assignments},
		{"MaxDaysOff", clause.daysOff},
		{"MinDaysOff", clause.daysOff},
		{"MaxShiftTypes", clause.shiftTypes},
		{"MinShiftTypes", clause.shiftTypes},
		{"MaxShiftTypesPerWeek", clause.shiftTypesPerWeek},
		{"MaxAssignmentsForDayOfWeek", clause.assignmentsOnWeekdays},
		{"AlternativeSkillCategory", ifTrue(clause.secondarySkills)},
		{"MaxWeekendDays", clause.weekendDays},
		{"MaxWorkingBankHolidays", clause.workedBankHolidays},
		{"MaxWorkingDaysPerWeek", clause.busyDaysPerWeek},
		{"MaxShiftsPerWeek", clause.shiftsPerWeek},
		{"MinShiftsPerWeek", clause.shiftsPerWeek},
		{"MaxShiftsPerWeekStartMon", clause.shiftsPerFixedWeek},
		{"MinShiftsPerWeekStartMon", clause.shiftsPerFixedWeek},
		{"MaxShiftTypeRatios", clause.ratios},
		{"MinShiftTypeRatios", clause.ratios},

		{"MaxHoursWorked", clause.hoursWorked},
		{"MinHoursWorked", clause.hoursWorked},
		{"MaxHoursPerWeek", func(c clause) { c.hoursPerWeeks(1) }},
		{"MaxHoursPerFortnight", func(c clause) { c.hoursPerWeeks(2) }},
		{"MaxHoursWorkedBetweenDates", clause.hoursBetweenDates},
		{"MinHoursWorkedBetweenDates", clause.hoursBetweenDates},

		{"MaxConsecutiveWorkingDays", clause.consecutiveWorkingDays},
		{"MinConsecutiveWorkingDays", clause.consecutiveWorkingDays},
		{"MaxConsecutiveFreeDays", clause.maxConsecutiveFreeDays},
		{"MinConsecutiveFreeDays", clause.minConsecutiveFreeDays},
		{"MaxConsecutiveShiftTypes", clause.consecutiveShifts},
		{"MinConsecutiveShiftTypes", clause.consecutiveShifts},
		{"MaxDaysBetweenShiftSeries", clause.daysBetweenShifts},
		{"MinDaysBetweenShiftSeries", clause.daysBetweenShifts},
		{"ValidNumConsecutiveShiftTypes", clause.validShiftRuns},
		{"ValidNumConsecutiveShiftGroups", clause.validGroupRuns},

		{"ValidShiftTypeSuccessions", clause.successions},
		{"TwoFreeDaysAfterNightShifts", ifTrue(clause.twoFreeDaysAfterNights)},
		{"BadPatterns", clause.badPatterns},
		{"GoodPatterns", clause.goodPatterns},

		{"CompleteWeekends", ifTrue(clause.completeWeekends)},
		{"IdenticalShiftTypesDuringWeekend", ifTrue(clause.identicalWeekends)},
		{"NoNightShiftBeforeFreeWeekend", ifTrue(clause.noNightBeforeFreeWeekend)},
		{"MaxWorkingWeekends", clause.workingWeekends},
		{"MaxWeekendsOff", clause.weekendsOff},
		{"MaxWorkingWeekendsIncFriNight", clause.fixedWeekends},
		{"MaxWorkingWeekendsInFourWeeks", clause.weekendsInFourWeeks},
		{"MaxConsecutiveWorkingWeekends", clause.consecutiveWorkingWeekends},
		{"MinConsecutiveWorkingWeekends", clause.consecutiveWorkingWeekends},
		{"MaxConsecutiveFreeWeekends", clause.consecutiveFreeWeekends},
		{"MinConsecutiveFreeWeekends", clause.consecutiveFreeWeekends},
	}
}

// ifTrue is for a rule whose text switches it on.
func ifTrue(lower func(clause)) func(clause) {
	return func(c clause) {
		if c.node.Bool(false) {
			lower(c)
		}
	}
}

func (r *schema2) lowerContracts() {
	used := map[*node]bool{}
	for _, p := range r.staff {
		used[p.terms] = true
		p.terms.Skip("Label", "WeekendDefinition", "StandardPerformance") // the last two are read where they matter
	}
	for _, contract := range r.root.Child("Contracts").All("Contract") {
		if !used[contract] {
			passOver(contract)
		}
	}
	for _, rule := range contractRules() {
		master := r.masterCost(rule.element)
		for _, p := range r.staff {
			p.lower(rule, master)
		}
	}
}

func (p *person) lower(rule contractRule, cost constraint.Cost) {
	n := p.terms.Child(rule.element)
	if weight := n.Child("@weight"); weight != nil && rule.element != "MaxWorkingWeekendsIncFriNight" {
		cost.Weight = weight.Int()
	} else if weight != nil && weight.Int() != cost.Weight && cost.Weight > 0 {
		n.Warn("its own weight is passed over, since only that in <MasterWeights> counts")
	}
	ownWeights := strings.HasSuffix(rule.element, "Patterns")
	isOn := n != nil && n.Child("@on").Bool(true)
	if !isOn || cost.Weight == 0 && !ownWeights {
		if isOn && !isSwitchedOff(n) && rule.element != "MaxShiftsPerDay" {
			n.Warn("it has no weight that counts, here or in <MasterWeights>, so it is never charged")
		}
		n.Ignore()
		return
	}
	n.Skip("@weight")
	if p.afford(n, (n.Size()+p.NumShiftTypes())*p.NumDays()) {
		rule.lower(clause{p, rule.element, n, cost})
	}
}

// isSwitchedOff reports whether a rule's text is false. In a minimum or maximum, 0 is a number.
func isSwitchedOff(n *node) bool {
	return strings.EqualFold(n.Text(), "false") || n.Text() == "0" && !strings.HasPrefix(n.Name, "M")
}

// subject is the shift type or the group that an entry of a rule is about.
type subject struct {
	id    string
	group bool
	set   roster.ShiftSet
}

func (r *schema2) subject(n *node) subject {
	return subject{n.Text(), n.Is("ShiftGroup") || n.Is("ShiftGroupID"), r.shiftOrGroup(n)}
}

func (s subject) key() string {
	if s.group {
		return "group " + s.id
	}
	return "shift " + s.id
}

// entry is one bound in a rule's list.
type entry struct {
	clause // under the name that the entry is reported by
	subject
	value *node
}

// entries returns the last entry for each subject.
func (c clause) entries(item, value string) []entry {
	var last lastWins[string, entry]
	for _, n := range c.node.All(item) {
		e := entry{c, c.subject(n.Need("ShiftType", "ShiftGroup")), n.Need(value)}
		if e.value.Int(); e.group {
			e.rule = strings.Replace(e.rule, "ShiftType", "ShiftGroup", 1)
		}
		last.put(n, e.key(), e)
	}
	return last.values
}

// item returns the name of the entries of a list named in the plural.
func (c clause) item() string { return strings.TrimSuffix(c.rule, "s") }
