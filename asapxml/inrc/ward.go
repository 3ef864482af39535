package inrc

import (
	"cmp"
	"strings"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

const fullDay = 24 * time.Hour

var off = roster.SetOf(roster.Off)

// ward is an instance in the making.
type ward struct {
	*roster.Period
	root *node
	// holders has the employees of each contract, and named each employee's ContractID.
	holders map[string][]int
	named   []*node

	names []string
	terms map[string][]constraint.Term
	rules []constraint.Rule
	work  int
}

func (w *ward) add(rule string, t constraint.Term) {
	if w.terms[rule] == nil {
		w.names = append(w.names, rule)
	}
	w.terms[rule] = append(w.terms[rule], t)
}

func texts(nodes []*node) (all []string) {
	for _, n := range nodes {
		all = append(all, n.Text())
	}
	return all
}

// declared returns a list's items, which must have IDs of their own.
func (w *ward) declared(list, item string) (items []*node, byID map[string]*node) {
	items, byID = w.root.Child(list).All(item), map[string]*node{}
	for _, n := range items {
		id := n.Need("@ID").Text()
		if id == "" || byID[id] != nil {
			n.Fail("the ID %s is empty or used twice", textfile.Quote(id))
		}
		byID[id] = n
	}
	return items, byID
}

func (w *ward) readPeriod() {
	spec := roster.Spec{Start: w.root.Need("StartDate").Date()}
	end := w.root.Need("EndDate")
	if spec.Days = int((end.Date().Unix()-spec.Start.Unix())/int64(fullDay/time.Second)) + 1; spec.Days < 1 || spec.Days > roster.MaxDays {
		end.Fail("the period has %d days, but 1 to %d are supported", spec.Days, roster.MaxDays)
	}
	shifts, _ := w.declared("ShiftTypes", "Shift")
	for _, n := range shifts {
		t := roster.ShiftType{ID: n.Child("@ID").Text(), Name: n.Child("Description").Text(), Start: n.Child("StartTime").Clock(), Skills: texts(n.Child("Skills").All("Skill"))}
		t.Length = (n.Child("EndTime").Clock() - t.Start + fullDay) % fullDay
		spec.Shifts = append(spec.Shifts, t)
	}
	employees, _ := w.declared("Employees", "Employee")
	w.holders = map[string][]int{}
	for e, n := range employees {
		spec.Employees = append(spec.Employees, roster.Employee{ID: n.Child("@ID").Text(), Name: n.Child("Name").Text(), Skills: texts(n.Child("Skills").All("Skill"))})
		contract := n.Need("ContractID")
		w.holders[contract.Text()], w.named = append(w.holders[contract.Text()], e), append(w.named, contract)
	}
	var err error
	if w.Period, err = roster.NewPeriod(spec); err != nil {
		w.root.Fail("%w", err)
	}
}

func (w *ward) shift(n *node) roster.Shift {
	s, _ := w.ShiftByID(n.Text())
	if s == roster.Off {
		n.Fail("there is no shift type %s", textfile.Quote(n.Text()))
	}
	return s
}

func (w *ward) employee(n *node) int {
	e, ok := w.EmployeeByID(n.Text())
	if !ok {
		n.Fail("there is no employee %s", textfile.Quote(n.Text()))
	}
	return e
}

// dayIn warns if an element's date is not inside the period.
func (w *ward) dayIn(n *node) (day int, inside bool) {
	if day, inside = w.Day(n.Need("Date").Date()); !inside {
		n.Warn("it is outside the period, and is passed over")
	}
	return day, inside
}

// readCover lets a date's number for a shift replace its weekday's. A shift without either needs nobody.
func (w *ward) readCover() {
	// Weekdays are the days from -7 on.
	wanted := map[[2]int]*node{}
	for _, block := range w.root.Child("CoverRequirements").All("DayOfWeekCover", "DateSpecificCover") {
		var day int
		inside := true
		if block.Is("DayOfWeekCover") {
			day = int(block.Need("Day").Weekday()) - 7
		} else {
			day, inside = w.dayIn(block)
		}
		for _, n := range block.All("Cover") {
			key, heads := [2]int{day, int(w.shift(n.Need("Shift")))}, n.Need("Preferred")
			if heads.Int(); inside && wanted[key] != nil {
				n.Fail("that shift already has cover on that day, on line %d", wanted[key].Line())
			} else if inside {
				wanted[key] = heads
			}
		}
	}
	everyone, hard := roster.Span{Last: w.NumEmployees() - 1}.Days(), constraint.Cost{Hard: true}
	for day := range w.NumDays() {
		for s := range w.Working().All() {
			heads := cmp.Or(wanted[[2]int{day, int(s)}], wanted[[2]int{int(w.Weekday(day)) - 7, int(s)}]).Int()
			w.add("Cover", constraint.Cover{
				Day: day, Employees: everyone, Shifts: roster.SetOf(s), Limits: []constraint.Limit{constraint.AtLeast(heads, hard), constraint.AtMost(heads, hard)},
			})
		}
	}
}

func (w *ward) readRequests() {
	for _, name := range []string{"DayOff", "DayOn", "ShiftOff", "ShiftOn"} {
		for _, n := range w.root.Child(name + "Requests").All(name) {
			e, weight, unwanted, reason := w.employee(n.Need("EmployeeID")), n.Need("@weight").Int(), w.Working(), "asked not to work"
			if strings.HasPrefix(name, "Shift") {
				unwanted = roster.SetOf(w.shift(n.Need("ShiftTypeID")))
			}
			if strings.HasSuffix(name, "On") {
				unwanted, reason = w.Everything().Without(unwanted), "asked to work"
			}
			if day, inside := w.dayIn(n); inside && weight == 0 {
				n.Warn(weightless)
			} else if inside {
				patterns := []constraint.Pattern{{Starts: []int{day}, Days: []roster.ShiftSet{unwanted}}}
				w.add(name, constraint.Forbid{Employee: e, Patterns: patterns, Cost: constraint.Cost{Weight: weight}, Reason: reason})
			}
		}
	}
}
