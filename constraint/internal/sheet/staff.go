package sheet

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// listSigns stand between the names in one cell, as spaces and "and" do.
const listSigns = ",;/+&|"

// listStyle is how a period's names can be told apart in a list.
type listStyle struct {
	// signs are those with which no name begins or ends.
	signs string
	// longest is the most tokens in a name.
	longest int
}

func newListStyle(p *roster.Period) listStyle {
	const mostTokens = 8
	var all []string
	for e := range p.NumEmployees() {
		all = append(all, p.Employee(e).ID, p.Employee(e).Name)
	}
	style := listStyle{signs: listSigns}
	for _, name := range all {
		if name != "" {
			style.signs = strings.ReplaceAll(strings.ReplaceAll(style.signs, name[:1], ""), name[len(name)-1:], "")
		}
	}
	for _, name := range all {
		style.longest = min(max(style.longest, len(style.tokens(name))), mostTokens)
	}
	return style
}

// token is a stretch of a text.
type token struct{ from, to int }

func (s listStyle) tokens(text string) (tokens []token) {
	isInside := false
	for i, r := range text {
		separates := unicode.IsSpace(r) || strings.ContainsRune(s.signs, r)
		switch {
		case separates && isInside:
			tokens[len(tokens)-1].to = i
		case !separates && !isInside:
			tokens = append(tokens, token{i, len(text)})
		}
		isInside = !separates
	}
	return tokens
}

// staff is the employees that a cell lists.
type staff struct {
	employees []int
	// unknown is the first part that names nobody. If isAmbiguous, the cell can be read in several ways.
	unknown     string
	isAmbiguous bool
}

// ending is the last name in a way to read the first so many tokens.
type ending struct {
	ways, from int
	fits       []int
}

func (v *Vocabulary) asStaff(w *word) *staff {
	if w.staff == nil {
		w.staff = v.split(w.text)
		if w.staff.unknown != "" && v.isOff(w) {
			w.staff = &staff{} // a mark for nobody
		}
	}
	return w.staff
}

// asListed does not let an ID outrank another's name, since a list need not have everyone to tell which is meant.
func (v *Vocabulary) asListed(name string) []int {
	fits := v.asEmployee(v.word(name)).fits
	if !v.hasCollisions {
		return fits
	}
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(fits, v.employees.aliases[folded(name)], v.employees.loose[folded(name)]))))
}

// split tries every way to join tokens into names, since a name may have spaces and signs in it.
func (v *Vocabulary) split(text string) *staff {
	tokens := v.lists.tokens(text)
	endings := make([]ending, len(tokens)+1)
	endings[0].ways = 1
	try := func(from, to int) {
		name := text[tokens[from].from:tokens[to-1].to]
		fits := v.asListed(name)
		if len(fits) > 0 || strings.EqualFold(name, "and") {
			endings[to] = ending{min(endings[to].ways+endings[from].ways*max(len(fits), 1), 2), from, fits}
		}
	}
	reached := 0
	for from := range tokens {
		if endings[from].ways == 0 {
			continue
		}
		reached = from
		for to := from + 1; to <= min(from+v.lists.longest, len(tokens)); to++ {
			try(from, to)
		}
	}
	if len(tokens) > v.lists.longest {
		try(0, len(tokens)) // a number that a spreadsheet has grouped, or a very long name
	}
	if endings[len(tokens)].ways == 0 {
		rest := text[tokens[reached].from:]
		if end := strings.IndexAny(rest, v.lists.signs+"\n"); end >= 0 {
			rest = rest[:end]
		}
		return &staff{unknown: strings.TrimSpace(rest)}
	}
	s := &staff{isAmbiguous: endings[len(tokens)].ways > 1}
	for at := len(tokens); at > 0; at = endings[at].from {
		s.employees = append(s.employees, endings[at].fits...)
	}
	return s
}

func (v *Vocabulary) staffIn(w *word) ([]int, error) {
	switch s := v.asStaff(w); {
	case s.unknown != "":
		return nil, fmt.Errorf("there is no employee %s", textfile.Quote(s.unknown))
	case s.isAmbiguous:
		return nil, fmt.Errorf("%s may name different employees; give each a cell, and a name or ID that nobody else has", textfile.Quote(w.text))
	default:
		return s.employees, nil
	}
}
