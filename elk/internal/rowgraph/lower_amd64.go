//go:build !purego

package rowgraph

import "golang.org/x/sys/cpu"

// lanes is how many entries an AVX2 instruction takes.
const lanes = 4

func lower(own, onward []int64, cost int64) {
	if len(own) < lanes || !cpu.X86.HasAVX2 {
		lowerEach(own, onward, cost)
		return
	}
	lowerAVX2(own, onward[:len(own)], cost)
}

// lowerAVX2 needs slices of one length, at least lanes, that do not overlap.
//
//go:noescape
func lowerAVX2(own, onward []int64, cost int64)
