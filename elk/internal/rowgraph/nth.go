package rowgraph

// nth returns what would be at place n if the values were sorted, and how many are less. It overwrites them.
func nth(values []int64, n int) (value int64, less int) {
	for {
		pivot, below, above := values[len(values)/2], 0, 0
		for _, v := range values {
			below, above = below+isNegative(v-pivot), above+isNegative(pivot-v)
		}
		sign, kept := int64(1), 0
		if notAbove := len(values) - above; n >= notAbove {
			sign, n, less = -1, n-notAbove, less+notAbove
		} else if n >= below {
			return pivot, less + below
		}
		for _, v := range values {
			values[kept] = v
			kept += isNegative(sign * (v - pivot))
		}
		values = values[:kept]
	}
}

// isNegative is 1 or 0, without a branch to mispredict.
func isNegative(n int64) int { return int(uint64(n) >> (wordBits - 1)) }
