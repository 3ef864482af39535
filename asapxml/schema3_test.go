package asapxml_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/constraint"
)

func (s small) schema3() string {
	return expand(fmt.Sprintf(`SchedulingPeriod[xmlns='urn:example'](StartDate(2027-03-01) EndDate(2027-03-%02d)
ShiftTypes(Shift[ID='D'](StartTime(6:0) Duration(480) TimeUnits(7.5)) Shift[ID='N'](StartTime(22:00) EndTime(6:00) TimeUnits(8))
	Shift[ID='V'](StartTime(6:0) Duration(480) TimeUnits(0) AutoAllocate(false))) ShiftGroups(ShiftGroup[ID='D'](Shift(N)))
Contracts(Contract[ID='c'](%s) Contract[ID='d'](Conditionals()))
Employees(Employee[ID='a'](ContractID(d) ContractID(c)) Employee[ID='b']()) Rules()
%s)`, s.days(), s.contract, s.other))
}

func TestSchema3Rules(t *testing.T) {
	match := func(body string) string { return "Patterns(Match(" + body + "))" }
	const never = "Max(Count(0) Weight(1)) "
	cover := func(blocks string) string {
		return "CoverWeights(MinUnderStaffing[function='quadratic'](10) PrefOverStaffing(1) PrefUnderStaffing(2)) CoverRequirements(" + blocks + ")"
	}
	for name, test := range map[string]struct {
		small
		hard, penalty int64
	}{
		"overlapping patterns":       {small{contract: match(never + "Pattern(Shift($) Shift(*)) Pattern(ShiftGroup(D))"), rows: "DND"}, 0, 3},
		"not is also off":            {small{contract: match(never + "Pattern(NotGroup(D) NotShift(D))"), rows: "--DN"}, 0, 2},
		"a window in a region":       {small{contract: match(never + "RegionStart(1) RegionEndDate(2027-03-03) Pattern(Shift(D) Shift(D))"), rows: "DDDD"}, 0, 1},
		"a start":                    {small{contract: match(never + "RegionStart(1) Pattern(Start(2) Shift(N))"), rows: "--N-"}, 0, 1},
		"both limits":                {small{contract: match("Min(Count(5) Weight[function='Quadratic'](2)) Max(Count(1) Weight[function='constant'](7)) Pattern(Shift(-))"), rows: "---"}, 0, 15},
		"no weight is hard":          {small{contract: match("Max(Count(1)) Pattern(Shift(D))"), rows: "DDD"}, 2, 0},
		"constraint is hard":         {small{contract: match("Min(Count(1) Weight[function='Constraint'](0.5)) Pattern(Shift(D))"), rows: "-"}, 1, 0},
		"weight 0 is free":           {small{contract: match("Max(Count(0) Weight(0)) Pattern(Shift(D))"), rows: "D"}, 0, 0},
		"fractional time units":      {small{contract: "Workload(TimeUnits(Max(Count(14) Weight(10))))", rows: "DN"}, 0, 15},
		"a hard workload":            {small{contract: "Workload(TimeUnits(Max(Count(15.4))))", rows: "DN"}, 1, 0},
		"totals":                     {small{contract: "MinTot[value='3' shift='-' weight='4']() MaxTot[value='0' shift='N']()", rows: "N-"}, 1, 8},
		"runs spare the edges":       {small{contract: "MinSeq[value='2' shift='$']() MaxSeq[value='1' shift='-']()", rows: "D-D--D"}, 2, 0},
		"valid shifts":               {small{contract: "ValidShifts[shift='D,']()", rows: "D-N"}, 1, 0},
		"a variable nobody reads":    {small{contract: match("Max(Count(0) Weight(2e0) Var(x)) Pattern(StartExcludes() Shift(D))"), rows: "D"}, 0, 2},
		"a day and shift said twice": {small{other: "ShiftOffRequests(ShiftOff[weight='2500E-2'](ShiftTypeID(D) Shift(D) EmployeeID(a) Date(2027-03-01) Day(0)))", rows: "D"}, 0, 25},
		"exactly enough rest":        {small{contract: "MinRestTime(960)", rows: "DDNND"}, 1, 0},
		"a manual shift":             {small{other: "FixedAssignments(Employee(EmployeeID(a) Assign(Shift(V) Day(0)) Assign(Shift(-) Cell(2))))", rows: "VVD"}, 2, 0},
		"repeated requests add":      {small{other: "DayOnRequests(" + strings.Repeat("DayOn[weight='2'](EmployeeID(a) Day(0))", 2) + ")", rows: "-"}, 0, 4},
		"default cover weights":      {small{other: cover("CoverReq(Day(monday) Cover(Shift(D) Min(3) Preferred(2)))"), rows: "D"}, 0, 42},
		"own cover weights":          {small{other: cover("CoverReq(Day(0) Cover(Shift(D) Min[weight='1'](3)) Cover(Shift(D) Max[function='Constraint'](-0)))"), rows: "D"}, 1, 2},
		"a dated entry replaces": {small{other: cover(`DayOfWeekCover(Day(Monday) Cover(Shift(D) Preferred(5)) Cover(Shift(N) Preferred(1)))
			DateSpecificCover(Day(0) Cover(Shift(D) Min(0)))`), rows: "-"}, 0, 2},
	} {
		t.Run(name, func(t *testing.T) {
			if got, want := test.score(t, test.schema3()), (constraint.Score{Hard: test.hard, Penalty: test.penalty}); got != want {
				t.Errorf("got %v, want %v", got, want)
			}
		})
	}
}

