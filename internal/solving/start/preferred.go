// Package start makes first rosters.
package start

import (
	"math/rand/v2"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// demand is a number of people wanted on any of some shifts.
type demand struct {
	shifts roster.ShiftSet
	// What covers of the whole staff want, and what those of parts of it add up to.
	ofAll, ofParts int
}

// Preferred is the start of the thesis's section 4.3.2: on each day the
// preferred number of each shift goes to employees drawn at random, whatever
// their skills.
func Preferred(obj *constraint.Objective, rng *rand.Rand) *roster.Roster {
	return NewSampler(obj).Draw(rng)
}

// Sampler draws many [Preferred] rosters of one objective.
type Sampler struct {
	period *roster.Period
	days   [][]demand
}

// NewSampler reads the objective's covers.
func NewSampler(obj *constraint.Objective) Sampler { return Sampler{obj.Period(), dailyDemands(obj)} }

// Draw returns a new roster.
func (s Sampler) Draw(rng *rand.Rand) *roster.Roster {
	r := roster.New(s.period)
	for day, demands := range s.days {
		// Single shifts go first, since they also count towards groups.
		rng.Shuffle(len(demands), func(i, j int) { demands[i], demands[j] = demands[j], demands[i] })
		slices.SortStableFunc(demands, func(a, b demand) int { return a.shifts.Len() - b.shifts.Len() })
		staff := rng.Perm(s.period.NumEmployees())
		for _, d := range demands {
			d.fill(r, day, staff, rng)
		}
	}
	return r
}

func dailyDemands(obj *constraint.Objective) [][]demand {
	p := obj.Period()
	// Covers of the same people and shifts, such as a minimum and a maximum stated
	// apart, have one preferred number.
	covers := make([]map[roster.ShiftSet][]constraint.Cover, p.NumDays())
	days := make([][]demand, p.NumDays())
	for _, term := range obj.Terms() {
		c, ok := term.(constraint.Cover)
		if !ok || c.Shifts.Has(roster.Off) {
			continue
		}
		if covers[c.Day] == nil {
			covers[c.Day] = map[roster.ShiftSet][]constraint.Cover{}
		}
		alike := covers[c.Day][c.Shifts]
		if alike == nil {
			days[c.Day] = append(days[c.Day], demand{shifts: c.Shifts})
		}
		if i := slices.IndexFunc(alike, func(o constraint.Cover) bool { return slices.Equal(o.Employees, c.Employees) }); i >= 0 {
			alike[i].Limits = slices.Concat(alike[i].Limits, c.Limits)
		} else {
			covers[c.Day][c.Shifts] = append(alike, c)
		}
	}
	for day, demands := range days {
		for i := range demands {
			for _, c := range covers[day][demands[i].shifts] {
				if len(c.Employees) == p.NumEmployees() {
					demands[i].ofAll = preferredHeads(c)
				} else {
					demands[i].ofParts += preferredHeads(c)
				}
			}
		}
	}
	return days
}

// preferredHeads returns the smallest head count at which a cover is cheapest.
func preferredHeads(c constraint.Cover) int {
	best, lowest := 0, constraint.Score{}
	for heads := range len(c.Employees) + 1 {
		var price constraint.Score
		for _, limit := range c.Limits {
			price = price.Add(limit.Of(int64(heads)))
		}
		if heads == 0 || price.Less(lowest) {
			best, lowest = heads, price
		}
		if lowest == (constraint.Score{}) {
			break
		}
	}
	return best
}

func (d demand) fill(r *roster.Roster, day int, staff []int, rng *rand.Rand) {
	missing := d.ofAll
	if missing == 0 {
		missing = d.ofParts
	}
	for _, e := range staff {
		if d.shifts.Has(r.At(e, day)) {
			missing--
		}
	}
	p := r.Period()
	for _, e := range staff {
		if missing <= 0 {
			return
		}
		if r.At(e, day) != roster.Off {
			continue
		}
		if open := slices.Collect(p.Movable(e, day).Intersect(d.shifts).All()); len(open) > 0 {
			r.Set(e, day, open[rng.IntN(len(open))])
			missing--
		}
	}
}
