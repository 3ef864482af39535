package wardfile

import (
	"maps"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

var (
	costKeys    = []string{"weight", "hard", "quadratic", "constant", "priority"}
	totalKeys   = []string{"limits", "unit", "per"}
	limitKeys   = slices.Concat([]string{"min", "max", "slack", "step"}, costKeys)
	patternKeys = []string{"match", "starts", "worth"}
	bearerKeys  = []string{"for", "terms", "carry"}
	blockKeys   = []string{"for", "days", "worth"}
)

// termKind is one of package constraint's terms. An entry may stand for many, one for each employee or day.
type termKind struct {
	keys []string
	read func(w *reader, head value, f fields) []constraint.Term
}

var termKinds = map[string]termKind{
	"forbid":    {slices.Concat([]string{"for", "reason"}, costKeys), (*reader).forbid},
	"count":     {slices.Concat([]string{"for", "carry"}, totalKeys), (*reader).count},
	"ratio":     {[]string{"for", "limits"}, (*reader).ratio},
	"runs":      {slices.Concat([]string{"for", "days", "steps", "except", "anyDay", "carry", "openStart", "openEnd"}, totalKeys), (*reader).runs},
	"automaton": {slices.Concat([]string{"for", "state", "reason", "window"}, costKeys), (*reader).automaton},
	"cover":     {[]string{"for", "days", "limits", "label", "hardAlone"}, (*reader).cover},
	"pair":      {slices.Concat([]string{"days", "shifts", "otherShifts"}, costKeys), (*reader).pair},
	"link":      {slices.Concat([]string{"carry"}, totalKeys), (*reader).link},
	"spread":    {slices.Concat([]string{"for", "days", "except", "share", "carried", "each", "patterns"}, totalKeys), (*reader).spread},
}

// These have terms of their own.
func init() {
	termKinds["ring"] = termKind{nil, (*reader).ring}
	termKinds["burden"] = termKind{[]string{"limits"}, (*reader).burden}
}

func termKeys() (keys []string) {
	for name, kind := range termKinds {
		keys = append(append(keys, name), kind.keys...)
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

func terms(c call) rule { return constraint.FromTerms("terms", c.terms(c.head, true)...) }

func (w *reader) terms(list value, takesBurdens bool) (all []constraint.Term) {
	keys := termKeys()
	for _, entry := range list.list() {
		f := entry.fields(keys)
		i := slices.IndexFunc(f.pairs, func(p pair) bool { return termKinds[p.value.key].read != nil })
		if i < 0 {
			entry.fail("the entry needs one of the keys %q", slices.Sorted(maps.Keys(termKinds)))
			break
		}
		head := f.pairs[i].value
		kind := termKinds[head.key]
		if head.key == "burden" && !takesBurdens || head.key == "ring" && list.key == "ring" {
			head.fail("it cannot stand inside this term")
			break
		}
		checkKeys(f.pairs, append(slices.Clip(kind.keys), head.key))
		made := kind.read(w, head, f)
		if !entry.afford(itemsPerRule * len(made)) {
			break
		}
		all = append(all, made...)
	}
	return all
}

// eachRow makes a term for each of an entry's employees.
func (w *reader) eachRow(f fields, term func(employee int) constraint.Term) (terms []constraint.Term) {
	for _, e := range w.rows(f.get("for")) {
		terms = append(terms, term(e))
	}
	return terms
}

func (w *reader) forbid(head value, f fields) []constraint.Term {
	t := constraint.Forbid{Patterns: w.patterns(head), Cost: f.cost(), Reason: f.get("reason").text()}
	return w.eachRow(f, func(e int) constraint.Term { t.Employee = e; return t })
}

func (w *reader) count(head value, f fields) []constraint.Term {
	t := constraint.Count{Patterns: w.patterns(head), Carry: f.get("carry").integer(), Limits: f.limits(), Unit: f.unit()}
	return w.eachRow(f, func(e int) constraint.Term { t.Employee = e; return t })
}

func (w *reader) ratio(head value, f fields) []constraint.Term {
	t := constraint.Ratio{Shifts: w.shiftSet(head), Limits: f.limits()}
	return w.eachRow(f, func(e int) constraint.Term { t.Employee = e; return t })
}

func (w *reader) patterns(v value) (patterns []constraint.Pattern) {
	for _, entry := range v.list() {
		f := entry.fields(patternKeys)
		p := constraint.Pattern{Worth: f.get("worth").integer()}
		for _, day := range f.need("match").sequence() {
			p.Days = append(p.Days, w.shiftSet(day))
		}
		p.Starts = f.get("starts").days(w.period.NumDays() - len(p.Days) + 1)
		patterns = append(patterns, p)
	}
	return patterns
}

func (w *reader) runs(head value, f fields) []constraint.Term {
	t := constraint.Runs{
		Shifts: w.shiftSet(head), AnyDay: f.get("anyDay").flag(), Carry: f.get("carry").integer(),
		OpenStart: f.get("openStart").flag(), OpenEnd: f.get("openEnd").flag(), Limits: f.limits(), Unit: f.unit(),
		Except: exceptions(w, f, "shifts", w.shiftSet),
	}
	if f.has("steps") && f.either("steps", "days") {
		for _, step := range f.get("steps").list() {
			t.Steps = append(t.Steps, step.span(w.period.NumDays()))
		}
	} else {
		for _, day := range w.days(f) {
			t.Steps = append(t.Steps, roster.Span{First: day, Last: day})
		}
	}
	return w.eachRow(f, func(e int) constraint.Term { t.Employee = e; return t })
}

// exceptions reads what replaces a term's shifts or worths on some days.
func exceptions[T roster.ShiftSet | []int64](w *reader, f fields, key string, read func(value) T) map[int]T {
	byDay := map[int]T{}
	for _, entry := range f.get("except").list() {
		exception := entry.fields([]string{"days", key})
		replacement := read(exception.need(key))
		for _, day := range exception.need("days").days(w.period.NumDays()) {
			byDay[day] = replacement
		}
	}
	return byDay
}

func (w *reader) cover(head value, f fields) (terms []constraint.Term) {
	t := constraint.Cover{
		Employees: w.rows(f.get("for")), Shifts: w.shiftSet(head), Limits: f.limits(), Label: f.get("label").text(), HardAlone: f.get("hardAlone").flag(),
	}
	for _, t.Day = range w.days(f) {
		terms = append(terms, t)
	}
	return terms
}

func (w *reader) pair(head value, f fields) []constraint.Term {
	ids := w.staff(head)
	if len(ids) != 2 {
		head.fail("it needs two employees")
		return nil
	}
	t := constraint.Pair{Days: w.period.Span(), Shifts: w.shiftSet(f.need("shifts")), OtherShifts: w.shiftSet(f.need("otherShifts")), Cost: f.cost()}
	t.Employee, _ = w.period.EmployeeByID(ids[0])
	t.Other, _ = w.period.EmployeeByID(ids[1])
	if f.has("days") {
		t.Days = f.get("days").span(w.period.NumDays())
	}
	return []constraint.Term{t}
}

func (w *reader) link(head value, f fields) []constraint.Term {
	t := constraint.Link{Carry: f.get("carry").integer(), Limits: f.limits(), Unit: f.unit()}
	for _, entry := range head.list() {
		block := entry.fields(blockKeys)
		t.Blocks = append(t.Blocks, constraint.Block{Employees: w.rows(block.get("for")), Days: w.days(block), Worth: w.worths(block.need("worth"))})
	}
	return []constraint.Term{t}
}

func (w *reader) spread(head value, f fields) []constraint.Term {
	return []constraint.Term{constraint.Spread{
		Employees: w.rows(f.get("for")), Days: w.days(f), Worth: w.worths(head), Except: exceptions(w, f, "worth", w.worths),
		Shares: w.byRow(f.get("share")), Carry: w.byRow(f.get("carried")), Each: f.get("each").flag(), Limits: f.limits(), Unit: f.unit(),
		Patterns: w.patterns(f.get("patterns")),
	}}
}

// ring has an automaton for each row. Its steps are over the same states.
func (w *reader) ring(head value, _ fields) []constraint.Term {
	var t constraint.Ring
	for _, term := range w.terms(head, false) {
		a, isAutomaton := term.(constraint.Automaton)
		if t.Rows = append(t.Rows, a); !isAutomaton {
			head.fail("it takes only automata")
		}
	}
	return []constraint.Term{t}
}

func (w *reader) burden(head value, f fields) []constraint.Term {
	t := constraint.Burden{Limits: f.limits()}
	for _, entry := range head.list() {
		own := entry.fields(bearerKeys)
		b := constraint.Bearer{Employee: constraint.Nobody, Terms: w.terms(own.get("terms"), false), Carry: own.get("carry").integer()}
		if rows := w.rows(own.get("for")); own.has("for") && len(rows) == 1 {
			b.Employee = rows[0]
		} else if own.has("for") {
			own.get("for").fail("it needs one employee")
		}
		t.Bearers = append(t.Bearers, b)
	}
	return []constraint.Term{t}
}

func (f fields) cost() constraint.Cost {
	c := constraint.Cost{Weight: 1, Hard: f.get("hard").flag()}
	if f.has("priority") {
		c.Priority = f.get("priority").whole()
	}
	if f.has("weight") {
		c.Weight = f.get("weight").wholeUpTo(cost.MaxNumber)
	}
	switch isQuadratic, isConstant := f.get("quadratic").flag(), f.get("constant").flag(); {
	case isQuadratic && isConstant:
		f.get("constant").fail("the cost is also quadratic")
	case isQuadratic:
		c.Shape = constraint.Quadratic
	case isConstant:
		c.Shape = constraint.Constant
	}
	return c
}

func (f fields) limits() (limits []constraint.Limit) {
	for _, entry := range f.need("limits").list() {
		limit := entry.fields(limitKeys)
		l := constraint.Limit{Lower: limit.either("min", "max"), Slack: limit.get("slack").integer(), Step: limit.get("step").integer(), Cost: limit.cost()}
		l.Bound = limit.get("min").integer() + limit.get("max").integer()
		limits = append(limits, l)
	}
	return limits
}

func (f fields) unit() constraint.Unit {
	return constraint.Unit{Name: f.get("unit").text(), Per: f.get("per").integer()}
}
