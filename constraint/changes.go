package constraint

import (
	"slices"

	"github.com/elkroster/elkroster/roster"
)

// Changes returns the violations that only the second roster has, and those that only the first has. One whose cost
// differs is in both. It reads only the terms that a changed cell may touch, and fails as [Objective.Score] does.
func (o *Objective) Changes(before, after *roster.Roster) (came, went []Violation, err error) {
	if err := firstError(o.accepts(before), o.accepts(after)); err != nil {
		return nil, nil, err
	}
	rows, days := make([]bool, o.period.NumEmployees()), make([]bool, o.period.NumDays())
	for e := range rows {
		for day, s := range before.Row(e) {
			if s != after.At(e, day) {
				rows[e], days[day] = true, true
			}
		}
	}
	old, present := ledger{listing: true}, ledger{listing: true}
	for _, t := range o.terms {
		cover, isCover := t.Term.(Cover)
		if e := rowOf(t.Term); e != Nobody && !rows[e] || isCover && !days[cover.Day] {
			continue
		}
		old.rule, present.rule = t.rule, t.rule
		t.evaluate(before, &old)
		t.evaluate(after, &present)
	}
	return without(present.violations, old.violations), without(old.violations, present.violations), firstError(old.err, present.err)
}

// without takes one violation out of the list for each of the others that is like it in all but its words.
func without(list, others []Violation) []Violation {
	counts := map[Violation]int{}
	for _, v := range others {
		v.Detail = ""
		counts[v]++
	}
	return slices.DeleteFunc(slices.Clone(list), func(v Violation) bool {
		v.Detail = ""
		counts[v]--
		return counts[v] >= 0
	})
}
