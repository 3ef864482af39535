package plaintext

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

var hard = constraint.Cost{Hard: true}

// readSuccessions has one pattern for all the shifts that bar the same followers.
func (w *ward) readSuccessions() error {
	var patterns []constraint.Pattern
	starts := roster.Span{Last: w.NumDays() - 2}.Days()
	err := w.sections[shiftsSection].each(2, 3, func(r *record) {
		var barred roster.ShiftSet
		for _, id := range split(strings.Trim(strings.Join(r.fields[2:], ""), "|"), "|") {
			barred = barred.Union(roster.SetOf(w.shift(r, id)))
		}
		first := roster.SetOf(w.shift(r, r.fields[0]))
		if i := slices.IndexFunc(patterns, func(p constraint.Pattern) bool { return p.Days[1] == barred }); i >= 0 {
			patterns[i].Days[0] = patterns[i].Days[0].Union(first)
		} else if !barred.IsEmpty() {
			patterns = append(patterns, constraint.Pattern{Starts: starts, Days: []roster.ShiftSet{first, barred}})
		}
	})
	terms := make([]constraint.Term, w.NumEmployees())
	for e := range terms {
		terms[e] = constraint.Forbid{Employee: e, Patterns: patterns, Cost: hard, Reason: "the second shift may not follow the first"}
	}
	w.rules = append(w.rules, constraint.FromTerms("shift successions", terms...))
	return err
}

// minutePatterns adds up shifts' lengths, and starts with the shortest.
func (w *ward) minutePatterns(days []int) []constraint.Pattern {
	byLength := map[int64]roster.ShiftSet{}
	for s := range w.Working().All() {
		if minutes := int64(w.ShiftType(s).Length / time.Minute); minutes > 0 {
			byLength[minutes] = byLength[minutes].Union(roster.SetOf(s))
		}
	}
	var patterns []constraint.Pattern
	for _, minutes := range slices.Sorted(maps.Keys(byLength)) {
		patterns = append(patterns, constraint.Pattern{Starts: days, Days: []roster.ShiftSet{byLength[minutes]}, Worth: minutes})
	}
	return patterns
}

func (w *ward) readContracts() error {
	days := w.Span().Days()
	minutes := w.minutePatterns(days)
	var perShift, totals []constraint.Term
	var shared sharedRules
	err := w.sections[staffSection].each(8, 8, func(r *record) {
		id, e := r.fields[0], w.employee(r, r.fields[0])
		perShift = append(perShift, w.shiftLimits(r, e, days)...)
		limits := []constraint.Limit{
			constraint.AtMost(r.number("the most minutes", r.fields[2]), hard),
			constraint.AtLeast(r.number("the least minutes", r.fields[3]), hard),
		}
		for i := 0; i < len(limits) && len(minutes) > 0; i++ {
			limits[i].Step = minutes[0].Worth // in shortest shifts, like the breaches of other hard rules
		}
		totals = append(totals, constraint.Count{Employee: e, Patterns: minutes, Limits: limits, Unit: constraint.Unit{Name: "minutes"}})
		shared.add(id, constraint.MaxConsecutive(int(r.number("the longest run", r.fields[4]))))
		shared.add(id, constraint.MinConsecutive(int(r.number("the shortest run", r.fields[5]))))
		shared.add(id, constraint.MinConsecutive(int(r.number("the shortest run of days off", r.fields[6])), roster.DayOff))
		shared.add(id, constraint.MaxWeekends(int(r.number("the most weekends", r.fields[7]))))
	})
	w.rules = append(w.rules, constraint.FromTerms("shifts of one type", perShift...), constraint.FromTerms("total minutes", totals...))
	for _, rule := range shared.rules {
		ids := shared.holders[rule.Name()]
		w.rules = append(w.rules, rule.Hard().For(ids[0], ids[1:]...))
	}
	return err
}

// sharedRules states equal rules once, for all their holders.
type sharedRules struct {
	rules   []constraint.Rule
	holders map[string][]string
}

