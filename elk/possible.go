package elk

import (
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// canSwap reports whether any swap would change the state's roster.
func canSwap(state *constraint.State) bool {
	type cell struct {
		value   roster.Shift
		movable roster.ShiftSet
	}
	p := state.Period()
	for day := range p.NumDays() {
		kinds := map[cell]int{} // an employee for each kind of cell
		for e := range p.NumEmployees() {
			kind := cell{state.At(e, day), p.Movable(e, day)}
			if _, seen := kinds[kind]; seen || kind.movable.IsEmpty() {
				continue
			}
			for _, other := range kinds {
				if state.SwapChanges(e, other, day, 1) {
					return true
				}
			}
			kinds[kind] = e
		}
	}
	return false
}

func (d *driver) canMove() bool {
	p := d.obj.Period()
	changesCover := d.Changes || d.Rebuilds || d.Operators != nil
	for cell := 0; changesCover && cell < p.NumEmployees()*p.NumDays(); cell++ {
		if e, day := cell/p.NumDays(), cell%p.NumDays(); p.Movable(e, day).Has(d.state.At(e, day)) {
			return true
		}
	}
	return canSwap(d.state)
}
