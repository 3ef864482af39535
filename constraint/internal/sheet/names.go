package sheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
)

// names finds IDs as people and spreadsheets write them.
type names struct {
	kind  string
	ids   []string
	exact map[string]int
	// loose has the IDs under each of their guises, and aliases under what else they are called.
	loose, aliases map[string][]int
	// areChanged says that a spreadsheet may take some ID for a number, a time or a date.
	areChanged bool
	// aliasesFirst lets an alias outrank an ID that is spelled alike.
	aliasesFirst bool
	// escaped says that an apostrophe in front was put there by the writer of CSV.
	escaped bool
}

// match is the IDs that a text may be.
type match struct {
	fits    []int
	isAlias bool
}

func newNames(kind string, ids []string) *names {
	n := &names{kind: kind, ids: ids, exact: map[string]int{}, loose: map[string][]int{}, aliases: map[string][]int{}}
	for i, id := range ids {
		n.exact[id] = i
		changed := guises(folded(id), true)
		n.areChanged = n.areChanged || len(changed) > 0
		for _, guise := range append(changed, folded(id)) {
			n.loose[guise] = append(n.loose[guise], i)
		}
	}
	return n
}

func (n *names) addAlias(alias string, id int) {
	if key := folded(alias); key != "" && !slices.Contains(n.aliases[key], id) {
		n.aliases[key] = append(n.aliases[key], id)
	}
}

// aliasesCollide reports whether what one is called is another's ID.
func (n *names) aliasesCollide() bool {
	for alias, ids := range n.aliases {
		owners := n.loose[alias]
		if owners != nil && slices.ContainsFunc(ids, func(id int) bool { return !slices.Contains(owners, id) }) {
			return true
		}
	}
	return false
}

func (n *names) match(text string) match {
	bare := strings.TrimPrefix(text, "'")
	if n.aliasesFirst && n.aliases[folded(bare)] != nil {
		return match{n.aliases[folded(bare)], true}
	}
	spellings := [...]string{text, bare}
	if n.escaped {
		spellings[0], spellings[1] = bare, text
	}
	for _, id := range spellings {
		if i, ok := n.exact[id]; ok {
			return match{fits: []int{i}}
		}
	}
	key := folded(bare)
	fits := slices.Clone(n.loose[key])
	if n.areChanged {
		for _, guise := range guises(key, false) {
			fits = append(fits, n.loose[guise]...)
		}
	}
	if len(fits) == 0 {
		return match{n.aliases[key], true}
	}
	slices.Sort(fits)
	return match{fits: slices.Compact(fits)}
}

// one returns the only ID that fits a text.
func (n *names) one(text string, m match) (int, error) {
	switch {
	case len(m.fits) == 1:
		return m.fits[0], nil
	case len(m.fits) == 0:
		return 0, fmt.Errorf("there is no %s %s", n.kind, textfile.Quote(text))
	}
	cure := "write the ID as the instance does, in a column formatted as text"
	if m.isAlias {
		cure = "write the ID"
	}
	return 0, fmt.Errorf("%s may be %s %q or %q; %s", textfile.Quote(text), n.kind, n.ids[m.fits[0]], n.ids[m.fits[1]], cure)
}
