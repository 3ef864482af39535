package engine

// Limits on the tables that price counters.
const (
	maxTableBits    = 11      // for several lanes together
	maxLaneBits     = 12      // for one, such as the hours of a year
	maxTableEntries = 1 << 21 // in all; past that, prices are computed
)

// lane is a counter's place in its bank's word.
type lane struct {
	*counter
	shift, width uint
}

// priceLanes gives neighbouring lanes one table where they are narrow enough.
func (b *Builder) priceLanes(lanes []lane) (tables *lookup, formulas []formula) {
	for len(lanes) > 0 {
		n, first := 1, lanes[0]
		for n < len(lanes) && lanes[n].shift+lanes[n].width-first.shift <= maxTableBits {
			n++
		}
		if prices := b.tabulateLanes(lanes[:n]); prices != nil {
			tables, lanes = &lookup{&prices[0], uint64(len(prices) - 1), uint64(first.shift), tables}, lanes[n:]
		} else {
			formulas, lanes = append(formulas, formula{1<<first.width - 1, first.shift, first.unit, first.limits}), lanes[1:]
		}
	}
	return tables, formulas
}

// tabulateLanes returns nil if the table would be too large.
func (b *Builder) tabulateLanes(lanes []lane) []packed {
	var k key
	var width uint
	for _, l := range lanes {
		k, width = k.limits(l.limits).ints(l.unit, int64(l.width)), width+l.width
	}
	prices, known := b.tables[string(k)]
	if known || width > maxLaneBits || b.tableEntries >= maxTableEntries {
		return prices
	}
	prices = make([]packed, 1, 1<<width)
	for _, l := range lanes {
		below := len(prices)
		prices = prices[:below<<l.width]
		for n := 1<<l.width - 1; n >= 0; n-- {
			price := b.program.packing.pack(l.limits.Price(int64(n) * l.unit))
			for i := range below {
				prices[n*below+i] = prices[i] + price
			}
		}
	}
	b.tables[string(k)] = prices
	b.tableEntries += len(prices)
	return prices
}
