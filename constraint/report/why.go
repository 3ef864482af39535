package report

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report/internal/view"
	"github.com/elkroster/elkroster/roster"
)

// Verdict is what it takes to grant a wish.
type Verdict string

// The verdicts.
const (
	Granted   Verdict = "granted"   // the roster has it already
	Free      Verdict = "free"      // a roster that is no worse has it, so it need not have been refused
	Costly    Verdict = "costly"    // it raises the penalty
	Forbidden Verdict = "forbidden" // no roster that keeps the hard rules was found to have it
)

// Why says what it takes for an employee to have one of some values on a day.
type Why struct {
	// Employee wishes for one of Shifts on Day.
	Employee, Day int
	Shifts        roster.ShiftSet
	// Verdict is the answer, and Proven says that no better one exists.
	Verdict Verdict
	Proven  bool
	// Roster has the wish, and Diff is the change to it. If the wish is forbidden, they break hard rules.
	Roster *roster.Roster
	Diff   *Diff
	// Smaller, if not nil, is a dearer way that changes fewer cells.
	Smaller *Diff
	// Conflict, if not nil, has the hard rules that forbid the wish.
	Conflict *constraint.Conflict
}

// WriteText writes the verdict, the change and who pays for it, for a terminal.
func (y *Why) WriteText(w io.Writer) error {
	out, p := bufio.NewWriter(w), y.Diff.period
	wish := fmt.Sprintf("%s on %s", strings.Join(labelsOf(p, y.Shifts), " or "), view.Day(p, y.Day))
	if y.Shifts.Has(roster.Off) {
		wish = view.Day(p, y.Day) + " off"
	}
	who := view.Who(p, y.Employee)
	switch {
	case y.Verdict == Granted:
		fmt.Fprintf(out, "%s already has %s.\n", who, wish)
	case y.Conflict != nil:
		table := describeConflict(p, y.Conflict)
		fmt.Fprintf(out, "%s cannot have %s. That is proven.", who, wish)
		table.Summary = strings.Replace(table.Summary, "No roster keeps", "With it, no roster keeps", 1)
		table.write(out)
	case y.Verdict == Forbidden:
		fmt.Fprintf(out, "No way was found for %s to have %s within the hard rules. That is not proven; a longer search may find one. The nearest has\n", who, wish)
		y.Diff.writeDetails(out)
	case y.Verdict == Free:
		fmt.Fprintf(out, "%s can have %s at no cost, so it need not have been refused. %s\n", who, wish, y.Diff.describeScore())
		y.writeChange(out)
	default:
		fmt.Fprintf(out, "%s can have %s for %d more in penalty. %s\n", who, wish, y.Diff.Score.Penalty, y.describeProof())
		y.writeChange(out)
	}
	return out.Flush()
}

func (y *Why) describeProof() string {
	if y.Proven {
		return "That is proven to be the least change."
	}
	return "That is the least change found, and is not proven."
}

func (y *Why) writeChange(out *bufio.Writer) {
	y.Diff.writeDetails(out)
	var words []string
	for _, payer := range y.Diff.payers() {
		words = append(words, fmt.Sprintf("%s %+d", view.Who(y.Diff.period, payer.employee), payer.penalty))
	}
	if words != nil {
		fmt.Fprintf(out, "Who pays: %s.\n", firstFew(words, ", "))
	}
	if y.Smaller != nil {
		fmt.Fprintf(out, "Or, for %d more in penalty, just this:\n", y.Smaller.Score.Penalty)
		for _, line := range y.Smaller.cellLines() {
			fmt.Fprintln(out, " ", strings.Replace(line, "\t", "  ", 1))
		}
	}
}

type payer struct {
	employee int
	penalty  int64
}

// payers returns those whose penalty changes, the ward among them, from the one who loses most.
func (d *Diff) payers() (payers []payer) {
	changes := map[int]int64{}
	for _, v := range d.Came {
		changes[v.Employee] += v.Score().Penalty
	}
	for _, v := range d.Went {
		changes[v.Employee] -= v.Score().Penalty
	}
	for e := constraint.Nobody; e < d.period.NumEmployees(); e++ {
		if changes[e] != 0 {
			payers = append(payers, payer{e, changes[e]})
		}
	}
	slices.SortStableFunc(payers, func(a, b payer) int { return cmp.Compare(b.penalty, a.penalty) })
	return payers
}

// WriteJSON writes one object, on one line.
func (y *Why) WriteJSON(w io.Writer) error {
	doc := struct {
		Verdict Verdict `json:"verdict"`
		Proven  bool    `json:"proven"`
		jsonDiff
		Smaller  *jsonDiff    `json:"smaller,omitempty"`
		Conflict []jsonMember `json:"conflict,omitempty"`
	}{Verdict: y.Verdict, Proven: y.Proven, jsonDiff: y.Diff.toJSON()}
	if y.Smaller != nil {
		doc.Smaller = new(y.Smaller.toJSON())
	}
	if y.Conflict != nil {
		doc.Conflict = membersToJSON(y.Diff.period, y.Conflict)
	}
	return json.NewEncoder(w).Encode(doc)
}
