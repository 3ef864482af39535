package asapxml

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// contract3 is a contract and those who hold it. Its rules are lowered once, and the
// holders' terms share their patterns.
type contract3 struct {
	*schema3
	staff []int
}

func (r *schema3) lowerContract(n *node) {
	c := contract3{r, r.holders[n]}
	if len(c.staff) == 0 {
		passOver(n)
		return
	}
	n.Skip("Label")
	n.All("Conditionals") // it may be there if it is empty
	each := func(rules []*node, lower func(*node)) {
		for _, rule := range rules {
			if r.afford(rule, (1+len(c.staff))*(100+rule.Size()*r.NumDays())) {
				lower(rule)
			}
		}
	}
	for _, list := range n.All("Patterns") {
		each(list.All("Match"), c.match)
	}
	for _, list := range n.All("Workload") {
		each(list.All("TimeUnits"), c.workload)
	}
	each(n.All("MaxTot", "MinTot"), c.total)
	each(n.All("MaxSeq", "MinSeq"), c.sequence)
	each(n.All("ValidShifts"), c.validShifts)
	each(n.All("MinRestTime"), c.restTime)
}

// passOver warns of a contract that nobody has, if it has any rule.
func passOver(contract *node) {
	if contract.Size() > 2+len(contract.All("Label")) {
		contract.Warn("nobody has it")
	}
	contract.Ignore()
}

func labelOr(label *node, otherwise string) string {
	return cmp.Or(strings.Join(strings.Fields(label.Text()), " "), otherwise)
}

// region returns the days that a rule is about.
func (c contract3) region(n *node) roster.Span {
	days := c.Span()
	if start := n.Child("RegionStart", "RegionStartDate"); start != nil {
		days.First, _ = c.dayOf(start)
	}
	if end := n.Child("RegionEnd", "RegionEndDate"); end != nil {
		if days.Last, _ = c.dayOf(end); days.Last < days.First {
			end.Fail("the region ends before it starts")
		}
	}
	return days.Intersect(c.Span())
}

// limitCount makes each match a violation of its own where each costs the same.
func (c contract3) limitCount(rule string, patterns []constraint.Pattern, limit constraint.Limit, unit constraint.Unit) {
	for _, e := range c.staff {
		if !limit.Lower && limit.Bound == 0 && limit.Step == 0 && limit.Cost.Shape == constraint.Linear {
			c.add(rule, constraint.Forbid{Employee: e, Patterns: patterns, Cost: limit.Cost})
		} else {
			c.add(rule, constraint.Count{Employee: e, Patterns: patterns, Limits: []constraint.Limit{limit}, Unit: unit})
		}
	}
}

func (c contract3) bounds(rule *node) []*node {
	bounds := rule.All("Min", "Max")
	if len(bounds) == 0 {
		rule.Warn("it has neither <Min> nor <Max>, so it is never charged")
	}
	for _, bound := range bounds {
		bound.Skip("Var") // only expressions, which are refused, read it
	}
	if !c.afford(rule, (len(bounds)-1)*len(c.staff)*rule.Size()*c.NumDays()) {
		return nil
	}
	return bounds
}

func (c contract3) match(n *node) {
	region := c.region(n)
	var patterns []constraint.Pattern
	for _, element := range n.All("Pattern") {
		var p constraint.Pattern
		for _, symbol := range element.All("Shift", "NotShift", "ShiftGroup", "NotGroup") {
			p.Days = append(p.Days, c.symbol(symbol))
		}
		if len(p.Days) == 0 {
			element.Fail("it has no days")
		}
		element.All("StartExcludes") // it may be there if it is empty
		startsOn := c.startTest(element.Child("Start", "StartDay", "StartDate"))
		for day := region.First; day+len(p.Days)-1 <= region.Last; day++ {
			if startsOn(day) {
				p.Starts = append(p.Starts, day)
			}
		}
		patterns = append(patterns, p)
	}
	for _, bound := range c.bounds(n) {
		limit := constraint.Limit{Bound: bound.Need("Count").Int(), Lower: bound.Is("Min"), Cost: priceIn(bound.Child("Weight")).cost()}
		c.limitCount(labelOr(bound.Child("Label"), "Patterns"), patterns, limit, constraint.Unit{Name: "occurrences"})
	}
}

func (c contract3) symbol(n *node) roster.ShiftSet {
	special := slices.Contains([]string{roster.DayOff, roster.AnyShift, roster.Anything}, n.Text())
	switch {
	case special && n.Is("NotShift"):
		n.Fail("we do not support it with %q", n.Text())
	case special && n.Is("Shift"):
		set, _ := c.Shifts(n.Text())
		return set
	case n.Is("NotShift") || n.Is("NotGroup"):
		return c.other(c.shiftOrGroup(n))
	}
	return c.shiftOrGroup(n)
}

