// Package inrc2 reads the files of the Second International Nurse Rostering Competition, as text or JSON, and lowers
// them into rules. It also writes solutions and histories.
//
// Each skill is a role of every shift. A roster scores as in the official validator, and violations carry the
// names of its headings. The format has no dates: week 0 starts on Monday 5 January 2015.
//
// An error about the input is a [*roster.ParseError].
package inrc2

import (
	"io"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// What the format's keys count.
const (
	inAll   = "Assignments"
	ofShift = "ConsecutiveAssignments"
	ofWork  = "ConsecutiveWorkingDays"
	ofRest  = "ConsecutiveDaysOff"
)

var weekdays = []string{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"}

// bounds are a minimum and a maximum.
type bounds [2]int64

func rangeKeys(what string) []string {
	return []string{"minimumNumberOf" + what, "maximumNumberOf" + what}
}

func boundsIn(n *node, what string) bounds {
	keys := rangeKeys(what)
	return bounds{n.Need(keys[0]).Int(), n.Need(keys[1]).Int()}
}

// Scenario is what stays the same from week to week: the skills, shifts, contracts and nurses.
type Scenario struct {
	// ID is the name by which the other files refer to it.
	ID string
	// Weeks is the length of its horizon.
	Weeks int

	isJSON bool
	// period is week 0.
	period *roster.Period
	skills []string
	shifts []shiftType
	// contracts has each nurse's.
	contracts []contract
}

type shiftType struct {
	id string
	// roles are its values, and barred those that may not follow it.
	roles, barred roster.ShiftSet
	run           bounds
}

type contract struct {
	total, work, rest bounds
	weekends          int64
	complete          bool
}

// ReadScenario reads a file such as Sc-n035w4.txt.
func ReadScenario(r io.Reader) (*Scenario, error) {
	root, isJSON, err := parse(r, "the scenario", scenarioText)
	if err != nil {
		return nil, err
	}
	weeks := root.Need("numberOfWeeks")
	s := &Scenario{ID: word(root.Need("id")), Weeks: int(weeks.Int()), isJSON: isJSON}
	if s.Weeks < 1 || s.Weeks > roster.MaxDays/7 {
		weeks.Fail("1 to %d are supported", roster.MaxDays/7)
	}
	for _, n := range root.All("skills") {
		s.skills = append(s.skills, word(n))
	}
	if len(s.skills) == 0 || len(s.skills) > roster.MaxShiftTypes {
		root.Fail("it has %d skills, but 1 to %d are supported", len(s.skills), roster.MaxShiftTypes)
		return nil, root.Err()
	}
	spec := roster.Spec{Start: roster.Date(2015, 1, 5), Days: 7, Employees: s.readNurses(root)}
	for _, n := range root.All("shiftTypes") {
		id := word(n.Need("id"))
		s.shifts, spec.Shifts = append(s.shifts, shiftType{id: id, run: boundsIn(n, ofShift)}), append(spec.Shifts, roster.ShiftType{ID: id, Roles: s.skills})
	}
	if s.period, err = roster.NewPeriod(spec); err != nil {
		root.Fail("%w", err)
		return nil, root.Err()
	}
	s.readSuccessions(root)
	return finish(s, root)
}

func finish[T any](read *T, root *node) (*T, error) {
	if root.RefuseUnread(); root.Err() != nil {
		return nil, root.Err()
	}
	return read, nil
}

// word returns an ID, which every edition must be able to hold.
func word(n *node) string {
	if strings.ContainsAny(n.Text(), separators) || n.Text() == "" {
		n.Fail("%s is not one word", textfile.Quote(n.Text()))
	}
	return n.Text()
}

func (s *Scenario) readNurses(root *node) (nurses []roster.Employee) {
	contracts := map[string]*contract{}
	for _, n := range root.All("contracts") {
		id := n.Need("id")
		if contracts[id.Text()] != nil {
			id.Fail("%s is used twice", textfile.Quote(id.Text()))
		}
		contracts[id.Text()] = &contract{boundsIn(n, inAll), boundsIn(n, ofWork), boundsIn(n, ofRest), n.Need("maximumNumberOfWorkingWeekends").Int(), n.Need("completeWeekends").Bool(false)}
	}
	for _, n := range root.All("nurses") {
		nurse, name := roster.Employee{ID: word(n.Need("id"))}, n.Need("contract")
		if contracts[name.Text()] == nil {
			name.Fail("there is no contract %s", textfile.Quote(name.Text()))
			break
		}
		for _, skill := range n.All("skills") {
			nurse.Skills = append(nurse.Skills, s.skills[s.skill(skill)])
		}
		nurses, s.contracts = append(nurses, nurse), append(s.contracts, *contracts[name.Text()])
	}
	return nurses
}

func (s *Scenario) readSuccessions(root *node) {
	for i, t := range s.shifts {
		s.shifts[i].roles, _ = s.period.Shifts(t.id)
	}
	for _, n := range root.All("forbiddenShiftTypeSuccessions") {
		first := &s.shifts[s.shift(n.Need("precedingShiftType"))]
		for _, next := range n.All("succeedingShiftTypes") {
			first.barred = first.barred.Union(s.shifts[s.shift(next)].roles)
		}
	}
}

// Each of these resolves a node's text. If it names nothing the node fails, and the result is 0.

func found(n *node, what string, place int) int {
	if place < 0 {
		n.Fail("there is no %s %s", what, textfile.Quote(n.Text()))
	}
	return max(place, 0)
}

func (s *Scenario) skill(n *node) int { return found(n, "skill", slices.Index(s.skills, n.Text())) }

func (s *Scenario) shift(n *node) int {
	return found(n, "shift type", slices.IndexFunc(s.shifts, func(t shiftType) bool { return t.id == n.Text() }))
}

func (s *Scenario) nurse(n *node) int {
	e, ok := s.period.EmployeeByID(n.Text())
	if !ok {
		e = -1
	}
	return found(n, "nurse", e)
}

func weekday(n *node) int {
	return found(n, "day", slices.IndexFunc(weekdays, func(day string) bool {
		return strings.EqualFold(n.Text(), day) || strings.EqualFold(n.Text(), day[:3])
	}))
}

// value returns the shift and skill that an element names.
func (s *Scenario) value(n *node) roster.Shift {
	return roster.Shift(1 + s.shift(n.Need("shiftType"))*len(s.skills) + s.skill(n.Need("skill")))
}

// open parses another of the scenario's files.
func (s *Scenario) open(r io.Reader, name string, fill func(*words, *node)) (*node, error) {
	root, _, err := parse(r, name, fill)
	if err != nil {
		return nil, err
	}
	if id := root.Need("scenario"); id.Text() != s.ID {
		id.Fail("the file is of %s, and not of %q", textfile.Quote(id.Text()), s.ID)
	}
	return root, root.Err()
}
