package wardfile

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"time"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

const fullDay = 24 * time.Hour

var (
	shiftKeys       = []string{"id", "name", "start", "length", "end", "worth", "skills", "roles", "manual", "leave", "standby"}
	employeeKeys    = []string{"id", "name", "skills", "secondarySkills", "contract", "fte"}
	pinKeys         = []string{"employee", "dates", "on", "shift"}
	restrictionKeys = []string{"employee", "dates", "on", "allowed"}
)

// cycles are by roster.Cycle.
var cycles = []string{"once", "repeating", "rotating"}

// settle makes the period with a list that has one item for each source. with cuts the list short. If the
// period is faulty, the first item that makes it so fails.
func (w *reader) settle(sources []value, with func(spec *roster.Spec, items int)) {
	try := func(items int) (err error) {
		spec := w.spec
		if with(&spec, items); len(spec.Employees) == 0 {
			spec.Employees = []roster.Employee{{ID: "anyone"}}
		}
		w.period, err = roster.NewPeriod(spec)
		return err
	}
	if w.err != nil || len(sources) == 0 || try(len(sources)) == nil {
		return
	}
	i := sort.Search(len(sources), func(i int) bool { return try(i+1) != nil })
	sources[i].fail("%w", try(i+1))
}

func (w *reader) readDates(top fields) {
	w.spec.Start = top.need("start").date()
	length := top.get("days")
	if top.either("days", "end") {
		w.spec.Days = length.whole()
	} else {
		length = top.get("end")
		w.spec.Days = int((length.date().Unix()-w.spec.Start.Unix())/int64(fullDay/time.Second)) + 1
	}
	if w.spec.Days < 1 || w.spec.Days > roster.MaxDays {
		length.fail("the period has %d days, but 1 to %d are supported", w.spec.Days, roster.MaxDays)
	}
	if day := top.get("weekStart"); day.node != nil {
		w.spec.WeekStart = new(day.weekdayIn(day.text()))
	}
	if cycle := top.get("cycle"); cycle.node != nil {
		i := slices.Index(cycles, strings.ToLower(cycle.text()))
		if w.spec.Cycle = roster.Cycle(max(i, 0)); i < 0 {
			cycle.unknown("kind of cycle", cycles)
		}
	}
	if zone := top.get("location"); zone.node != nil {
		var err error
		if w.spec.Location, err = time.LoadLocation(zone.text()); err != nil || zone.text() == "Local" || zone.text() == "" {
			zone.fail("%s is not a time zone such as Europe/London", textfile.Quote(zone.text()))
		}
	}
}

func (w *reader) readShifts(top fields) {
	entries := top.need("shifts").some()
	var ids []value
	for _, entry := range entries {
		f := entry.fields(shiftKeys)
		w.spec.Shifts, w.shiftSources = append(w.spec.Shifts, w.readShift(f)), append(w.shiftSources, f)
		ids = append(ids, f.get("id").list()...)
	}
	introduceIDs(ids, toShifts)
	w.settle(entries, func(spec *roster.Spec, n int) { spec.Shifts = spec.Shifts[:n] })
	var sources []value
	groups := map[string][]string{}
	for _, p := range top.get("groups").given() {
		groups[p.key.text()], sources = w.shiftNames(p.value), append(sources, p.key)
	}
	for _, name := range sources {
		name.introduce(toShifts)
	}
	w.spec.Groups = groups
	w.settle(sources, func(spec *roster.Spec, n int) {
		spec.Groups = map[string][]string{}
		for _, name := range sources[:n] {
			spec.Groups[name.text()] = groups[name.text()]
		}
	})
}

// readCombinations takes each as a list, or as one text such as DAY+CALL.
func (w *reader) readCombinations(top fields) {
	entries := top.get("combinations").list()
	if len(entries) > 1 && !slices.ContainsFunc(entries, func(v value) bool { return len(v.list()) != 1 || strings.Contains(v.list()[0].text(), "+") }) {
		entries = []value{top.get("combinations")} // one alone
	}
	for _, entry := range entries {
		items := entry.texts()
		if len(items) == 1 {
			items = strings.Split(items[0], "+")
		} else {
			items = w.shiftNames(entry)
		}
		for i := range items {
			items[i] = strings.TrimSpace(items[i])
		}
		w.spec.Combinations = append(w.spec.Combinations, items)
	}
	w.settle(entries, func(spec *roster.Spec, n int) { spec.Combinations = spec.Combinations[:n] })
}

func introduceIDs(ids []value, of kind) {
	warnOfJoined(ids)
	for _, id := range ids {
		id.introduce(of)
		if id.text() == "~" && id.node.Style == 0 {
			id.warn("~ is taken for an ID here; remove it, or put it in quotes")
		}
	}
}

func (w *reader) readOffMarks(top fields) {
	marks := top.get("offMarks")
	warnOfJoined(marks.list())
	w.spec.OffMarks = marks.texts()
	w.settle(marks.list(), func(spec *roster.Spec, n int) { spec.OffMarks = spec.OffMarks[:n] })
}

func (w *reader) readShift(f fields) roster.ShiftType {
	t := roster.ShiftType{
		ID: f.need("id").text(), Name: f.get("name").text(), Start: f.get("start").clock(), Length: f.get("length").duration(),
		Worth: f.get("worth").duration(), Skills: w.usedSkills.note(f.get("skills")), Roles: w.usedSkills.note(f.get("roles")),
		Manual: f.get("manual").flag(), Leave: f.get("leave").flag(), Standby: f.get("standby").flag(),
	}
	if f.has("end") && !f.either("length", "end") {
		t.Length = cmp.Or((f.get("end").clock()-f.need("start").clock()+fullDay)%fullDay, fullDay)
	}
	if f.has("worth") && t.Worth == 0 {
		t.Worth = roster.NoWorth
	}
	return t
}

