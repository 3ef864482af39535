package wardfile

import (
	"slices"
)

// personal is for a method that takes a number for each of some employees. One that is given through a team or a
// contract holds for those whom the rule compares, unless they have one of their own.
func personal[T int | float64](key string, method func(rule, T, string, ...string) rule, read func(value) T) modifier {
	return modifier{key, func(c call, r rule, v value) rule {
		pairs, compares := v.given(), c.compared()
		hasOwn, numbers := map[string]bool{}, map[string]T{}
		for _, p := range pairs {
			hasOwn[p.key.text()] = true
		}
		for i, p := range pairs {
			ids := c.members(p.key)
			if len(ids) == 0 || !v.afford(i/itemsPerRule) {
				continue
			}
			number := read(p.value)
			if _, isGroup := c.groups[p.key.text()]; isGroup {
				ids = slices.DeleteFunc(slices.Clone(ids), func(id string) bool {
					earlier, hasOne := numbers[id]
					numbers[id] = number
					return hasOwn[id] || !compares(id) || hasOne && earlier == number
				})
			}
			if len(ids) > 0 {
				r = method(r, number, ids[0], ids[1:]...)
			}
		}
		return r
	}}
}

// compared returns a test of whom a rule applies to.
func (c call) compared() func(id string) bool {
	listed := map[string]bool{}
	for _, id := range slices.Concat(c.holders, c.staff(c.fields.get("for"))) {
		listed[id] = true
	}
	skills, excepted := c.fields.get("withSkill").texts(), c.staff(c.fields.get("except"))
	return func(id string) bool {
		e, _ := c.period.EmployeeByID(id)
		isSkilled := len(skills) == 0 || slices.ContainsFunc(skills, c.period.Employee(e).HasSkill)
		return (len(listed) == 0 || listed[id]) && isSkilled && !slices.Contains(excepted, id)
	}
}
