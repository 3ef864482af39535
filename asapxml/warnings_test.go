package asapxml_test

import (
	"strings"
	"testing"

	"github.com/elkroster/elkroster/asapxml"
	"github.com/elkroster/elkroster/internal/testing/must"
)

func TestWhatIsNeverChargedIsWarnedOf(t *testing.T) {
	const pattern, request = "Pattern[weight='1'](Shift(D))", "DayOff[weight='1'](EmployeeID(a) Day(0))"
	contract := func(rule string) string { return small{contract: rule, rows: "--"}.schema2() }
	other := func(section string) string { return small{other: section, rows: "--"}.schema2() }
	later := func(s small) string { s.rows = "--"; return s.schema3() }
	for _, test := range [][2]string{
		{contract("BrokenWeekends[weight='1'](true)"), "line 6: <BrokenWeekends>: the authors' evaluator never charges it"},
		{contract("MaxNumAssignments(0)"), "<MaxNumAssignments>: it has no weight"},
		{contract("MaxWorkingWeekendsIncFriNight[weight='9'](1)"), "it has no weight that counts"},
		{contract("MaxShiftsPerWeekStartMon[weight='1'](1)"), "starts on a Wednesday"},
		{contract("MaxWorkingBankHolidays[weight='1'](0)"), "no bank holiday"},
		{contract("MaxConsecutiveShiftTypes[weight='1'](MaxConsecutiveShiftType(ShiftType(D) Value(0)))"), "0 means no limit"},
		{contract("MaxShiftTypesPerWeek[weight='1'](MaxShiftTypePerWeek(ShiftType(D) Week(2) Value(0)))"), "outside the period"},
		{contract("BadPatterns(" + strings.Repeat(pattern, 3) + ")"), "<Pattern>: a later one about the same thing replaces it, so it is never charged (and 1 more)"},
		{other("DayOffRequests(" + request + request + ")"), "<DayOff>: a later one"},
		{other("DayOffRequests(DayOff[weight='0'](EmployeeID(a) Day(0)))"), "attribute weight: it is 0"},
		{other("CoverRequirements(DayOfWeekCover(Day(Monday) Cover(Shift(D) Max(1))))"), "gives <MaxOverStaffing> no weight"},
		{other("Partnerships(Partnership[Type='Separation'](Employee1ID(a) Employee2ID(b)))"), "gives <WorkSeparately> no weight"},
		{later(small{contract: "Patterns(Match(Pattern(Shift(D))))"}), "neither <Min> nor <Max>"},
		{later(small{other: "CoverRequirements(CoverReq(Day(2) Cover(Shift(D) Min[weight='1'](1))))"}), "<CoverReq>: it is outside"},
		{later(small{other: "CoverRequirements(CoverReq(Day(0) Cover(Skill(x) Shift(D) Min[weight='1'](1))))"}), "<Skill>: nobody has it"},
		{later(small{other: "FixedAssignments(Employee(EmployeeID(a) Assign(Shift(D) Day(2))))"}), "<Assign>: it is outside"},
	} {
		if got := strings.Join(must.Get(asapxml.Read(strings.NewReader(test[0]))).Warnings, "\n"); !strings.Contains(got, test[1]) {
			t.Errorf("got %q, want %q", got, test[1])
		}
	}
	for _, text := range []string{contract("CompleteWeekends(false) MaxDaysOff[on='0'](1)"), later(small{})} {
		if got := strings.Join(must.Get(asapxml.Read(strings.NewReader(text))).Warnings, "\n"); strings.Contains(got, "line 6") || strings.Contains(got, "<Contract>") {
			t.Errorf("got %q about rules that are switched off", got)
		}
	}
}
