package view

import (
	"fmt"
	"math"
	"strconv"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// CoverRow is all the covers of one name.
type CoverRow struct {
	Name string
	Days []Cover
}

// Cover is one day's.
type Cover struct {
	Given int64
	// Wanted words the tightest bounds, and is empty on a day without any.
	Wanted string
	Price  constraint.Score
}

// CoverRows returns those of a roster.
func CoverRows(obj *constraint.Objective, r *roster.Roster) []CoverRow {
	p := obj.Period()
	var names []string
	byName := map[string][]constraint.Cover{}
	for _, term := range obj.Terms() {
		if c, ok := term.(constraint.Cover); ok {
			name := c.Name(p)
			if byName[name] == nil {
				names, byName[name] = append(names, name), make([]constraint.Cover, p.NumDays())
			}
			c.Limits = append(byName[name][c.Day].Limits, c.Limits...)
			byName[name][c.Day] = c
		}
	}
	rows := make([]CoverRow, len(names))
	for i, name := range names {
		rows[i].Name = name
		for _, c := range byName[name] {
			rows[i].Days = append(rows[i].Days, coverOf(c.Limits, c.Heads(r)))
		}
	}
	return rows
}

func coverOf(limits []constraint.Limit, heads int64) Cover {
	c, least, most := Cover{Given: heads}, int64(-1), int64(math.MaxInt64)
	for _, l := range limits {
		if c.Price = c.Price.Add(l.Of(heads)); l.Lower {
			least = max(least, l.Bound)
		} else {
			most = min(most, l.Bound)
		}
	}
	switch {
	case len(limits) == 0:
	case least == most:
		c.Wanted = strconv.FormatInt(least, 10)
	case most == math.MaxInt64:
		c.Wanted = fmt.Sprint(least, "+")
	default:
		c.Wanted = fmt.Sprint(max(least, 0), "–", most)
	}
	return c
}
