package asapxml_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/asapxml"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

// expand turns Name(…) into an element, and Name[attributes](…) into one with
// attributes, so that a small instance fits on a line.
func expand(short string) string {
	var out strings.Builder
	var open []string
	for {
		i := strings.IndexAny(short, "()")
		if i < 0 {
			return out.String() + short
		}
		head := short[:i]
		if short[i] == ')' {
			fmt.Fprintf(&out, "%s</%s>", head, open[len(open)-1])
			open = open[:len(open)-1]
		} else {
			name, attributes, _ := strings.Cut(strings.TrimSuffix(head, "]"), "[")
			start := strings.LastIndexAny(name, " \n\t") + 1
			fmt.Fprintf(&out, "%s<%s %s>", name[:start], name[start:], attributes)
			open = append(open, name[start:])
		}
		short = short[i+1:]
	}
}

// small is an instance in March 2027, whose first day is a Monday.
type small struct {
	first           int    // day of the month; 0 means 1
	contract, other string // a's contract, and further children of the root
	history         string // a's
	rows            string // a's and perhaps b's, a letter a day
}

func (s small) days() int { return len(strings.Split(s.rows, ",")[0]) }

func (s small) schema2() string {
	first := max(s.first, 1)
	if s.history != "" {
		s.other += "SchedulingHistory(EmployeeHistory[EmployeeID='a'](" + s.history + "))"
	}
	if !strings.Contains(s.other, "MasterWeights") {
		s.other += " MasterWeights()"
	}
	return expand(fmt.Sprintf(`SchedulingPeriod(StartDate(2027-03-%02d) EndDate(2027-03-%02d)
Skills(Skill[ID='s']()) SkillGroups(SkillGroup[ID='g'](Skill(s)))
ShiftTypes(Shift[ID='D'](StartTime(06:00:00) EndTime(13:20:00) FreeTimeBefore(60))
	Shift[ID='N'](StartTime(22:00:00) EndTime(07:00:00) HoursWorked(8.6)) Shift[ID='V'](StartTime(08:00:00) EndTime(12:00:00) AutoAllocate(false)))
ShiftGroups(ShiftGroup[ID='N'](Shift(D) Shift(N)))
Contracts(Contract[ID='c'](%s))
Employees(Employee[ID='a'](ContractID(c) Skills(Skill(s))) Employee[ID='b']() Employee[ID='gone'](InRoster(false)))
%s)`, first, first+s.days()-1, s.contract, s.other))
}