func TestSchema3RefusesWhatIsUnknown(t *testing.T) {
	pattern := func(body string) string { return "Patterns(Match(Max(Count(0)) Pattern(" + body + ")))" }
	for want, contract := range map[string]string{
		"support it in <Conditionals>":     "Conditionals(Conditional(If(x) Then(y)))",
		"<MaxWeekends>: we do not support": "MaxWeekends[value='1']()",
		"<MultipleShiftsPerDay>":           "MultipleShiftsPerDay()",
		"<Starts>":                         pattern("Starts(Day(0)) Shift(D)"),
		"already has <Start>":              pattern("Start(0) StartDay(Monday) Shift(D)"),
		`support it with "-"`:              pattern("NotShift(-)"),
		"<ShiftGroup>: we do not support":  "Workload(TimeUnits(Max(Count(1)) ShiftGroup(D)))",
		"fractional penalties":             "Workload(TimeUnits(Max(Count(1) Weight(1))))",
		"region ends before":               "Workload(TimeUnits(Max(Count(1)) RegionStart(1) RegionEnd(0)))",
		"a weight on it":                   "MaxSeq[value='1' shift='$' weight='5']()",
		"lists and groups":                 "MaxTot[value='1' shift='D,N']()",
		"attribute start":                  "MaxTot[value='1' shift='D' start='0']()",
		"attribute weight":                 "MinRestTime[weight='1'](60)",
	} {
		checkRefusal(t, small{contract: contract, rows: "--"}.schema3(), 4, want)
	}
	cover := func(body string) string { return "CoverRequirements(CoverReq(Day(0) Cover(" + body + ")))" }
	for want, other := range map[string]string{
		"it has no weight":         cover("Shift(D) Min(1)"),
		"not allowed on cover":     cover("Shift(D) Min[weight='1' function='Constant'](1)"),
		"starts or ends inside":    cover("TimePeriod(Start(5:00) End(7:00)) Min[weight='1'](1)"),
		"another day than <Date>":  "DayOffRequests(DayOff[weight='1'](EmployeeID(a) Date(2027-03-01) Day(1)))",
		"only one shift a day":     "FixedAssignments(Employee(EmployeeID(a) Assign(Shift(D) Day(0)) Assign(Shift(N) Day(0))))",
		"in <EmployeePairings>":    "EmployeePairings(Pair())",
		`there is no employee "z"`: "DayOffRequests(DayOff[weight='1'](EmployeeID(z) Day(0)))",
	} {
		checkRefusal(t, small{other: other, rows: "--"}.schema3(), 6, want)
	}
}
