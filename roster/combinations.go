package roster

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// mostParts of a combination.
const mostParts = 4

// Parts returns the shifts that s consists of: several for a combination, none for [Off], and otherwise s alone.
// The slice belongs to the period and must not be changed.
func (p *Period) Parts(s Shift) []Shift { return p.values[s].parts }

func (p *Period) combine() error {
	for _, items := range p.spec.Combinations {
		if err := p.addCombinations(items); err != nil {
			return fmt.Errorf("combination of %q: %w", items, err)
		}
	}
	for s := range p.combined.All() {
		p.nameOtherOrders(s, nil, p.Parts(s))
	}
	return nil
}

func (p *Period) addCombinations(items []string) error {
	if len(items) < 2 || len(items) > mostParts {
		return fmt.Errorf("it needs 2 to %d shifts", mostParts)
	}
	ways := [][]Shift{nil}
	for _, item := range items {
		set, err := p.named([]string{item})
		if err != nil {
			return err
		}
		if !set.Without(p.working).IsEmpty() {
			return fmt.Errorf("%q is a day off or leave", item)
		}
		if ways = p.lengthened(ways, set.Without(p.combined)); len(ways) > 2*MaxShiftTypes {
			return errTooManyCombinations
		}
	}
	if len(ways) == 0 {
		return errors.New("it needs shift types that differ")
	}
	for _, parts := range ways {
		if err := p.addCombination(parts); err != nil {
			return err
		}
	}
	return nil
}

var errTooManyCombinations = fmt.Errorf("with it there are more than %d shift types, each role and combination counted as one", MaxShiftTypes)

// lengthened returns each way with each value of a shift type that it lacks.
func (p *Period) lengthened(ways [][]Shift, set ShiftSet) (longer [][]Shift) {
	for _, parts := range ways {
		for s := range set.All() {
			if !slices.ContainsFunc(parts, func(part Shift) bool { return p.values[part].ID == p.values[s].ID }) {
				longer = append(longer, append(slices.Clip(parts), s))
			}
		}
	}
	return longer
}

func (p *Period) addCombination(parts []Shift) error {
	for s := range p.combined.All() {
		if SetOf(p.Parts(s)...) == SetOf(parts...) {
			return nil
		}
	}
	if p.NumShiftTypes() == MaxShiftTypes {
		return errTooManyCombinations
	}
	v := p.joined(parts)
	if p.isTaken(v) {
		slices.Reverse(parts) // a shift type that is named "A+B" keeps that name
		v = p.joined(parts)
	}
	if p.isTaken(v) {
		return fmt.Errorf("%q is also a shift type or a group", v.label)
	}
	one := p.addValue(v)
	p.combined = p.combined.Union(one)
	p.shifts[v.ID], p.shifts[v.label] = p.shifts[v.ID].Union(one), one
	return nil
}

// isTaken reports whether a name of a new combination means something else.
func (p *Period) isTaken(v value) bool {
	_, isLabel := p.shifts[v.label]
	_, isGroup := p.groups[v.ID]
	return isLabel || isGroup || !p.shifts[v.ID].Without(p.combined).IsEmpty()
}

func (p *Period) joined(parts []Shift) value {
	first := p.values[parts[0]]
	v, end := value{ShiftType: ShiftType{Start: first.Start, Standby: true}, parts: parts}, first.Start
	var ids, labels []string
	skills := map[string]bool{}
	for _, part := range parts {
		t := p.ShiftType(part)
		ids, labels = append(ids, t.ID), append(labels, p.Label(part))
		v.Start, end, v.Worth = min(v.Start, t.Start), max(end, t.Start+t.Length), v.Worth+t.Worth
		v.Manual, v.Standby = v.Manual || t.Manual, v.Standby && t.Standby
		for _, skill := range t.Skills {
			skills[skill] = true
		}
	}
	v.ID, v.label = strings.Join(ids, "+"), strings.Join(labels, "+")
	v.Length, v.Skills = end-v.Start, slices.Sorted(maps.Keys(skills))
	if v.Worth == 0 {
		v.Worth = NoWorth
	}
	return v
}

// nameOtherOrders lets "CALL+DAY" stand for "DAY+CALL".
func (p *Period) nameOtherOrders(s Shift, begun, rest []Shift) {
	if len(rest) == 0 {
		if v := p.joined(begun); !p.isTaken(v) {
			p.shifts[v.label] = SetOf(s)
		}
	}
	for i, part := range rest {
		p.nameOtherOrders(s, append(slices.Clip(begun), part), slices.Concat(rest[:i], rest[i+1:]))
	}
}

// including adds each combination that has all the parts of some value of a set.
func (p *Period) including(set ShiftSet) ShiftSet {
	var more []Shift
	for s := range p.combined.Without(set).All() {
		for named := range set.Intersect(p.working).All() {
			if !slices.ContainsFunc(p.Parts(named), func(part Shift) bool { return !slices.Contains(p.Parts(s), part) }) {
				more = append(more, s)
				break
			}
		}
	}
	if more == nil {
		return set
	}
	return set.Union(SetOf(more...))
}

// madeOf adds each combination of which a set has all the parts.
func (p *Period) madeOf(set ShiftSet) ShiftSet {
	for s := range p.combined.All() {
		if !slices.ContainsFunc(p.Parts(s), func(part Shift) bool { return !set.Has(part) }) {
			set = set.Union(SetOf(s))
		}
	}
	return set
}

// Combine returns the value that has just the parts of these, in any order, and whether there is one.
func (p *Period) Combine(shifts ...Shift) (s Shift, ok bool) {
	var parts ShiftSet
	for _, shift := range shifts {
		parts = parts.Union(SetOf(p.Parts(shift)...))
	}
	if parts.Len() < 2 {
		return parts.first(), true
	}
	for s := range p.combined.All() {
		if SetOf(p.Parts(s)...) == parts {
			return s, true
		}
	}
	return Off, false
}
