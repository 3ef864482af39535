package conflict

import (
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/link"
)

const (
	// A shortage among more than fewMembers is told as one. A shorter list is made minimal instead.
	fewMembers = 12
	// So many of the employees' rules are tried for whether a shortage needs them.
	mostDropped = 40
)

// counting is the search for a shortage: a group that the covers need for more shifts or hours than its own rules
// let it give. Unlike a list of all who collide, that is short at any size.
type counting struct {
	*oracle
	// own are the members that each bind one employee.
	own     []member
	supply  *supply
	demands []demand
}

func newCounting(o *oracle, members []member) *counting {
	c := &counting{oracle: o, demands: demandsOf(o.witness.Period(), members)}
	c.own = slices.DeleteFunc(slices.Clone(members), func(m member) bool { return m.employee == constraint.Nobody })
	if c.demands != nil {
		c.supply = o.newSupply(c.own, link.Whole(o.witness.Period()).Employees)
	}
	return c
}

func (c *counting) isOver() bool { return len(c.demands) == 0 || c.supply == nil }

// step tries the next demand. If the group is short of it, it returns what collides.
func (c *counting) step() ([]member, *constraint.Shortage) {
	d := c.demands[0]
	c.demands = c.demands[1:]
	clear(c.supply.known)
	if !c.supply.isShort(d) {
		return nil, nil
	}
	short, gives := c.supply.shortage(d)
	return append(d.covers(), c.limiting(d, gives)...), short
}

// limiting returns the group's rules, less those without which nobody could give more.
func (c *counting) limiting(d demand, gives map[int]int64) []member {
	members := slices.DeleteFunc(slices.Clone(c.own), func(m member) bool { return !slices.Contains(d.staff, m.employee) })
	var rules []string
	for _, m := range members {
		if len(rules) < mostDropped && !slices.Contains(rules, m.rule) {
			rules = append(rules, m.rule)
		}
	}
	for _, rule := range rules {
		others := slices.DeleteFunc(slices.Clone(members), func(m member) bool { return m.rule == rule })
		if c.givesNoMore(d, gives, members, others, rule) {
			members = others
		}
	}
	return members
}

// givesNoMore reports whether those whom a rule binds give no more under the others alone.
func (c *counting) givesNoMore(d demand, gives map[int]int64, members, others []member, rule string) bool {
	isBound := map[int]bool{}
	var staff []int
	for _, m := range members {
		if m.rule == rule {
			isBound[m.employee], staff = true, append(staff, m.employee)
		}
	}
	freer := c.newSupply(slices.DeleteFunc(slices.Clone(others), func(m member) bool { return !isBound[m.employee] }), staff)
	return freer != nil && !slices.ContainsFunc(staff, func(e int) bool {
		most, isKnown := freer.most(e, d)
		return !isKnown || most > gives[e]
	})
}
