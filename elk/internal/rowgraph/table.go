package rowgraph

import (
	"math/bits"
	"slices"
)

const (
	// golden is 2⁶⁴ over the golden ratio, whose multiples have well mixed high bits.
	golden             = 0x9e3779b97f4a7c15
	wordBits, halfWord = 64, 32
	// A table has at least leastSlots, and begins with roominess times the keys that it last had.
	leastSlots, roominess = 256, 4
)

// mix adds a number to a hash.
func mix(hash, n uint64) uint64 { return (hash ^ hash>>halfWord + n) * golden }

// pair makes one key of two numbers.
func pair(high, low int32) uint64 { return uint64(high)<<halfWord | uint64(uint32(low)) }

// table numbers keys in order of arrival. Unlike a map, it is quick to clear.
type table struct {
	slots []slot
	keys  []uint64
	era   uint32
}

type slot struct {
	key    uint64
	era    uint32
	number int32
}

// clear keeps only the slots that as many keys again would need, so that they stay in the cache.
func (t *table) clear() {
	t.slots = t.slots[:min(len(t.slots), max(leastSlots, roominess<<bits.Len(uint(len(t.keys)))))]
	t.era, t.keys = t.era+1, t.keys[:0]
}

func (t *table) number(key uint64) (number int32, isNew bool) {
	if 2*len(t.keys) >= len(t.slots) {
		t.grow()
	}
	mask := uint64(len(t.slots) - 1)
	for i := mix(key, 0) >> halfWord; ; i++ {
		s := &t.slots[i&mask]
		if s.era != t.era {
			*s, t.keys = slot{key, t.era, int32(len(t.keys))}, append(t.keys, key)
			return s.number, true
		}
		if s.key == key {
			return s.number, false
		}
	}
}

// intern numbers a thing by its hash. equal compares it with one that has a number.
func (t *table) intern(hash uint64, equal func(number int32) bool) (number int32, isNew bool) {
	for ; ; hash++ {
		number, isNew = t.number(hash)
		if isNew || equal(number) {
			return number, isNew
		}
	}
}

func (t *table) grow() {
	keys, size := t.keys, max(leastSlots, 2*len(t.slots))
	t.slots, t.keys, t.era = slices.Grow(t.slots[:0], size)[:size], keys[:0], t.era+1
	for _, key := range keys {
		t.number(key)
	}
}
