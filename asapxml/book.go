package asapxml

import (
	"slices"

	"github.com/elkroster/elkroster/constraint"
)

// maxWork bounds the days and elements that lowering may go through. Contracts
// are lowered once per employee, so a small file could otherwise ask for far more
// time and memory than its size suggests.
const maxWork = 400_000_000

// book gathers terms under the names of their rules.
type book struct {
	root  *node
	names []string
	terms map[string][]constraint.Term
	whole []constraint.Rule
	work  int
}

func (b *book) add(rule string, t constraint.Term) {
	if b.terms == nil {
		b.terms = map[string][]constraint.Term{}
	}
	if b.terms[rule] == nil {
		b.names = append(b.names, rule)
	}
	b.terms[rule] = append(b.terms[rule], t)
}

// afford books work that is about to be done, and reports whether to do it.
func (b *book) afford(n *node, work int) bool {
	if b.work += work; b.work > maxWork {
		n.Fail("applied to every employee and day, the rules up to here exceed the limit of %d rule-days", maxWork)
	}
	return b.root.Err() == nil
}

func (b *book) rules() []constraint.Rule {
	var rules []constraint.Rule
	for _, name := range b.names {
		rules = append(rules, constraint.FromTerms(name, b.terms[name]...))
	}
	// Without spare capacity, two appends by the caller cannot overwrite each other.
	return slices.Clip(append(rules, b.whole...))
}

const replaced = "a later one about the same thing replaces it, so it is never charged"

// lastWins keeps, for each key, the value put last, in the order of first mention.
type lastWins[K comparable, V any] struct {
	index  map[K]int
	values []V
	nodes  []*node
}

// put warns of the node that an earlier value came from.
func (l *lastWins[K, V]) put(n *node, key K, value V) {
	if i, ok := l.index[key]; ok {
		l.nodes[i].Warn(replaced)
		l.values[i], l.nodes[i] = value, n
		return
	}
	if l.index == nil {
		l.index = map[K]int{}
	}
	l.index[key], l.values, l.nodes = len(l.values), append(l.values, value), append(l.nodes, n)
}
