package rota

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

// tour returns a closed walk along whole flows, by Hierholzer's method. It has all of them if they are connected, and
// is nil if they are no closed walks.
func (p *problem) tour(flows []flow) []step {
	leaving := map[[2]int32][]step{}
	var first [2]int32
	for _, i := range p.rng.Perm(len(flows)) {
		f := flows[i]
		from := [2]int32{f.layer, p.layers[f.layer][f.arc].from}
		leaving[from] = append(leaving[from], slices.Repeat([]step{f.step}, int(math.Round(f.amount)))...)
		if f.layer == 0 && len(leaving[from]) > 0 {
			first = from
		}
	}
	var trail, walk []step
	for at := first; len(leaving[at]) > 0 || len(trail) > 0; {
		if rest := leaving[at]; len(rest) > 0 {
			trail, leaving[at] = append(trail, rest[0]), rest[1:]
			at = [2]int32{(at[0] + 1) % int32(len(p.layers)), p.layers[at[0]][rest[0].arc].to}
			continue
		}
		last := trail[len(trail)-1]
		walk, trail, at = append(walk, last), trail[:len(trail)-1], [2]int32{last.layer, p.layers[last.layer][last.arc].from}
	}
	if slices.Reverse(walk); len(walk)%len(p.layers) != 0 || int64(len(walk)) > p.cells() {
		return nil
	}
	return walk
}

// write puts a walk of all the laps into a roster.
func (n *network) write(walk []step, r *roster.Roster) {
	days := r.Period().NumDays()
	for cell, s := range walk {
		r.Set(cell/days, cell%days, n.layers[s.layer][s.arc].value)
	}
}
