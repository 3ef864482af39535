package wardfile

import (
	"maps"
	"slices"
	"sync"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// itemsPerRule is a rule's memory, against that of an employee or a date in a list.
const itemsPerRule = 25

func (w *reader) add(source value, rule constraint.Rule) {
	if source.afford(itemsPerRule) {
		w.rules, w.sources = append(w.rules, rule), append(w.sources, source)
	}
}

func (w *reader) readRules(top fields) {
	for _, entry := range top.get("rules").list() {
		w.readRule(entry, nil, func(_ fields, rule constraint.Rule) { w.add(entry, rule) })
	}
	for _, p := range top.get("contracts").pairs() {
		w.readContract(p)
	}
	for _, entry := range w.withSheets(top.get("requests").list()) {
		w.readRule(entry, nil, func(_ fields, rule constraint.Rule) { w.add(entry, rule) })
	}
	for _, p := range top.get("previousDays").pairs() {
		days := w.row(p.value)
		for _, id := range w.members(p.key) {
			if p.afford(len(days)) {
				w.add(p.value, constraint.PreviousDays(id, days...))
			}
		}
	}
}

// row returns the shifts of some days in a row, where null is no shift.
func (w *reader) row(v value) (days []string) {
	for _, item := range v.sequence() {
		if item.isNull() {
			days = append(days, roster.DayOff)
		} else {
			days = append(days, w.shiftName(item))
		}
	}
	return days
}

func (w *reader) readContract(p pair) {
	name := p.key.text()
	holders := w.groups[name]
	if len(holders) == 0 && !p.isBlank() {
		p.key.warn("nobody has the contract %q", name)
	}
	for _, entry := range p.list() {
		w.readRule(entry, holders, func(f fields, rule constraint.Rule) {
			if f.get("for").fail(`a contract's rules are for those who have it; move this one to "rules"`); !f.has("named") {
				rule = rule.Named(rule.Name() + " (" + name + ")")
			}
			if len(holders) > 0 && entry.afford(len(holders)) {
				w.add(entry, rule.For(holders[0], holders[1:]...))
			}
		})
	}
}

// heads returns the values of an entry's keys that name a rule.
func heads(f fields) (named []value) {
	for _, p := range f.pairs {
		if _, isRule := constructors[p.value.key]; isRule {
			named = append(named, p.value)
		}
	}
	if len(named) > 0 || !f.isJSON {
		return named
	}
	// YAML may turn a switch on by its key alone, and JSON has only null to say that with.
	for _, p := range f.nulls {
		if constructors[p.value.key].isSwitch {
			named = append(named, p.value)
		}
	}
	return named
}

// readRule passes on each rule that an entry states. Holders are those of the contract that it stands in.
func (w *reader) readRule(entry value, holders []string, use func(fields, constraint.Rule)) {
	f := entry.fields(ruleKeys())
	named := heads(f)
	switch {
	case len(named) > 1:
		named[1].fail("it is a second rule beside %s; begin each with its own dash", named[0].key)
		return
	case len(named) == 0:
		entry.fail(`the entry names no rule, as "maxHours: 150" does`)
		return
	}
	c := call{w, named[0], f, holders}
	constructor := constructors[c.head.key]
	checkKeys(f.pairs, slices.Concat(modifierKeys(), []string{c.head.key}, constructor.arguments))
	if f.get("quadratic").flag() && f.get("constant").flag() {
		f.get("constant").fail("the rule is also quadratic")
	}
	if f.has("for") && len(w.staff(f.get("for"))) == 0 {
		entry.warn("it applies to nobody")
		return
	}
	for _, rule := range constructor.make(c) {
		w.noteNeeds(c)
		for _, m := range modifiers {
			if v := f.get(m.key); v.node != nil && w.err == nil {
				rule = m.apply(c, rule, v)
			}
		}
		use(f, rule)
	}
}

func modifierKeys() (keys []string) {
	for _, m := range modifiers {
		keys = append(keys, m.key)
	}
	return keys
}

// ruleKeys lists all that a rule's entry can have.
var ruleKeys = sync.OnceValue(func() []string {
	keys := modifierKeys()
	for name, c := range constructors {
		keys = append(append(keys, name), c.arguments...)
	}
	slices.Sort(keys)
	return slices.Compact(keys)
})

// earlierRoster reads rows, by employee, that begin on the period's first day.
func (w *reader) earlierRoster(v value) *roster.Roster {
	rows := map[string][]string{}
	spec := roster.Spec{Start: w.spec.Start, Shifts: w.spec.Shifts, Groups: w.spec.Groups, Combinations: w.spec.Combinations}
	for _, p := range v.given() {
		row := w.row(p.value)
		if spec.Days > 0 && len(row) != spec.Days {
			p.fail("the row has %d days, but the one above has %d", len(row), spec.Days)
		}
		for _, id := range w.members(p.key) {
			rows[id], spec.Days = row, len(row)
		}
	}
	for _, id := range slices.Sorted(maps.Keys(rows)) {
		spec.Employees = append(spec.Employees, roster.Employee{ID: id})
	}
	p, err := roster.NewPeriod(spec)
	if err != nil || !v.afford(w.spec.Days*len(w.spec.Employees)) {
		v.fail("it needs a row of shifts for each of some employees")
		return nil
	}
	r := roster.New(p)
	for e, employee := range spec.Employees {
		for day, label := range rows[employee.ID] {
			s, ok := p.ShiftByID(label)
			if r.Set(e, day, s); !ok {
				v.fail("%q in the row of %s is not one shift in one role", label, employee.ID)
			}
		}
	}
	return r
}
