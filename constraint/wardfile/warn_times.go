package wardfile

import (
	"slices"

	"github.com/elkroster/elkroster/internal/textfile"
)

var (
	hourRules = []string{"minHours", "maxHours", "fairHours", "nearFairHours", "pay"}
	restRules = []string{"minRest", "weeklyRest", "restAfter", "minBreak"}
)

// noteNeeds keeps the first rule that counts the shifts' worth, and the first that goes by their times.
func (w *reader) noteNeeds(c call) {
	needsTimes := c.fields.has("during") || c.fields.has("outside") || slices.Contains(restRules, c.head.key)
	switch {
	case needsTimes && w.needsTimes.node == nil:
		w.needsTimes = c.head
	case !needsTimes && slices.Contains(hourRules, c.head.key) && w.needsWorth.node == nil:
		w.needsWorth = c.head
	case c.head.key == "skilledShifts":
		w.enforcesSkills = true
	}
}

// warnOfTimes takes a stated 0 at its word.
func (w *reader) warnOfTimes(fields) {
	for i, f := range w.shiftSources {
		id, isLeave := textfile.Quote(w.spec.Shifts[i].ID), w.spec.Shifts[i].Leave
		hasLength := f.has("length") || f.has("end")
		if rule := w.needsWorth; rule.node != nil && !hasLength && !f.has("worth") {
			f.warn(`%s has no length, so it adds no hours for %s %s; give it an "end", a "length" or a "worth"`, id, rule.key, f.where(rule.node.Line))
		}
		switch rule := w.needsTimes; {
		case rule.node == nil || isLeave:
		case !hasLength:
			f.warn(`%s has no length, so it takes no time for %s %s; give it a "start" and an "end"`, id, rule.key, f.where(rule.node.Line))
		case !f.has("start"):
			f.warn(`%s has no start, so it begins at midnight for %s %s; give it a "start"`, id, rule.key, f.where(rule.node.Line))
		}
		if start := f.get("start"); start.node != nil && start.clockIn(start.text()) == fullDay {
			start.warn("24:00 is taken for 00:00, so %s lies at the beginning of its day; for the day's end write 23:59", id)
		}
	}
}