func (s small) score(t *testing.T, text string) constraint.Score {
	t.Helper()
	inst, err := asapxml.Read(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	r := roster.New(inst.Period)
	for e, row := range strings.Split(s.rows, ",") {
		must.Do(r.SetRow(e, strings.Join(strings.Split(row, ""), " ")))
	}
	obj := must.Get(constraint.New(inst.Period, inst.Rules...))
	plain := must.Get(obj.Score(r))
	if compiled := must.Get(obj.NewState(r)).Score(); compiled != plain {
		t.Errorf("plain %v, compiled %v", plain, compiled)
	}
	return plain
}

// These are the parts of the format that the scored rosters do not reach.
func TestSchema2RulesThatNoBenchmarkUses(t *testing.T) {
	const saturday, sunday = 6, 7
	dayOff := func(day int, attributes string) string {
		return fmt.Sprintf("DayOffRequests(DayOff[weight='1' %s](EmployeeID(a) Day(%d)))", attributes, day)
	}
	cover := func(entry string) string {
		return "MasterWeights(MinUnderStaffing(1)) CoverRequirements(DayOfWeekCover(Day(Tuesday) Cover(" + entry + ")))"
	}
	partners := func(kind string) string {
		return "MasterWeights(Tutorship(1) WorkSeparately(1)) Partnerships(Partnership[Type='" + kind + "'](Employee1ID(a) Employee2ID(b)))"
	}
	const good = `GoodPatterns(PatternGroup[weight='9'](Pattern[weight='2'](StartDate(2027-03-01) ShiftGroup(N))
		Pattern[weight='4'](StartDate(2027-03-02) Shift())))`
	for name, test := range map[string]struct {
		small
		want int64
	}{
		"least weekends in a row": {small{first: saturday, contract: "MinConsecutiveWorkingWeekends[weight='1'](3)", rows: "D-------------D"}, 2},
		"never scored":            {small{contract: "BrokenWeekends[weight='1'](true) MinNumAssignments[weight='1'](3)", rows: "-----D-"}, 0},
		"a group's minimum":       {small{contract: "MinShiftTypes[weight='1'](MinShiftType(ShiftGroup(N) Value(3)))", rows: "DNV"}, 1},
		"the last bound holds": {small{contract: `MaxShiftTypes[weight='1'](MaxShiftType(ShiftType(N) Value(0))
			MaxShiftType(ShiftType(N) Value(1)))`, rows: "NN"}, 1},
		"days between a group": {small{contract: "MaxDaysBetweenShiftSeries[weight='1'](MaxDaysBetweenShifts(ShiftGroup(N) Value(1)))", rows: "---"}, 0},
		"a shift's ratio":      {small{contract: "MaxShiftTypeRatios[weight='1'](MaxShiftTypeRatio(ShiftType(N) Ratio(30)))", rows: "NDD-"}, 3},
		"a dated bad pattern":  {small{contract: "BadPatterns(Pattern[weight='1'](StartDate(2027-03-02) Shift(D)))", rows: "DDD"}, 1},
		"first good pattern":   {small{contract: good, rows: "N-"}, 2},
		"second good pattern":  {small{contract: good, rows: "V-"}, 4},
		"no good pattern":      {small{contract: good, rows: "-D"}, 9},
		"master weight":        {small{contract: "MaxShiftsPerWeek(1)", other: "MasterWeights(MaxShiftsPerWeek(2))", rows: "DDD"}, 8},
		"own weight of 0":      {small{contract: "MaxNumAssignments[weight='0'](1)", other: "MasterWeights(MaxNumAssignments(2))", rows: "DDD"}, 0},
		"thirds of an hour":    {small{contract: "MaxHoursWorked[weight='1'](21)", rows: "DDD"}, 1},
		"overtime":             {small{contract: "MinHoursWorked[weight='1'](43)", history: "PreviousOvertime(-1.00)", rows: "NNNNN"}, 1},
		"within a threshold":   {small{contract: "MaxHoursWorked[weight='1' threshold='2.6'](6)", rows: "N"}, 0},
		"past a threshold":     {small{contract: "MaxHoursWorked[weight='1' threshold='2.5'](6)", rows: "N"}, 2},

		"rest after the last value": {small{other: "MasterWeights(MinTimeBetweenShifts(1))", history: "LastDayType(WorkingDay) LastDayShifts(Shift(N))", rows: "D"}, 60 + 120},
		"off as the last value":     {small{contract: "ValidShiftTypeSuccessions[weight='1']()", history: "LastDayShifts(Shift(N))", rows: "--"}, 2},
		"a night before the period": {small{contract: "TwoFreeDaysAfterNightShifts[weight='1'](true)", history: "PreviousNightShift(true)", rows: "D"}, 2},
		"a group's carry": {small{
			contract: "MaxConsecutiveShiftTypes[weight='1'](MaxConsecutiveShiftType(ShiftGroup(N) Value(2)))",
			history:  "PreviousConsecutiveShiftGroups(PreviousConsecutiveShiftGroup(ShiftGroupID(N) Count(2)))", rows: "D-",
		}, 1},
		"carried leave alone": {small{contract: "MinConsecutiveFreeDays[weight='1'](3)", history: "PreviousConsecutiveFreeDaysAndHoliday(1)", rows: "D"}, 0},
		"a carried free day": {small{contract: "MinConsecutiveFreeDays[weight='1'](3)", rows: "D", history: `PreviousConsecutiveFreeDaysAndHoliday(1)
			PreviousConsecutiveFreeDaysAndHolidayIncludesAtLeastOneNonWorkingDay(true)`}, 2},
		"duty ends free days": {small{contract: "MaxConsecutiveFreeDays[weight='1'](1)", other: dayOff(1, "holiday='0' working='1'"), rows: "----"}, 2},

		"a weekend with Monday":   {small{first: 5, contract: "WeekendDefinition(SaturdaySundayMonday) CompleteWeekends[weight='1'](true)", rows: "-DD-"}, 1},
		"Friday's leave excuses":  {small{first: 5, contract: "WeekendDefinition(SaturdaySundayMonday) CompleteWeekends[weight='1'](1)", other: dayOff(0, ""), rows: "-DD-"}, 0},
		"the weekend just before": {small{contract: "CompleteWeekends[weight='1'](true)", history: "PreviousSundayWorked(true)", rows: "-"}, 1},
		"the stub and last value": {small{first: sunday, contract: "IdenticalShiftTypesDuringWeekend[weight='1'](true)", history: "LastDayType(WorkingDay) LastDayShifts(Shift(N))", rows: "D"}, 2},
		"the stub after leave":    {small{first: sunday, contract: "IdenticalShiftTypesDuringWeekend[weight='1'](true)", history: "LastDayType(HolidayNonWorkingDay)", rows: "D"}, 0},
		"an idle stub":            {small{first: sunday, contract: "MaxWeekendsOff[weight='1'](0)", rows: "-"}, 1},
		"a night before the stub": {small{first: sunday, contract: "MaxWeekendsOff[weight='1'](0) NoNightShiftBeforeFreeWeekend[weight='5'](true)", history: "NightShiftFriday(true)", rows: "-"}, 5},
		"a stub among four weeks": {small{first: sunday, contract: "MaxWorkingWeekendsInFourWeeks[weight='1'](1)", history: "WeekendWorkedTwoWeeksAgo(true)", rows: "D"}, 2},

		"cover by a group":          {small{other: cover("SkillGroup(g) ShiftGroup(N) Min(3)"), rows: "-N,-D"}, 2},
		"a period on two days":      {small{other: cover("TimePeriod(Start(06:00:00) End(07:00:00)) Min(5)"), rows: "ND,N-"}, 3},
		"a period cut by shifts":    {small{other: cover("TimePeriod(Start(07:00:00) End(13:00:00)) Min(1)"), rows: "-V"}, 2},
		"an overlap across days":    {small{other: partners("Separation"), rows: "N-N-,-D-V"}, 1},
		"a tutor's longer shift":    {small{other: partners("Tutorship"), rows: "DVD,VD-"}, 1},
		"an unnamed group":          {small{other: "ShiftOnRequests(ShiftOn[weight='3'](ShiftGroup(Shift(D) Shift(V)) EmployeeID(a) Day(1)))", rows: "DN"}, 3},
		"a request outside":         {small{other: dayOff(9, ""), rows: "DD"}, 0},
		"a request of a non-member": {small{other: "DayOnRequests(DayOn[weight='1'](EmployeeID(gone) Day(0)))", rows: "-"}, 0},
	} {
		t.Run(name, func(t *testing.T) {
			if got := test.score(t, test.schema2()); got != (constraint.Score{Penalty: test.want}) {
				t.Errorf("got %v, want %d", got, test.want)
			}
		})
	}
}

func TestFixedCellsRestrictTheSolver(t *testing.T) {
	s := small{rows: "----", other: `PreAssignments(EmployeeAssignments(EmployeeID(a) Assignments(Assignment(ShiftTypeID(V) Date(2027-03-02)))))
		FrozenDays(EmployeeFrozenDays(EmployeeID(a) Date(2027-03-02) Date(2027-03-03)))`}
	p := must.Get(asapxml.Read(strings.NewReader(s.schema2()))).Period
	state := must.Get(must.Get(constraint.New(p)).NewState(roster.New(p)))
	state.Set(0, 0, 1, 1, 1, 3)
	if diff := cmp.Diff("a: D V - -\nb: - - - -\n", state.Roster().String()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func checkRefusal(t *testing.T, text string, line int, want string) {
	t.Helper()
	_, err := asapxml.Read(strings.NewReader(text))
	if fault, ok := errors.AsType[*roster.ParseError](err); !ok || fault.Line != line || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want line %d and %q", err, line, want)
	}
}

func TestSchema2FaultsHaveALineAndACause(t *testing.T) {
	for want, contract := range map[string]string{
		"<MaxLunchBreaks>: we do not support it in <Contract>": "MaxLunchBreaks(1)",
		"attribute shape: we do not support":                   "MaxDaysOff[weight='1' shape='square'](1)",
		`the text "3" means nothing`:                           "MaxShiftTypes[weight='1'](3)",
		"already has <MaxDaysOff>":                             "MaxDaysOff(1) MaxDaysOff(2)",
		`"-1" is negative`:                                     "MaxDaysOff[weight='-1'](1)",
		`"1.5" is not a whole number`:                          "MaxDaysOff[weight='1.5'](1)",
		"larger than the limit":                                "MaxDaysOff[weight='99999999999999999999'](1)",
		`"" is not a number`:                                   "MaxDaysOff[weight='1']()",
		`no shift group "D"`:                                   "MaxShiftTypes[weight='1'](MaxShiftType(ShiftGroup(D) Value(1)))",
		"it lacks <Value>":                                     "MaxShiftTypes[weight='1'](MaxShiftType(ShiftType(D)))",
		"it has no days":                                       "BadPatterns(Pattern[weight='1']())",
		`"yes" is not one of`:                                  "CompleteWeekends[weight='1'](yes)",
		"end date is before":                                   "MaxHoursWorkedBetweenDates[weight='1'](MaxHoursWorked(StartDate(2027-03-02) EndDate(2027-03-01) Value(1)))",
	} {
		checkRefusal(t, small{contract: contract, rows: "--"}.schema2(), 6, want)
	}
	clean := small{rows: "--"}.schema2()
	for _, test := range []struct {
		old, new string
		line     int
		want     string
	}{
		{"ID='b'", "ID='a'", 7, `the ID "a" is used twice`},
		{">c<", ">d<", 7, `no contract "d"`},
		{"2027-03-02", "2027-02-02", 1, "before the start date"},
		{"2027-03-02", "2027-02-30", 1, "not a date"},
		{"2027-03-02", "9999-03-02", 1, "more than the limit"},
		{"13:20:00", "25:00:00", 3, "not a time"},
		{"</SchedulingPeriod>", "", 8, "ends inside <SchedulingPeriod> of line 1"},
		{"<MasterWeights >", "<MasterWeights><MaxDayOff>1</MaxDayOff>", 8, "<MaxDayOff>: we do not support"},
		{"<MasterWeights >", strings.Repeat("<a>", 200), 8, "nested deeper"},
	} {
		checkRefusal(t, strings.Replace(clean, test.old, test.new, 1), test.line, test.want)
	}
}
