package sheet

import (
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
)

// isUsual reports whether the reading has the layout in which rosters are written.
func (r *reading) isUsual() bool {
	return r.layout == byEmployee && !r.daysGoDown() && !r.employees.aliasesFirst
}

// isDeclared reports whether the sheet says what the reading takes its labels for.
func (r *reading) isDeclared() bool {
	return r.layout != asList && strings.EqualFold(r.rows.at(r.anchor.row, r.labels).text, r.layout.heading())
}

// outdoes reports whether the other reading, which fits, does so only by passing over what this one explains.
func (r *reading) outdoes(other *reading) bool {
	isAlike := r.layout == other.layout && r.daysGoDown() == other.daysGoDown() && r.comma == other.comma
	switch {
	case other.isDeclared():
		return false
	case r.faults > 0 && r.faults == r.doubts:
		return r.explained >= other.explained
	case other.isUsual(), r.faults == 0 && isAlike:
		return false // if this one fits too, they are rivals
	}
	return r.explained > other.explained
}

// choose returns the one roster that the readings without a fault give. The bare grid is one more of them.
func choose(readings []*reading, readGrid func() *draft) (*draft, error) {
	fitting := slices.DeleteFunc(slices.Clone(readings), func(r *reading) bool {
		return r.faults > 0 || slices.ContainsFunc(readings, func(other *reading) bool { return other.outdoes(r) })
	})
	if i := slices.IndexFunc(fitting, (*reading).isDeclared); i >= 0 {
		return &fitting[i].draft, nil
	}
	grid := readGrid()
	isGrid := grid.faults == 0
	switch {
	case isGrid && len(fitting) == 0:
		return grid, nil
	case isGrid && fitting[0].comma == '\t' && grid.notices == nil:
		return grid, nil // rosters are written so, and its shifts only look like dates
	case len(fitting) == 0:
		return nil, nearest(readings, grid).err()
	case isGrid && !grid.roster.Equal(fitting[0].roster):
		return nil, ambiguity(fitting[0], "as a bare grid of shifts")
	}
	for _, r := range fitting {
		if !r.roster.Equal(fitting[0].roster) {
			return nil, ambiguity(fitting[0], r.describe())
		}
	}
	return &fitting[0].draft, nil
}

func ambiguity(r *reading, other string) error {
	return textfile.Errorf(r.firstLine(),
		`the sheet can be read %s or %s, and the rosters differ; write "employee" or "shift" where the dates and those headings meet`, r.describe(), other)
}

// nearest returns the faulty reading that explains the most, or the grid if none has dates.
func nearest(readings []*reading, grid *draft) *draft {
	best, explained := grid, -1
	for _, r := range readings {
		if r.faults > 0 && r.isDated && r.explained > explained {
			best, explained = &r.draft, r.explained
		}
	}
	return best
}