func (s *sharedRules) add(holder string, rule constraint.Rule) {
	if s.holders == nil {
		s.holders = map[string][]string{}
	}
	if s.holders[rule.Name()] == nil {
		s.rules = append(s.rules, rule)
	}
	s.holders[rule.Name()] = append(s.holders[rule.Name()], holder)
}

func (w *ward) shiftLimits(r *record, employee int, days []int) []constraint.Term {
	var terms []constraint.Term
	seen := map[roster.Shift]bool{}
	for _, pair := range split(strings.Trim(r.fields[1], "|"), "|") {
		id, most, _ := strings.Cut(pair, "=")
		id = strings.TrimSpace(id)
		s := w.shift(r, id)
		if seen[s] {
			r.fail("shift type %q has two maximums", id)
		}
		seen[s] = true
		terms = append(terms, constraint.Count{
			Employee: employee, Patterns: []constraint.Pattern{{Starts: days, Days: []roster.ShiftSet{roster.SetOf(s)}}},
			Limits: []constraint.Limit{constraint.AtMost(r.number("the maximum of "+id, strings.TrimSpace(most)), hard)},
			Unit:   constraint.Unit{Name: id + " shifts"},
		})
	}
	return terms
}

func (w *ward) readRequests() error {
	for _, kind := range []struct{ section, rule, reason string }{
		{shiftOnSection, "requests on", "asked to work "}, {shiftOffSection, "requests off", "asked not to work "},
	} {
		var terms []constraint.Term
		err := w.sections[kind.section].each(4, 4, func(r *record) {
			e, unwanted := w.employee(r, r.fields[0]), roster.SetOf(w.shift(r, r.fields[2]))
			day, inside := w.day(r, r.fields[1])
			if !inside {
				return
			}
			if kind.section == shiftOnSection {
				unwanted = w.Everything().Without(unwanted)
			}
			terms = append(terms, constraint.Forbid{
				Employee: e, Patterns: []constraint.Pattern{{Starts: []int{day}, Days: []roster.ShiftSet{unwanted}}},
				Cost: constraint.Cost{Weight: r.number("the weight", r.fields[3])}, Reason: kind.reason + r.fields[2],
			})
		})
		if err != nil {
			return err
		}
		w.rules = append(w.rules, constraint.FromTerms(kind.rule, terms...))
	}
	return nil
}

func (w *ward) readCover() error {
	s, everyone := w.sections[coverSection], roster.Span{Last: w.NumEmployees() - 1}.Days()
	stated := make([]bool, w.NumDays()*w.NumShiftTypes())
	var terms []constraint.Term
	err := s.each(5, 5, func(r *record) {
		shift, wanted := w.shift(r, r.fields[1]), r.number("the number wanted", r.fields[2])
		day, inside := w.day(r, r.fields[0])
		if !inside {
			return
		}
		if cell := day*w.NumShiftTypes() + int(shift) - 1; r.err == nil && !stated[cell] {
			stated[cell] = true
		} else {
			r.fail("shift type %q already has cover on day %d", r.fields[1], day)
		}
		terms = append(terms, constraint.Cover{Day: day, Employees: everyone, Shifts: roster.SetOf(shift), Limits: []constraint.Limit{
			constraint.AtLeast(wanted, constraint.Cost{Weight: r.number("the weight for too few", r.fields[3])}),
			constraint.AtMost(wanted, constraint.Cost{Weight: r.number("the weight for too many", r.fields[4])}),
		}})
	})
	if err != nil {
		return err
	}
	w.rules = append(w.rules, constraint.FromTerms("cover", terms...))
	// Cover may have gaps. But if it has none up to a point and nothing after, the file
	// may have lost its end.
	if gap := slices.Index(stated, false); gap == len(terms) {
		last := s.number
		if gap > 0 {
			last = s.lines[gap-1].number
		}
		missing := fmt.Sprintf("%d,%s", gap/w.NumShiftTypes(), w.ShiftType(roster.Shift(gap%w.NumShiftTypes()+1)).ID)
		w.warn(last, "the cover stops before the period does, so the input may be cut short; if it is whole, a line such as %s,0,0,0 says so", missing)
	}
	return nil
}