func (w *reader) readEmployees(top fields) {
	contracts := w.declareContracts(top.get("contracts"))
	var sources []value
	for _, entry := range w.withSheets(top.need("employees").some()) {
		f := fields{value: entry, pairs: []pair{{value: entry.child(entry.node, "id")}}}
		if entry.isMapping() {
			f = entry.fields(employeeKeys)
		}
		e := roster.Employee{Name: f.get("name").text(), Skills: w.heldSkills.note(f.get("skills")), SecondarySkills: w.heldSkills.note(f.get("secondarySkills"))}
		e.FTE = f.get("fte").fte()
		for _, id := range f.need("id").some() {
			if e.ID = id.text(); id.afford(len(e.Skills) + len(e.SecondarySkills) + len(contracts)) {
				w.spec.Employees, sources = append(w.spec.Employees, e), append(sources, id)
				w.sign(e.ID, f.get("contract"), contracts)
			}
		}
	}
	if len(sources) == 0 {
		top.get("employees").fail("there are none")
	}
	w.settle(sources, func(spec *roster.Spec, n int) { spec.Employees = spec.Employees[:n] })
	w.staffSources = sources
	introduceIDs(sources, toStaff)
	w.readTeams(top)
}

// declareContracts returns their names. They have no members yet.
func (w *reader) declareContracts(section value) (names []string) {
	for _, p := range section.pairs() {
		p.key.introduce(toStaff, toContracts)
		names, w.groups[p.key.text()] = append(names, p.key.text()), nil
	}
	return names
}

func (w *reader) sign(employee string, held value, contracts []string) {
	for _, contract := range held.list() {
		if _, known := w.groups[contract.text()]; !known {
			contract.unknown("contract", contracts)
		}
		w.groups[contract.text()] = append(w.groups[contract.text()], employee)
	}
}

// readTeams lets a team name contracts and earlier teams.
func (w *reader) readTeams(top fields) {
	isEmployee := func(name value) bool { _, is := w.period.EmployeeByID(name.text()); return is }
	for _, p := range top.get("contracts").pairs() {
		if w.err == nil && isEmployee(p.key) {
			p.key.fail("%q is also an employee's ID", p.key.text())
		}
	}
	for _, p := range top.get("teams").pairs() {
		if _, taken := w.groups[p.key.text()]; w.err == nil && (taken || isEmployee(p.key)) {
			p.key.fail("%q is also a contract or an employee's ID", p.key.text())
		}
		if w.groups[p.key.text()] = nil; !p.isBlank() {
			w.groups[p.key.text()] = w.staff(p.value)
		}
		w.teams[p.key.text()] = w.groups[p.key.text()]
		p.key.introduce(toStaff)
	}
}

// eachCell visits the cells of an entry's employees on its dates and weekdays. Those outside the period are only warned of.
func (w *reader) eachCell(f fields, visit func(employee string, date time.Time)) {
	staff, dates := w.staff(f.need("employee")), w.datesInside(f.need("dates"))
	if f.has("on") {
		weekdays := f.get("on").weekdays()
		dates = slices.DeleteFunc(dates, func(date time.Time) bool { return !slices.Contains(weekdays, date.Weekday()) })
	}
	if len(staff) == 0 || len(dates) == 0 {
		f.warn("it applies to nobody or to no day")
	}
	const itemsPerCell = 10
	for i := 0; i < len(staff) && f.afford(itemsPerCell*len(dates)); i++ {
		for _, date := range dates {
			visit(staff[i], date)
		}
	}
}

func (w *reader) readCells(top fields) {
	var restrictions, pins []value
	for _, entry := range w.withSheets(top.get("restrictions").list()) {
		f := entry.fields(restrictionKeys)
		allowed := w.shiftNames(f.need("allowed"))
		w.eachCell(f, func(employee string, date time.Time) {
			if entry.afford(len(allowed)) {
				w.spec.Restrictions, restrictions = append(w.spec.Restrictions, roster.Restriction{Employee: employee, Date: date, Allowed: allowed}), append(restrictions, entry)
			}
		})
	}
	w.settle(restrictions, func(spec *roster.Spec, n int) { spec.Restrictions = spec.Restrictions[:n] })
	w.unpinned = w.period
	for _, entry := range w.withSheets(slices.Concat(top.get("leave").list(), top.get("pins").list())) {
		f := entry.fields(pinKeys)
		shift := w.pinned(f)
		w.eachCell(f, func(employee string, date time.Time) {
			w.spec.Pins, pins = append(w.spec.Pins, roster.Pin{Employee: employee, Date: date, Shift: shift}), append(pins, entry)
		})
	}
	w.settle(pins, func(spec *roster.Spec, n int) { spec.Pins = spec.Pins[:n] })
}

// pinned returns what an entry puts in its cells. Leave need not be named if there is one kind.
func (w *reader) pinned(f fields) string {
	if f.key != "leave" {
		return w.shiftName(f.need("shift"))
	}
	var kinds []string
	for _, t := range w.spec.Shifts {
		if t.Leave {
			kinds = append(kinds, t.ID)
		}
	}
	switch named := f.get("shift"); {
	case named.node == nil && len(kinds) == 0:
		f.fail(`no shift has "leave: true"; add one, or pin unpaid days off under "pins"`)
	case named.node == nil && len(kinds) == 1:
		return kinds[0]
	case !slices.Contains(kinds, f.need("shift").text()):
		named.unknown("kind of leave", kinds)
	}
	return f.get("shift").text()
}
