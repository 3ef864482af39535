// Package window gathers windows of days into patterns, for rules whose
// windows differ from day to day.
package window

import (
	"encoding/binary"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

type pattern = struct {
	Starts []int
	Days   []roster.ShiftSet
	Worth  int64
}

// Pattern is constraint.Pattern, which this package lies below.
type Pattern interface {
	~struct {
		Starts []int
		Days   []roster.ShiftSet
		Worth  int64
	}
}

// Collector puts equal windows into one pattern. The zero value is empty.
type Collector[P Pattern] struct {
	// Patterns holds what has been collected.
	Patterns []P
	setIDs   map[roster.ShiftSet]uint64
	latest   map[string]int
}

// Add records a window. One that is worth nothing or cannot match is left out.
func (c *Collector[P]) Add(start int, worth int64, days ...roster.ShiftSet) {
	if worth == 0 || slices.ContainsFunc(days, roster.ShiftSet.IsEmpty) {
		return
	}
	if c.latest == nil {
		c.setIDs, c.latest = map[roster.ShiftSet]uint64{}, map[string]int{}
	}
	key := binary.AppendVarint(make([]byte, 0, 32), worth)
	for _, set := range days {
		id, ok := c.setIDs[set]
		if !ok {
			id = uint64(len(c.setIDs))
			c.setIDs[set] = id
		}
		key = binary.AppendUvarint(key, id)
	}
	if i, ok := c.latest[string(key)]; ok {
		if p := pattern(c.Patterns[i]); p.Starts[len(p.Starts)-1] < start {
			p.Starts = append(p.Starts, start)
			c.Patterns[i] = P(p)
			return
		}
	}
	c.latest[string(key)] = len(c.Patterns)
	c.Patterns = append(c.Patterns, P{[]int{start}, slices.Clone(days), worth})
}
