package ring

import "github.com/elkroster/elkroster/roster"

// mostTrials bounds the arcs that are followed to tell how a machine remembers.
const mostTrials = 20_000_000

// Settles reports whether the charged lap of every roster ends in the state in which it began. Each roster is then
// a closed path of its own cost. It may say no in vain.
func (m Machine) Settles() bool { return m.merges(true) }

// Forgets reports whether every roster has just one closed path, which is the charged lap. It may say no in vain.
func (m Machine) Forgets() bool { return m.merges(false) }

// twins are two readings of the same days. The second began the present lap in a state.
type twins struct{ first, second, began int32 }

// merges reports whether a reading from the start always meets one from another state within the free laps. If
// isLapAhead, that is only the state in which its own first lap ends.
func (m Machine) merges(isLapAhead bool) bool {
	apart, trials := map[twins]bool{}, 0
	for state := int32(1); int(state) < m[0].States(0); state++ {
		apart[twins{second: state}] = true
	}
	for range Laps(m.Days()) {
		if isLapAhead {
			apart = beginLap(apart)
		}
		for place := 0; place < m.Days() && len(apart) > 0; place++ {
			row, day := m[place/len(m[0].Layers)], place%len(m[0].Layers)
			if trials += len(apart) * row.Width; trials > mostTrials {
				return false
			}
			apart = row.follow(day, apart)
		}
		for t := range apart {
			if isLapAhead && t.first != t.began {
				delete(apart, t)
			}
		}
	}
	return len(apart) == 0
}

func beginLap(all map[twins]bool) map[twins]bool {
	begun := map[twins]bool{}
	for t := range all {
		begun[twins{t.first, t.second, t.second}] = true
	}
	return begun
}

// follow returns the twins that are still apart after a day.
func (r *Row) follow(day int, all map[twins]bool) map[twins]bool {
	apart := map[twins]bool{}
	for t := range all {
		for s := range roster.Shift(r.Width) {
			if next := (twins{r.Arc(day, int(t.first), s).Next, r.Arc(day, int(t.second), s).Next, t.began}); next.first != next.second {
				apart[next] = true
			}
		}
	}
	return apart
}
