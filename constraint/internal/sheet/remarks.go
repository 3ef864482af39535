package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
)

// mostListed is how many faults an error lists, and how many notices are given.
const mostListed = 20

type fault struct {
	line int
	text string
}

// remarks are a reading's faults and notices.
type remarks struct {
	// firsts has a fault of each cause. They are listed before any repeats are, so that one mark which is
	// all over the sheet hides nothing else.
	firsts, repeats []fault
	causes          map[string]bool
	faults          int
	notices         []string
}

// fail notes a fault. Those with the same cause are mended together.
func (r *remarks) fail(line int, cause, format string, args ...any) {
	r.faults++
	list := &r.repeats
	if !r.causes[cause] && len(r.firsts) < mostListed {
		if r.causes == nil {
			r.causes = map[string]bool{}
		}
		r.causes[cause], list = true, &r.firsts
	}
	if len(*list) < mostListed {
		*list = append(*list, fault{line, fmt.Sprintf(format, args...)})
	}
}

// notice takes line 0 for none.
func (r *remarks) notice(line int, format string, args ...any) {
	if len(r.notices) == mostListed {
		return
	}
	text := fmt.Sprintf(format, args...)
	if line > 0 {
		text = fmt.Sprintf("line %d: %s", line, text)
	}
	if !slices.Contains(r.notices, text) {
		r.notices = append(r.notices, text)
	}
}

// err is a parse error on the line of the first fault, which goes on to list the others.
func (r *remarks) err() error {
	if r.faults == 0 {
		return nil
	}
	listed := slices.Concat(r.firsts, r.repeats)[:min(r.faults, mostListed)]
	slices.SortStableFunc(listed, func(a, b fault) int { return cmp.Compare(a.line, b.line) })
	lines := []string{listed[0].text}
	for _, f := range listed[1:] {
		lines = append(lines, fmt.Sprintf("line %d: %s", f.line, f.text))
	}
	if r.faults > mostListed {
		lines = append(lines, fmt.Sprintf("and %d more; at most %d are listed", r.faults-mostListed, mostListed))
	}
	return textfile.Errorf(listed[0].line, "%s", strings.Join(lines, "\n  "))
}
