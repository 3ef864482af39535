package mip

import (
	"errors"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

func (m *model) total(b constraint.Block) (total sum) {
	for _, e := range b.Employees {
		for _, day := range b.Days {
			for value, worth := range b.Worth {
				if worth != 0 {
					total = total.add(m.holds(e, day, roster.Shift(value)), worth)
				}
			}
		}
	}
	cells := int64(len(b.Employees) * len(b.Days))
	total.least, total.most = cells*slices.Min(b.Worth), cells*slices.Max(b.Worth)
	return total
}

func (m *model) addSpread(t constraint.Spread) error {
	if slices.ContainsFunc(t.Limits, isLower) {
		return errors.New("it wants a least gap between employees")
	}
	var totals []sum
	for _, e := range t.Employees {
		total := constant(t.Carry[e]).add(m.matches(e, t.Patterns, true), 1)
		for _, b := range t.Blocks(e) {
			total = total.add(m.total(b), 1)
		}
		totals = append(totals, total)
	}
	if t.Each {
		return m.addDistances(t, totals)
	}
	var largest int64
	for i, e := range t.Employees {
		largest = max(largest, engine.Scaled(totals[i].most, t.Share(e)))
	}
	level := m.continuous
	if len(t.Shares) > 0 {
		level = m.integer // scaled totals are rounded
	}
	floor, gap := level(largest), level(largest)
	for i, e := range t.Employees {
		r := engine.RoundingOf(t.Share(e))
		past := sum{}.add(totals[i], r.Total).add(floor, -r.Level)
		m.atMost(constant(r.Least), past)
		m.atMost(minus(past, sum{}.add(gap, r.Level)), constant(r.Most))
	}
	return m.limit(gap, t.Limits)
}

func (m *model) addDistances(t constraint.Spread, totals []sum) error {
	var all sum
	var shares, unit int64
	for i, e := range t.Employees {
		all, shares, unit = all.add(totals[i], 1), shares+t.Share(e), cost.GCD(unit, t.Share(e))
	}
	named := m.continuous(all.most)
	m.equal(named, all)
	for i, e := range t.Employees {
		over, distance := sum{}.add(totals[i], shares/unit).add(named, -t.Share(e)/unit), m.integer(all.most)
		within := constant(shares/unit-1).add(distance, shares/unit)
		m.atMost(over, within)
		m.atMost(sum{}.add(over, -1), within)
		if err := m.limit(distance, t.Limits); err != nil {
			return err
		}
	}
	return nil
}
