package roster

import (
	"iter"
	"math/bits"
)

// Shift is the value of one cell: [Off], or a shift type numbered from 1 in
// the order of [Spec.Shifts]. A shift type with roles has a number for each, and
// combinations come last.
type Shift uint16

// Off is a day without a shift.
const Off Shift = 0

// ShiftSet is an immutable set of cell values, which may include [Off]. The
// zero value is empty, and equal sets are ==.
type ShiftSet struct {
	// A bit per value, without trailing zero bytes. A string keeps sets
	// comparable and small however many shift types there are.
	bits string
}

// SetOf returns the set of the given values.
func SetOf(shifts ...Shift) ShiftSet {
	var set []byte
	for _, s := range shifts {
		for len(set) <= int(s/8) {
			set = append(set, 0)
		}
		set[s/8] |= 1 << (s % 8)
	}
	return ShiftSet{string(set)}
}

// Has reports whether s is in the set.
func (a ShiftSet) Has(s Shift) bool {
	return int(s/8) < len(a.bits) && a.bits[s/8]>>(s%8)&1 != 0
}

// Len returns the number of values in the set.
func (a ShiftSet) Len() int {
	n := 0
	for i := range len(a.bits) {
		n += bits.OnesCount8(a.bits[i])
	}
	return n
}

// IsEmpty reports whether the set has no value.
func (a ShiftSet) IsEmpty() bool { return a.bits == "" }

// All yields the values in increasing order.
func (a ShiftSet) All() iter.Seq[Shift] {
	return func(yield func(Shift) bool) {
		for i := range len(a.bits) {
			for rest := a.bits[i]; rest != 0; rest &= rest - 1 {
				if !yield(Shift(8*i + bits.TrailingZeros8(rest))) {
					return
				}
			}
		}
	}
}

// first returns the lowest value, or Off if there is none.
func (a ShiftSet) first() Shift {
	for s := range a.All() {
		return s
	}
	return Off
}

// Union returns the values that are in a or in b.
func (a ShiftSet) Union(b ShiftSet) ShiftSet {
	return a.combine(b, func(x, y byte) byte { return x | y })
}

// Intersect returns the values that are in both a and b.
func (a ShiftSet) Intersect(b ShiftSet) ShiftSet {
	return a.combine(b, func(x, y byte) byte { return x & y })
}

// Without returns the values of a that are not in b.
func (a ShiftSet) Without(b ShiftSet) ShiftSet {
	return a.combine(b, func(x, y byte) byte { return x &^ y })
}

func (a ShiftSet) combine(b ShiftSet, op func(x, y byte) byte) ShiftSet {
	out := make([]byte, max(len(a.bits), len(b.bits)))
	copy(out, a.bits)
	used := 0
	for i := range out {
		var y byte
		if i < len(b.bits) {
			y = b.bits[i]
		}
		if out[i] = op(out[i], y); out[i] != 0 {
			used = i + 1
		}
	}
	return ShiftSet{string(out[:used])}
}
