package asapxml

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

const coverRule = "Cover"

// coverEntry is one Cover element.
type coverEntry struct {
	// key says who and what is counted. A dated entry replaces the weekday's
	// entries with its key.
	key       string
	node      *node
	employees []int
	pieces    []coverPiece
	limits    []constraint.Limit
}

// coverPiece is a set of shifts, or a stretch of time in which none starts or ends.
type coverPiece struct {
	label string
	// The shifts that count, by whether they start on the day or on the day before.
	today, yesterday roster.ShiftSet
}

// readCoverEntry reads all but the limits.
func (w *ward) readCoverEntry(n *node, teams map[string][]int) coverEntry {
	who, what := n.Child("Skill", "SkillGroup"), n.Need("Shift", "ShiftGroup", "TimePeriod")
	entry := coverEntry{node: n}
	if what == nil || w.root.Err() != nil {
		return entry
	}
	if who != nil {
		entry.key = who.Name + " " + who.Text()
	}
	if _, known := teams[entry.key]; !known {
		teams[entry.key] = w.team(who)
	}
	if entry.employees = teams[entry.key]; len(entry.employees) == 0 {
		who.Warn("nobody has it")
	}
	if what.Is("TimePeriod") {
		start, end := what.Need("Start").Clock(), what.Need("End").Clock()
		entry.key += "\n" + clockRange(start, end)
		if entry.pieces = w.cutPeriod(start, end); start == end && len(entry.pieces) > 1 {
			what.Fail("it lasts 24 hours, in which shifts start or end, and we do not support that; state a period between each two changes of shift")
		}
	} else {
		entry.key += "\n" + what.Name + " " + what.Text()
		entry.pieces = []coverPiece{{label: what.Text(), today: w.shiftOrGroup(what)}}
	}
	for i := range entry.pieces {
		if who != nil {
			entry.pieces[i].label += " (" + who.Text() + ")"
		}
	}
	return entry
}

// team lists the employees whom a Skill or SkillGroup selects; nil selects all.
func (w *ward) team(who *node) []int {
	skills, isGroup := w.skillGroups[who.Text()]
	switch {
	case who.Is("Skill"):
		skills = []string{w.skill(who)}
	case !isGroup:
		unknown(who, "skill group")
	}
	var team []int
	for e := range w.NumEmployees() {
		if who == nil || slices.ContainsFunc(skills, w.Employee(e).HasSkill) {
			team = append(team, e)
		}
	}
	return team
}

func clockRange(start, end time.Duration) string {
	clock := func(t time.Duration) string {
		return fmt.Sprintf("%02d:%02d", t%fullDay/time.Hour, t%time.Hour/time.Minute)
	}
	return clock(start) + "-" + clock(end)
}

// cutPeriod cuts a time period wherever a shift starts or ends inside it.
func (w *ward) cutPeriod(start, end time.Duration) []coverPiece {
	if end <= start {
		end += fullDay
	}
	cuts := []time.Duration{start}
	for s := range w.Working().All() {
		t := w.ShiftType(s)
		finish := (t.Start + t.Length) % fullDay
		for _, cut := range []time.Duration{t.Start, t.Start + fullDay, finish, finish + fullDay} {
			if start < cut && cut < end {
				cuts = append(cuts, cut)
			}
		}
	}
	slices.Sort(cuts)
	cuts = append(slices.Compact(cuts), end)
	pieces := make([]coverPiece, len(cuts)-1)
	for i := range pieces {
		from, to := cuts[i], cuts[i+1]
		pieces[i] = coverPiece{clockRange(from, to), w.containing(from, to), w.containing(from+fullDay, to+fullDay)}
	}
	return pieces
}

// containing returns the shifts that last from one time to another, both counted
// from the midnight before the shift.
func (w *ward) containing(from, to time.Duration) roster.ShiftSet {
	return w.shiftsWhere(func(s roster.Shift) bool {
		t := w.ShiftType(s)
		return t.Start <= from && to <= t.Start+t.Length
	})
}

func (w *ward) addCover(n *node, day int, entry coverEntry) {
	if len(entry.limits) == 0 || !w.afford(n, len(entry.pieces)*(len(entry.employees)+100)) {
		return
	}
	for _, piece := range entry.pieces {
		cover := constraint.Cover{Day: day, Employees: entry.employees, Shifts: piece.today, Limits: entry.limits, Label: piece.label}
		switch {
		case day == 0 || piece.yesterday.IsEmpty():
			w.add(coverRule, cover)
		case piece.today.IsEmpty():
			cover.Day, cover.Shifts, cover.Label = day-1, piece.yesterday, piece.label+" next day"
			w.add(coverRule, cover)
		default:
			w.addTwoDayCover(cover, piece.yesterday)
		}
	}
}

// addTwoDayCover counts an employee once, whichever day's shift is at work. That
// is no sum of cells, so it needs a check.
func (w *ward) addTwoDayCover(cover constraint.Cover, yesterday roster.ShiftSet) {
	for _, limit := range cover.Limits {
		size := limit
		size.Cost = constraint.Cost{Weight: 1}
		w.add(coverRule, constraint.Check{
			Employee: constraint.Nobody, Days: roster.Span{First: cover.Day - 1, Last: cover.Day}, Cost: limit.Cost,
			Func: func(g constraint.Grid) {
				var heads int64
				for _, e := range cover.Employees {
					if cover.Shifts.Has(g.Roster.At(e, cover.Day)) || yesterday.Has(g.Roster.At(e, cover.Day-1)) {
						heads++
					}
				}
				g.Charge(constraint.Nobody, cover.Day, cover.Day, size.Of(heads).Penalty)
			},
		})
	}
}

// coverPlan holds the entries of each weekday and each day.
type coverPlan struct {
	weekly [7][]coverEntry
	dated  map[int][]coverEntry
}

// readCoverPlan also returns the section that it read.
func (w *ward) readCoverPlan(limits func(n *node, entry coverEntry) []constraint.Limit) (*coverPlan, *node) {
	plan, teams := &coverPlan{dated: map[int][]coverEntry{}}, map[string][]int{}
	section := w.root.Child("CoverRequirements")
	for _, block := range section.All("DayOfWeekCover", "DateSpecificCover", "CoverReq") {
		var entries []coverEntry
		for _, n := range block.All("Cover") {
			entry := w.readCoverEntry(n, teams)
			entry.limits = limits(n, entry)
			if w.afford(n, len(entry.pieces)*w.NumShiftTypes()) {
				entries = append(entries, entry)
			}
		}
		when := block.Need("Date", "Day", "Cell")
		if block.Is("DayOfWeekCover") || block.Is("CoverReq") && strings.HasSuffix(strings.ToLower(when.Text()), "day") {
			plan.weekly[when.Weekday()] = append(plan.weekly[when.Weekday()], entries...)
		} else if day, inside := w.dayIn(block); inside {
			plan.dated[day] = append(plan.dated[day], entries...)
		}
	}
	return plan, section
}

// on returns the entries in force on a day.
func (c *coverPlan) on(w *ward, section *node, day int) []coverEntry {
	weekly := c.weekly[w.Weekday(day)]
	if !w.afford(section, 10*len(weekly)) {
		return nil
	}
	isDated := map[string]bool{}
	for _, entry := range c.dated[day] {
		isDated[entry.key] = true
	}
	kept := slices.DeleteFunc(slices.Clone(weekly), func(e coverEntry) bool { return isDated[e.key] })
	return append(kept, c.dated[day]...)
}
