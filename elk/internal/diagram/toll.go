package diagram

const maxToll = 1 << 28

// Toll is a Lagrange multiplier on a counter.
type Toll struct {
	// PerUnit is charged for each unit that an arc counts.
	PerUnit int64
	stride  int64 // its last change
}

// Move raises the toll if direction is 1 and lowers it if -1: faster while it keeps its direction, and
// slower when it turns. The first move changes by first what an arc of the largest gain is charged.
func (t *Toll) Move(direction, first, largest int64) {
	size := float64(t.stride * direction)
	switch {
	case size == 0:
		size = float64(first) / float64(largest)
	case size > 0:
		size *= 1.4
	default:
		size *= -0.5
	}
	t.stride = direction * int64(min(max(size, Unit/50/float64(largest))+1, maxToll))
	// A toll that changes sign rests at 0, where a count anywhere within the limits is right.
	if next := min(max(t.PerUnit+t.stride, -maxToll), maxToll); next*t.PerUnit >= 0 {
		t.PerUnit = next
	} else {
		t.PerUnit = 0
	}
}
