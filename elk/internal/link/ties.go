package link

import (
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
)

// couple is two employees on a day, and the hard links that count just them.
type couple struct {
	day       int
	employees [2]int
	links     []int32
}

// roundCovers is a cut. Where hard rules let employees join a cover only together, its heads come in steps, and
// its range can be rounded to those: pairs cannot make 3.
func (m *Model) roundCovers() {
	byDay := map[int][]couple{}
	for _, c := range m.couples() {
		byDay[c.day] = append(byDay[c.day], c)
	}
	for day, couples := range byDay {
		staff := map[int32][]int{} // by cover
		for e, r := range m.rows {
			covers := slices.Concat(r.covers[day*m.width:][:m.width]...)
			slices.Sort(covers)
			for _, i := range slices.Compact(covers) {
				staff[i] = append(staff[i], e)
			}
		}
		for i, employees := range staff {
			if isHard(m.Links[i].Limits) {
				m.Links[i].step = m.stepOf(i, employees, couples)
			}
		}
	}
}

func isHard(limits cost.Limits) bool {
	return slices.ContainsFunc(limits, func(l cost.Limit) bool { return l.Weight.Hard > 0 })
}

func (m *Model) couples() (couples []couple) {
	members, days := map[int32][]int{}, map[int32]int{}
	for e, r := range m.rows {
		for cell, entries := range r.counted {
			for _, entry := range entries {
				if i := entry.Link; isHard(m.Links[i].Limits) && !slices.Contains(members[i], e) {
					members[i], days[i] = append(members[i], e), cell/m.width
				}
			}
		}
	}
	links := map[[3]int][]int32{}
	for i, employees := range members {
		if len(employees) == 2 {
			key := [3]int{days[i], employees[0], employees[1]}
			links[key] = append(links[key], i)
		}
	}
	for key, own := range links {
		couples = append(couples, couple{key[0], [2]int(key[1:]), own})
	}
	return couples
}

// stepOf returns a divisor of the size of every team that joins a cover as one.
func (m *Model) stepOf(cover int32, staff []int, couples []couple) (step int64) {
	leaders := map[int]int{}
	leaderOf := func(e int) int {
		for next, isLed := leaders[e]; isLed; next, isLed = leaders[e] {
			e = next
		}
		return e
	}
	for _, c := range couples {
		if a, b := leaderOf(c.employees[0]), leaderOf(c.employees[1]); a != b && m.joinTogether(c, cover) {
			leaders[a] = b
		}
	}
	sizes := map[int]int64{}
	for _, e := range staff {
		sizes[leaderOf(e)]++
	}
	for _, size := range sizes {
		step = cost.GCD(step, size)
	}
	return step
}

// joinTogether reports whether a couple's links ban all values with which just one of them is in a cover.
func (m *Model) joinTogether(c couple, cover int32) bool {
	for both := range m.width * m.width {
		covers, entries := m.Cell(c.employees[0], c.day*m.width+both/m.width)
		otherCovers, otherEntries := m.Cell(c.employees[1], c.day*m.width+both%m.width)
		isBroken := func(i int32) bool {
			return m.Links[i].Limits.Price(m.Links[i].Outside+worthIn(i, entries)+worthIn(i, otherEntries)).Hard > 0
		}
		if slices.Contains(covers, cover) != slices.Contains(otherCovers, cover) && !slices.ContainsFunc(c.links, isBroken) {
			return false
		}
	}
	return true
}

func worthIn(link int32, entries []Entry) (worth int64) {
	for _, e := range entries {
		if e.Link == link {
			worth += e.Worth
		}
	}
	return worth
}
