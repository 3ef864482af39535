package roster

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// The largest period that [NewPeriod] accepts.
const (
	MaxDays       = 3700
	MaxEmployees  = 2000
	MaxShiftTypes = 400
)

// Names that stand for cell values wherever a shift or a group can be named.
// No shift type or group can have one of them as its ID.
const (
	DayOff   = "-" // no shift; the empty string means the same
	AnyShift = "$" // every shift type that is not leave
	Anything = "*" // every shift type, and no shift
)

// NoWorth is the [ShiftType.Worth] of a shift that adds no hours.
const NoWorth time.Duration = -1

// ErrInvalid is wrapped by every error of [NewPeriod].
var ErrInvalid = errors.New("invalid period")

// Spec states a period. [NewPeriod] checks and copies it.
type Spec struct {
	// Start is the date of day 0. Its time of day and zone are ignored, as they
	// are in every date that this module is given.
	Start time.Time
	// Days is the length of the period.
	Days int
	// Shifts are the shift types.
	Shifts []ShiftType
	// Groups names sets of shift types, by their IDs. Where a group and a shift
	// type have the same name, the name means the shift type.
	Groups map[string][]string
	// Employees are the roster's rows, in order.
	Employees []Employee
	// Pins fix cells.
	Pins []Pin
	// Restrictions narrow what cells may hold. Those on one cell all apply.
	Restrictions []Restriction
	// Location, if not nil, is where the ward's clocks are. Shifts then start and end
	// by the wall clock, and rest and hours are real ones across a change of the
	// clocks. Without it, and in a cycle, every day has 24 hours.
	Location *time.Location
	// OffMarks are the ward's own spellings of a day off in sheets, such as "X". None
	// may be a shift type's ID or a [Period.Label].
	OffMarks []string
	// Combinations list the shifts that one employee may have on one day, as in {"DAY", "CALL"}. An item may be a
	// group, for each of its members in turn. Each is a [Shift] of its own, labelled "DAY+CALL"; see [Period.Parts].
	Combinations [][]string
	// Cycle says whether the roster repeats.
	Cycle Cycle
	// WeekStart, if not nil, is the day on which weeks begin in place of Monday.
	WeekStart *time.Weekday
}

// ShiftType is one kind of shift.
type ShiftType struct {
	// ID names the shift type in rules and files.
	ID string
	// Name is for display, and may be empty.
	Name string
	// Start is the time after midnight at which the shift begins.
	Start time.Duration
	// Length is how long it lasts by the wall clock. It may run past midnight.
	Length time.Duration
	// Worth is what it adds to an employee's hours. Zero means Length; see
	// also [NoWorth].
	Worth time.Duration
	// Skills are all needed to work the shift, if a rule says so.
	Skills []string
	// Manual shifts, such as a course, are placed by people: a search neither adds
	// nor removes one.
	Manual bool
	// Leave is paid absence. It adds its worth to an employee's hours, but is not work:
	// only a rule that names it sees a shift. It is always Manual.
	Leave bool
	// Roles, if any, are skills. The shift is then worked in exactly one of them, which
	// the employee must have, and each is a [Shift] of its own, labelled "ID/Role".
	Roles []string
	// Standby is duty from home. It is work, and adds its worth, but breaks no rest.
	Standby bool
}

// Overnight reports whether the shift is still running, or ends, at midnight.
func (t ShiftType) Overnight() bool { return t.Start+t.Length >= 24*time.Hour }

// Employee is one person on the roster.
type Employee struct {
	// ID names the employee in rules and files.
	ID string
	// Name is for display, and may be empty.
	Name string
	// Skills are those of the employee's usual work.
	Skills []string
	// SecondarySkills are those that the employee has but would rather not use.
	SecondarySkills []string
	// FTE is the part of full time that the employee works, from 0.01 to 10. Zero means 1.
	FTE float64
}

// HasSkill reports whether the employee has the skill, secondary or not.
func (e Employee) HasSkill(skill string) bool {
	return slices.Contains(e.Skills, skill) || slices.Contains(e.SecondarySkills, skill)
}

// Pin fixes one cell. No search changes it, and a roster that differs there
// breaks a hard rule.
type Pin struct {
	// Employee is an employee's ID.
	Employee string
	// Date is a day of the period.
	Date time.Time
	// Shift is a [Period.Label], or empty for a day off. The ID of a shift type
	// with roles leaves the role open.
	Shift string
}

// Restriction lists the only values that one cell may hold. No search puts
// another there, and a roster that has another breaks a hard rule.
type Restriction struct {
	// Employee is an employee's ID.
	Employee string
	// Date is a day of the period.
	Date time.Time
	// Allowed are names as [Period.Shifts] takes them. A day off is allowed only
	// if it is listed, and a combination if it is or all its parts are.
	Allowed []string
}

