package colgen

import "math/bits"

// A settling of the root is settleUnit rounds long, times its number in Luby's sequence.
const settleUnit = 100

// Settler is a subsolver that settles the root's mix and those of open nodes by turns, or only the latter
// if the root lacks a part of a head.
type Settler struct{ *Tree }

// Ready reports whether there is a root.
func (t Settler) Ready() bool { return t.HasRoot() }

// IsFresh reports whether the root has yet to be settled once.
func (t *Tree) IsFresh() bool { return t.settled == 0 }

// Step goes on with a settling, or begins one.
func (t Settler) Step() {
	if t.settling == nil {
		if !t.tighten() {
			return
		}
		from := t.root
		if f := t.frontier; f != nil && len(f.open) > 0 && (t.settled%2 == 1 || from.lacksPartOfAHead()) {
			from = f.open[t.w.Rand.IntN(len(f.open))]
		}
		t.settling = t.newSettling(from.clone(), settleUnit*luby(t.settled+1))
	}
	if t.settle(t.settling, t.w.InSlice) {
		t.settling, t.settled = nil, t.settled+1
	}
}

// luby is the sequence 1 1 2 1 1 2 4 …, from i = 1.
func luby(i int) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(uint(i))-1) - 1
	}
	return (i + 1) / 2
}
