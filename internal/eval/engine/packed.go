package engine

import (
	"math/bits"

	"github.com/elkroster/elkroster/internal/eval/cost"
)

// packed is a score in one word: hard violation above penalty. Packed scores add
// and subtract as numbers.
type packed = int64

// packing is the number of bits that a packed penalty has.
type packing uint8

func (k packing) pack(s cost.Score) packed { return s.Hard<<k + s.Penalty }

func (k packing) unpack(x packed) cost.Score {
	penalty := x << (-k & 63) >> (-k & 63)
	return cost.Score{Hard: (x - penalty) >> (k & 63), Penalty: penalty}
}

// headroom is the bits that each half needs beyond one row's worst: a move adds up
// two rows and cover, with a sign.
const headroom = 3

func packingFor(worst cost.Score) (k packing, fits bool) {
	k = packing(bits.Len64(uint64(worst.Penalty)) + headroom)
	return k, int(k)+bits.Len64(uint64(worst.Hard))+headroom <= 64 && k < 64
}

// reserve adds to the most that a row, or cover, can cost, and reports whether
// that still packs.
func (b *Builder) reserve(used *cost.Score, more cost.Score) bool {
	worst := b.worst.Max(used.Add(more))
	if _, fits := packingFor(worst); !fits {
		return false
	}
	b.worst, *used = worst, used.Add(more)
	return true
}

// worstOf bounds what limits charge for a total from 0 to most.
func worstOf(limits cost.Limits, most int64) (worst cost.Score) {
	for _, l := range limits {
		highest := most
		if l.Radix > 0 {
			highest = l.Radix + 1 // one of one
		}
		worst = worst.Add(l.Price(0)).Add(l.Price(highest))
	}
	return worst
}
