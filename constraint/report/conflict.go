package report

import (
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report/internal/view"
	"github.com/elkroster/elkroster/roster"
)

// conflictTable is a conflict in words.
type conflictTable struct {
	Summary string
	Lines   []conflictLine
}

type conflictLine struct{ Who, When, Rule, Detail string }

// conflict returns nil if there is none.
func (r *Report) conflict() *conflictTable {
	if r.Search == nil || r.Search.Conflict == nil {
		return nil
	}
	return describeConflict(r.obj.Period(), r.Search.Conflict)
}

// describeConflict gives employees of whom the same is asked one line.
func describeConflict(p *roster.Period, c *constraint.Conflict) *conflictTable {
	if c.Shortage != nil {
		return shortageTable(p, c)
	}
	table := &conflictTable{Summary: "No roster keeps all the hard rules. These collide, and without any one of them the rest of these can be kept:"}
	switch {
	case !c.Minimal:
		table.Summary = "No roster keeps all the hard rules. These collide; the search ended before it knew whether fewer would:"
	case len(c.Members) == 1:
		table.Summary = "No roster keeps all the hard rules. This one cannot be kept, even alone:"
	}
	for _, m := range c.Members {
		line := conflictLine{view.Who(p, m.Employee), view.Days(p, m.Days), m.Rule, m.Detail}
		i := slices.IndexFunc(table.Lines, func(other conflictLine) bool { other.Who = line.Who; return other == line })
		if i < 0 {
			table.Lines = append(table.Lines, line)
		} else {
			table.Lines[i].Who += ", " + line.Who
		}
	}
	return table
}
