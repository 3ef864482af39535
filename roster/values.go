package roster

import (
	"fmt"
	"maps"
	"slices"
)

// value is what a [Shift] stands for.
type value struct {
	ShiftType
	role, label string
	parts       []Shift
}

func (p *Period) indexShifts() error {
	p.values, p.shifts, p.everything = []value{{}}, map[string]ShiftSet{}, SetOf(Off)
	for _, t := range p.spec.Shifts {
		if err := t.check(); err != nil {
			return fmt.Errorf("shift type %q: %w", t.ID, err)
		}
		t.Manual = t.Manual || t.Leave
		before := p.everything
		for _, role := range t.Roles {
			v := value{ShiftType: t, role: role, label: t.ID + "/" + role}
			if err := p.nameShifts(v.label, p.addValue(v)); err != nil {
				return err
			}
		}
		if len(t.Roles) == 0 {
			p.addValue(value{ShiftType: t, label: t.ID})
		}
		if err := p.nameShifts(t.ID, p.everything.Without(before)); err != nil {
			return err
		}
	}
	return nil
}

func (p *Period) addValue(v value) ShiftSet {
	one := SetOf(Shift(len(p.values)))
	if v.parts == nil {
		v.parts = []Shift{one.first()}
	}
	if p.values, p.everything = append(p.values, v), p.everything.Union(one); !v.Leave {
		p.working = p.working.Union(one)
	}
	if v.Manual {
		p.manual = p.manual.Union(one)
	}
	return one
}

func (p *Period) nameShifts(name string, set ShiftSet) error {
	if _, twice := p.shifts[name]; twice {
		return fmt.Errorf("shift type %q is listed twice", name)
	}
	p.shifts[name] = set
	return nil
}

func (p *Period) indexGroups() error {
	p.groups = map[string]ShiftSet{}
	for _, name := range slices.Sorted(maps.Keys(p.spec.Groups)) {
		if err := checkShiftName(name); err != nil {
			return fmt.Errorf("group %q: %w", name, err)
		}
		var members ShiftSet
		for _, id := range p.spec.Groups[name] {
			set, ok := p.shifts[id]
			if !ok {
				return fmt.Errorf("group %q: there is no shift type %q", name, id)
			}
			members = members.Union(set)
		}
		p.groups[name] = members
	}
	return nil
}

func (p *Period) checkOffMarks() error {
	for _, mark := range p.spec.OffMarks {
		if _, isShift := p.shifts[mark]; isShift {
			return fmt.Errorf("off mark %q: it is also a shift type", mark)
		}
		if err := checkID(mark); err != nil {
			return fmt.Errorf("off mark %q: %w", mark, err)
		}
	}
	return nil
}

func (p *Period) valuesFor(e Employee) ShiftSet {
	var lacking []Shift
	lacks := func(part Shift) bool { return p.Role(part) != "" && !e.HasSkill(p.Role(part)) }
	for s, v := range p.values {
		if slices.ContainsFunc(v.parts, lacks) {
			lacking = append(lacking, Shift(s))
		}
	}
	return p.everything.Without(SetOf(lacking...))
}

// NumShiftTypes returns the largest [Shift]: the number of shift types, with one
// that has roles counted once for each, and of combinations.
func (p *Period) NumShiftTypes() int { return len(p.values) - 1 }

// ShiftType describes s, whatever its role, with the default of Worth filled in. For
// [Off] it returns the zero value. A combination's lasts from its first start to its last end. Its slices belong to the period and must not be
// changed.
func (p *Period) ShiftType(s Shift) ShiftType {
	t := p.values[s].ShiftType
	switch t.Worth {
	case 0:
		t.Worth = t.Length
	case NoWorth:
		t.Worth = 0
	}
	return t
}

// Role returns the role in which s is worked, or "" if its shift type has none or it is a combination.
func (p *Period) Role(s Shift) string { return p.values[s].role }

// Label returns what rosters show for s: its shift type's ID, then a slash and the
// role if it has one. It is empty for [Off].
func (p *Period) Label(s Shift) string { return p.values[s].label }

// ShiftByID returns the value with the given [Period.Label], or [Off] for [DayOff]
// and the empty string. The bare ID of a shift type with several roles is not one
// value; [Period.Shifts] takes it.
func (p *Period) ShiftByID(id string) (s Shift, ok bool) {
	if set := p.shifts[id]; set.Len() == 1 {
		return set.first(), true
	}
	return Off, id == "" || id == DayOff
}

// labelled is [Period.ShiftByID] for an ID that may leave the role open.
func (p *Period) labelled(id string) (ShiftSet, error) {
	if id == "" || id == DayOff {
		return SetOf(Off), nil
	}
	set, ok := p.shifts[id]
	if !ok {
		return set, fmt.Errorf("there is no shift type %q", id)
	}
	return set, nil
}

// Working returns the set of all shift types but leave.
func (p *Period) Working() ShiftSet { return p.working }

// Everything returns the set of all shift types and [Off].
func (p *Period) Everything() ShiftSet { return p.everything }

// Shifts returns the values that any of the names stands for. A name is the ID
// of a shift type, which stands for all its roles, a [Period.Label], a group,
// [DayOff], [AnyShift] or [Anything]. It also stands for each combination that includes it.
func (p *Period) Shifts(names ...string) (ShiftSet, error) {
	set, err := p.named(names)
	return p.including(set), err
}

// named is [Period.Shifts] without the combinations that only include a name.
func (p *Period) named(names []string) (ShiftSet, error) {
	var set ShiftSet
	for _, name := range names {
		named, ok := p.shifts[name]
		if !ok {
			named, ok = p.groups[name]
		}
		switch {
		case name == "" || name == DayOff:
			named = SetOf(Off)
		case name == AnyShift:
			named = p.working
		case name == Anything:
			named = p.everything
		case !ok:
			return ShiftSet{}, fmt.Errorf("there is no shift type or group %q", name)
		}
		set = set.Union(named)
	}
	return set, nil
}