func (c contract3) workload(n *node) {
	refuseIfOpen(n, c.unvalued)
	patterns := c.worthPatterns(c.region(n), func(s roster.Shift) int64 { return c.worth[s] })
	for _, bound := range c.bounds(n) {
		limit := constraint.Limit{
			Bound: bound.Need("Count").Amount(workloadPlaces), Lower: bound.Is("Min"), Cost: priceIn(bound.Child("Weight")).cost(),
		}
		switch {
		case !limit.Cost.Hard:
			limit = inWholeSteps(bound, limit, c.worth)
		case len(patterns) > 0:
			limit.Step = patterns[0].Worth // in shortest shifts, like the breaches of other hard rules
		}
		c.limitCount(labelOr(bound.Child("Label"), "Workload"), patterns, limit, constraint.Unit{Name: "time units", Per: workloadScale})
	}
}

// inWholeSteps restates a price per time unit for the smallest step that an excess can
// take, and fails if that step would cost a fraction.
func inWholeSteps(bound *node, limit constraint.Limit, worths []int64) constraint.Limit {
	limit.Step = cost.GCD(workloadScale, limit.Bound)
	for _, worth := range worths {
		limit.Step = cost.GCD(limit.Step, worth)
	}
	steps := cost.Shape(limit.Cost.Shape).Of(workloadScale / limit.Step)
	if limit.Cost.Weight%steps != 0 {
		bound.Fail("with fractional time units this weight gives fractional penalties; multiply all weights by %d", steps)
	}
	limit.Cost.Weight /= steps
	return limit
}

// shorthand reads what MaxTot, MinTot, MaxSeq and MinSeq have in common.
func (c contract3) shorthand(n *node) (rule, noun string, set roster.ShiftSet, limit constraint.Limit) {
	shift := n.Need("@shift")
	if _, isShift := c.ShiftByID(shift.Text()); shift.Text() != "" && (isShift || shift.Text() == roster.AnyShift) {
		set, _ = c.Shifts(shift.Text())
	} else {
		shift.Fail("%s is not one shift type, $ or -, and we do not support lists and groups here", textfile.Quote(shift.Text()))
	}
	noun = cmp.Or(map[string]string{roster.DayOff: "days off", roster.AnyShift: "shifts"}[shift.Text()], shift.Text()+" shifts")
	limit = constraint.Limit{Bound: n.Need("@value").Int(), Lower: strings.HasPrefix(n.Name, "Min"), Cost: priceOn(n).cost()}
	return labelOr(n.Child("@label"), n.Name), noun, set, limit
}

func (c contract3) total(n *node) {
	rule, noun, set, limit := c.shorthand(n)
	c.limitCount(rule, []constraint.Pattern{{Starts: c.allDays, Days: []roster.ShiftSet{set}}}, limit, constraint.Unit{Name: noun})
}

func (c contract3) sequence(n *node) {
	rule, noun, set, limit := c.shorthand(n)
	if !limit.Cost.Hard {
		n.Fail("we do not support a weight on it; use <Patterns>")
	}
	for _, e := range c.staff {
		c.add(rule, constraint.Runs{
			Employee: e, Steps: c.everyDay(), Shifts: set, OpenStart: true, OpenEnd: true,
			Limits: []constraint.Limit{limit}, Unit: constraint.Unit{Name: noun + " in a row"},
		})
	}
}

func (c contract3) validShifts(n *node) {
	list, invalid := n.Need("@shift"), c.Working()
	for id := range strings.SplitSeq(list.Text(), ",") {
		s, ok := c.ShiftByID(strings.TrimSpace(id))
		if !ok {
			list.Fail("there is no shift type %s", textfile.Quote(id))
		}
		invalid = invalid.Without(roster.SetOf(s))
	}
	patterns := []constraint.Pattern{{Starts: c.allDays, Days: []roster.ShiftSet{invalid}}}
	c.limitCount(labelOr(n.Child("@label"), n.Name), patterns, constraint.AtMost(0, constraint.Cost{Hard: true}), constraint.Unit{})
}

func (c contract3) restTime(n *node) {
	refuseIfOpen(n, c.untimed)
	rest, label := time.Duration(min(n.Int(), 1e6))*time.Minute, labelOr(n.Child("@label"), n.Name)
	if rest > 28*fullDay {
		n.Fail("it is more than four weeks")
	}
	var ids []string
	for _, e := range c.staff {
		ids = append(ids, c.Employee(e).ID)
	}
	if len(ids) > 0 && c.afford(n, len(ids)*c.NumShiftTypes()*c.NumDays()*int(1+rest/fullDay)/8) {
		c.whole = append(c.whole, constraint.MinRest(rest).Hard().Named(label).For(ids[0], ids[1:]...))
	}
}
