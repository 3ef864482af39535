package asapxml

import "github.com/elkroster/elkroster/roster"

// history is an EmployeeHistory. Each field feeds only the rules that name it.
type history struct {
	// known says that there is a last value.
	known   bool
	lastDay int // one of the day types below
	last    roster.Shift
	past    []pastDay

	numbers  map[string]int64
	flags    map[string]bool
	overtime int64 // in ticks
	// By shift type or group, as subject.key spells them.
	consecutive, daysSince map[string]int64
}

const (
	nonWorkingDay = iota
	workingDay
	holidayDay
)

type pastDay struct {
	shift roster.Shift
	duty  bool
}

var (
	historyNumbers = []string{
		"PreviousConsecutiveWorkingDays", "PreviousConsecutiveWorkingDaysAndHoliday", "PreviousConsecutiveFreeDays",
		"PreviousConsecutiveFreeDaysAndHoliday", "PreviousConsecutiveWorkingWeekends", "PreviousWorkingBankHolidays",
		"PreviousFreeDaysAfterNightShift", "PreviousConsecutiveHolidayDaysOff",
	}
	historyFlags = []string{
		"PreviousConsecutiveFreeDaysAndHolidayIncludesAtLeastOneNonWorkingDay",
		"WeekendWorkedThreeWeeksAgo", "WeekendWorkedTwoWeeksAgo", "WeekendWorkedOneWeekAgo",
		"PreviousFridayWorked", "PreviousSaturdayWorked", "PreviousSundayWorked",
		"PreviousSaturdayRequestedHoliday", "PreviousSundayRequestedHoliday",
		"NightShiftThursday", "NightShiftFriday", "PreviousNightShift",
	}
)

func (r *schema2) readHistory() {
	for _, n := range r.root.Child("SchedulingHistory").All("EmployeeHistory") {
		e, ok := r.employeeIn(n, "@EmployeeID")
		if !ok {
			continue
		}
		if r.staff[e].history.known {
			n.Fail("employee %q already has a history", r.Employee(e).ID)
		}
		r.staff[e].history = r.readEmployeeHistory(n)
	}
}

func (r *schema2) readEmployeeHistory(n *node) history {
	h := history{
		known: true, lastDay: n.Child("LastDayType").Choice("NonWorkingDay", "WorkingDay", "HolidayNonWorkingDay"),
		numbers: map[string]int64{}, flags: map[string]bool{}, consecutive: map[string]int64{}, daysSince: map[string]int64{},
		overtime: n.Child("PreviousOvertime").Decimal(2) * ticksPerHundredth,
	}
	if last := r.shift(n.Child("LastDayShifts").Child("Shift")); h.lastDay == workingDay {
		h.last = last
	}
	for _, day := range n.Child("PreviousAssignments").All("Day") {
		switch shift := day.Child("Shift"); shift.Text() {
		case "", "+":
			h.past = append(h.past, pastDay{duty: shift.Text() == "+"})
		default:
			h.past = append(h.past, pastDay{shift: r.shift(shift)})
		}
	}
	for _, name := range historyNumbers {
		h.numbers[name] = n.Child(name).Int()
	}
	for _, name := range historyFlags {
		h.flags[name] = n.Child(name).Bool(false)
	}
	counts := func(into map[string]int64, item, id string) {
		for _, entry := range n.Child(item + "s").All(item) {
			into[r.subject(entry.Need(id)).key()] = entry.Need("Count").Int()
		}
	}
	counts(h.consecutive, "PreviousConsecutiveShift", "ShiftTypeID")
	counts(h.consecutive, "PreviousConsecutiveShiftGroup", "ShiftGroupID")
	counts(h.daysSince, "DaysSinceShift", "ShiftTypeID")
	return h
}