// Date returns a calendar date.
func Date(year int, month time.Month, day int) time.Time {
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}

// checkSize runs before anything is allocated.
func (s Spec) checkSize() error {
	switch {
	case s.Start.IsZero():
		return errors.New("it has no start date")
	case s.Days < 1 || s.Days > MaxDays:
		return fmt.Errorf("it has %d days; 1 to %d are supported", s.Days, MaxDays)
	case s.Start.Year() < 1 || s.Start.AddDate(0, 0, s.Days-1).Year() > 9999:
		return errors.New("its dates are not all in the years 1 to 9999")
	case len(s.Employees) < 1 || len(s.Employees) > MaxEmployees:
		return fmt.Errorf("it has %d employees; 1 to %d are supported", len(s.Employees), MaxEmployees)
	case len(s.Shifts) < 1 || len(s.Shifts) > MaxShiftTypes:
		return fmt.Errorf("it has %d shift types; 1 to %d are supported", len(s.Shifts), MaxShiftTypes)
	case s.Cycle > Rotating:
		return fmt.Errorf("there is no cycle %d", s.Cycle)
	case s.WeekStart != nil && (*s.WeekStart < time.Sunday || *s.WeekStart > time.Saturday):
		return fmt.Errorf("there is no weekday %d", *s.WeekStart)
	}
	var values int
	for _, t := range s.Shifts {
		values += max(len(t.Roles), 1)
	}
	if values > MaxShiftTypes {
		return fmt.Errorf("it has %d shift types, with each role counted as one; %d are supported", values, MaxShiftTypes)
	}
	return nil
}

func (t ShiftType) check() error {
	const longest = 7 * 24 * time.Hour
	switch {
	case t.Start < 0 || t.Start >= 24*time.Hour:
		return fmt.Errorf("its start, %v, is not a time of day", t.Start)
	case t.Length < 0 || t.Length > longest:
		return fmt.Errorf("its length, %v, is not between zero and a week", t.Length)
	case t.Worth < NoWorth || t.Worth > longest:
		return fmt.Errorf("its worth, %v, is not between zero and a week", t.Worth)
	case t.Leave && len(t.Roles) > 0:
		return errors.New("it is leave, and so cannot have roles")
	case t.Leave && t.Standby:
		return errors.New("it is leave, and so cannot be standby")
	}
	for _, role := range t.Roles {
		if err := checkID(role); err != nil {
			return fmt.Errorf("role %q: %w", role, err)
		}
	}
	return checkShiftName(t.ID)
}

func checkShiftName(id string) error {
	if id == DayOff || id == AnyShift || id == Anything {
		return errors.New("that name is reserved")
	}
	return checkID(id)
}

// checkID refuses IDs that could not be read back from a file.
func checkID(id string) error {
	unprintable := func(r rune) bool { return unicode.IsControl(r) || r == '\uFEFF' || r == '\uFFFE' || r == '\uFFFF' }
	switch {
	case id == "":
		return errors.New("its ID is empty")
	case id != strings.TrimSpace(id):
		return errors.New("its ID starts or ends with a space")
	case !utf8.ValidString(id) || strings.ContainsFunc(id, unprintable):
		return errors.New("its ID has a control character or is not UTF-8")
	}
	return nil
}

func (s Spec) clone() Spec {
	s.Shifts = slices.Clone(s.Shifts)
	for i := range s.Shifts {
		t := &s.Shifts[i]
		t.Skills, t.Roles = slices.Clone(t.Skills), slices.Clone(t.Roles)
	}
	s.Employees = slices.Clone(s.Employees)
	for i := range s.Employees {
		e := &s.Employees[i]
		e.Skills, e.SecondarySkills = slices.Clone(e.Skills), slices.Clone(e.SecondarySkills)
	}
	groups := make(map[string][]string, len(s.Groups))
	for name, members := range s.Groups {
		groups[name] = slices.Clone(members)
	}
	s.Groups = groups
	s.OffMarks = slices.Clone(s.OffMarks)
	s.Combinations = slices.Clone(s.Combinations)
	for i := range s.Combinations {
		s.Combinations[i] = slices.Clone(s.Combinations[i])
	}
	if s.WeekStart != nil {
		s.WeekStart = new(*s.WeekStart)
	}
	s.Pins = slices.Clone(s.Pins)
	s.Restrictions = slices.Clone(s.Restrictions)
	for i := range s.Restrictions {
		s.Restrictions[i].Allowed = slices.Clone(s.Restrictions[i].Allowed)
	}
	return s
}
