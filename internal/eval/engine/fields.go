package engine

// Limits on the tables that price counters.
const (
	maxTableBits    = 11      // for several fields together
	maxFieldBits    = 12      // for one, such as the hours of a year
	maxTableEntries = 1 << 21 // in all; past that, prices are computed
)

// bitField is a counter's place in its group's word.
type bitField struct {
	*counter
	width uint
}

// priceFields gives neighbouring fields one table where they are narrow enough.
func (b *Builder) priceFields(fields []bitField) (tables *lookup, formulas []formula) {
	for len(fields) > 0 {
		n, first := 1, fields[0]
		for n < len(fields) && fields[n].shift+fields[n].width-first.shift <= maxTableBits {
			n++
		}
		if prices := b.tabulateFields(fields[:n]); prices != nil {
			tables, fields = &lookup{&prices[0], uint64(len(prices) - 1), uint64(first.shift), tables}, fields[n:]
		} else {
			formulas, fields = append(formulas, formula{1<<first.width - 1, first.shift, first.unit, first.limits}), fields[1:]
		}
	}
	return tables, formulas
}

// tabulateFields returns nil if the table would be too large.
func (b *Builder) tabulateFields(fields []bitField) []packed {
	var k key
	var width uint
	for _, l := range fields {
		k, width = k.limits(l.limits).ints(l.unit, int64(l.width)), width+l.width
	}
	prices, known := b.tables[string(k)]
	if known || width > maxFieldBits || b.tableEntries >= maxTableEntries {
		return prices
	}
	prices = make([]packed, 1, 1<<width)
	for _, l := range fields {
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
