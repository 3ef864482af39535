package asapxml

import (
	"slices"
	"time"

	"github.com/elkroster/elkroster/asapxml/internal/xmltree"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/window"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

type (
	node      = xmltree.Node
	collector = window.Collector[constraint.Pattern]
)

const fullDay = 24 * time.Hour

var off = roster.SetOf(roster.Off)

// ward is an instance in the making: what all schemas have in common.
type ward struct {
	*roster.Period // nil until the shift types and employees are read
	book
	root *node
	spec roster.Spec

	skills      map[string]bool
	anySkill    bool // the list of skills is obsolete or absent
	skillGroups map[string][]string
	groups      map[string]roster.ShiftSet
	groupOrder  []string
	contracts   map[string]*node
	ids         map[[2]string]bool // by element name
	absent      map[string]bool    // employees who are not in the roster
	pinned      map[[2]int]roster.Shift
	steps       []roster.Span // see everyDay
}

func newWard(root *node, schema Schema) *ward {
	w := &ward{
		root: root, book: book{root: root},
		skills: map[string]bool{}, skillGroups: map[string][]string{}, groups: map[string]roster.ShiftSet{},
		contracts: map[string]*node{}, ids: map[[2]string]bool{}, absent: map[string]bool{}, pinned: map[[2]int]roster.Shift{},
	}
	root.Skip("@OrganisationID", "@DepartmentID")
	w.readDates()
	for _, skill := range root.Child("Skills").All("Skill") {
		w.skills[w.newID(skill)] = true
		skill.Skip("Label")
	}
	w.anySkill = schema == Schema30 || len(w.skills) == 0
	for _, group := range root.Child("SkillGroups").All("SkillGroup") {
		w.skillGroups[w.newID(group)] = w.skillList(group)
	}
	for _, contract := range root.Child("Contracts").All("Contract") {
		w.contracts[w.newID(contract)] = contract
	}
	return w
}

func (w *ward) readDates() {
	w.spec.Start = w.root.Need("StartDate").Date()
	end := w.root.Need("EndDate")
	days := (end.Date().Unix()-w.spec.Start.Unix())/int64(fullDay/time.Second) + 1
	switch {
	case days < 1:
		end.Fail("it is before the start date")
	case days > roster.MaxDays:
		end.Fail("the period has %d days, more than the limit of %d", days, roster.MaxDays)
	}
	w.spec.Days = int(days)
}

// newID returns the ID that an element declares.
func (w *ward) newID(n *node) string {
	id := n.Need("@ID").Text()
	isShift := n.Is("Shift") || n.Is("ShiftGroup")
	switch {
	case id == "":
		n.Fail("its ID is empty")
	case w.ids[[2]string{n.Name, id}]:
		n.Fail("the ID %s is used twice", textfile.Quote(id))
	case isShift && slices.Contains([]string{roster.DayOff, roster.AnyShift, roster.Anything}, id):
		n.Fail("the ID %q is reserved", id)
	}
	w.ids[[2]string{n.Name, id}] = true
	return id
}

// declared returns the elements of a list that must have 1 to limit of them.
func (w *ward) declared(list, item string, limit int) []*node {
	parent := w.root.Need(list)
	items := parent.All(item)
	if len(items) == 0 || len(items) > limit {
		parent.Fail("it has %d entries, but 1 to %d are supported", len(items), limit)
		return nil
	}
	return items
}

// fixPeriod reads the shift groups and makes the period, still without pins. It
// reports whether reading can go on.
func (w *ward) fixPeriod() bool {
	w.spec.Groups = map[string][]string{}
	if !w.makePeriod() {
		return false
	}
	for _, group := range w.root.Child("ShiftGroups").All("ShiftGroup") {
		id := w.newID(group)
		w.groups[id], w.groupOrder = w.shiftList(group), append(w.groupOrder, id)
		w.spec.Groups[id] = nil
		for s := range w.groups[id].All() {
			w.spec.Groups[id] = append(w.spec.Groups[id], w.ShiftType(s).ID)
		}
	}
	return w.root.Err() == nil
}

func (w *ward) makePeriod() bool {
	if w.root.Err() == nil {
		var err error
		if w.Period, err = roster.NewPeriod(w.spec); err != nil {
			w.root.Fail("%w", err)
		}
	}
	return w.root.Err() == nil
}

// pin fixes a cell, as the node asks.
func (w *ward) pin(n *node, employee, day int, s roster.Shift) {
	cell := [2]int{employee, day}
	if earlier, twice := w.pinned[cell]; !twice {
		w.pinned[cell] = s
		w.spec.Pins = append(w.spec.Pins, roster.Pin{Employee: w.Employee(employee).ID, Date: w.Date(day), Shift: w.ShiftType(s).ID})
	} else if earlier != s {
		n.Fail("employee %q is already fixed to something else on %s, and only one shift a day is supported",
			w.Employee(employee).ID, w.Date(day).Format(time.DateOnly))
	}
}

func (w *ward) finish(schema Schema) (*Instance, error) {
	id := w.root.Child("@ID").Text()
	w.root.RefuseUnread()
	if !w.makePeriod() {
		return nil, w.root.Err()
	}
	return &Instance{ID: id, Schema: schema, Period: w.Period, Rules: w.rules(), Warnings: w.root.Warnings()}, nil
}
