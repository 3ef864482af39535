//go:build !amd64 || purego

package rowgraph

func lower(own, onward []int64, cost int64) { lowerEach(own, onward, cost) }
