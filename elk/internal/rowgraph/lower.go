package rowgraph

// lowerEach brings each entry down to a cost more than the onward entry in its place, where that is less. It is
// what [lower] means on every processor.
func lowerEach(own, onward []int64, cost int64) {
	for i, rest := range onward[:len(own)] {
		own[i] = min(own[i], cost+rest)
	}
}
