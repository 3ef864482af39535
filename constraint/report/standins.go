package report

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report/internal/view"
	"github.com/elkroster/elkroster/roster"
)

// StandIns says who can take a shift.
type StandIns struct {
	// Period is the roster's.
	Period *roster.Period
	// Employee gives up Shift on Day.
	Employee, Day int
	Shift         roster.Shift
	// Candidates can take it, the best first. Barred cannot, and are in the period's order.
	Candidates, Barred []StandIn
}

// StandIn is one colleague's taking a shift.
type StandIn struct {
	// Employee is the colleague.
	Employee int
	// Diff is what that changes. It has a further swap only for a candidate who needs one.
	Diff *Diff
	// Cheaper, if not nil, is a way with a further swap that has a lower score.
	Cheaper *Diff
	// BarredBy has the hard violations that keep someone from it, the worst first.
	BarredBy []constraint.Violation
}

// WriteText writes a line for each candidate, and one for each rule that bars the others.
func (s *StandIns) WriteText(w io.Writer) error {
	const mostListed = 15
	out, p := bufio.NewWriter(w), s.Period
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	shift := fmt.Sprintf("%s's %s on %s", view.Who(p, s.Employee), p.Label(s.Shift), view.Day(p, s.Day))
	if len(s.Candidates) == 0 {
		fmt.Fprintf(table, "Nobody can take %s, even with a further swap.\n", shift)
	} else {
		fmt.Fprintf(table, "Who can take %s, best first:\n", shift)
	}
	var others []int
	for i, c := range s.Candidates {
		if i < mostListed {
			fmt.Fprintf(table, "  %s\t%+d\t%s\n", view.Who(p, c.Employee), c.Diff.Score.Penalty, s.describe(c))
		} else {
			others = append(others, c.Employee)
		}
	}
	if others != nil {
		fmt.Fprintf(table, "  and then %s\n", strings.Join(idsOf(p, others), ", "))
	}
	s.writeBarred(table)
	_ = table.Flush() // out has the error
	return out.Flush()
}

func (s *StandIns) describe(c StandIn) string {
	var words []string
	if swap := s.describeSwap(c.Employee, c.Diff); swap != "" {
		words = append(words, "if "+swap)
	}
	if len(c.Diff.Came) > 0 {
		v := c.Diff.Came[0]
		words = append(words, fmt.Sprintf("breaks %q for %s (%s)", oneLine(v.Rule), view.Who(s.Period, v.Employee), describeCost(v.Cost, v.Hard)))
	}
	if c.Cheaper != nil {
		words = append(words, fmt.Sprintf("or %+d if %s", c.Cheaper.Score.Penalty, s.describeSwap(c.Employee, c.Cheaper)))
	}
	return strings.Join(words, "; ")
}

// describeSwap words the changes beyond the plain handing over.
func (s *StandIns) describeSwap(candidate int, d *Diff) string {
	var words []string
	for _, c := range d.Cells {
		if c.Day != s.Day || c.Employee != s.Employee && (c.Employee != candidate || c.From != roster.Off) {
			words = append(words, view.Who(s.Period, c.Employee)+" "+d.describeChange(c))
		}
	}
	return strings.Join(words, ", ")
}

func (s *StandIns) writeBarred(table io.Writer) {
	var reasons []string
	staff := map[string][]int{}
	for _, b := range s.Barred {
		reason := s.describeBar(b)
		if staff[reason] = append(staff[reason], b.Employee); !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
		}
	}
	for i, reason := range reasons {
		if i == 0 {
			fmt.Fprintln(table, "Who cannot:")
		}
		fmt.Fprintf(table, "  %s: %s\n", reason, strings.Join(idsOf(s.Period, staff[reason]), ", "))
	}
}

func (s *StandIns) describeBar(b StandIn) string {
	switch {
	case len(b.Diff.Cells) == 0:
		return "already on it"
	case len(b.BarredBy) == 0:
		return "it would make a violation worse"
	case b.BarredBy[0].Rule == constraint.FixedCells && s.Period.Allowed(b.Employee, s.Day).Len() == 1:
		return "on leave or pinned"
	case b.BarredBy[0].Rule == constraint.FixedCells:
		return "restricted, or without the skill for the role"
	case b.BarredBy[0].Employee == constraint.Nobody && slices.ContainsFunc(b.Diff.Cells, func(c Change) bool { return c.Employee == b.Employee && c.From != roster.Off }):
		return "needed where they are, for " + oneLine(b.BarredBy[0].Rule)
	}
	return oneLine(b.BarredBy[0].Rule)
}

type jsonStandIn struct {
	Employee string `json:"employee"`
	jsonDiff
	Cheaper  *jsonDiff       `json:"cheaper,omitempty"`
	BarredBy []jsonViolation `json:"barredBy,omitempty"`
}

// WriteJSON writes one object, on one line.
func (s *StandIns) WriteJSON(w io.Writer) error {
	toJSON := func(standIns []StandIn) []jsonStandIn {
		all := []jsonStandIn{}
		for _, c := range standIns {
			one := jsonStandIn{s.Period.Employee(c.Employee).ID, c.Diff.toJSON(), nil, violationsToJSON(s.Period, c.BarredBy)}
			if c.Cheaper != nil {
				one.Cheaper = new(c.Cheaper.toJSON())
			}
			all = append(all, one)
		}
		return all
	}
	return json.NewEncoder(w).Encode(struct {
		Candidates []jsonStandIn `json:"candidates"`
		Barred     []jsonStandIn `json:"barred"`
	}{toJSON(s.Candidates), toJSON(s.Barred)})
}
