package wardfile

import (
	"fmt"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// node is a part of a document that is being written. Nil leaves its key out.
type node = *yaml.Node

func word(text string) node { return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: text} }

// plain is never put in quotes.
func plain(text string) node { return &yaml.Node{Kind: yaml.ScalarNode, Value: text} }

func number[T int | int64](n T) node { return plain(strconv.FormatInt(int64(n), 10)) }

// unlessZero leaves out what the reader takes for granted.
func unlessZero[T comparable](x T, spell func(T) node) node {
	var zero T
	if x == zero {
		return nil
	}
	return spell(x)
}

func flag(isOn bool) node { return unlessZero(isOn, func(bool) node { return plain("true") }) }

// list stands on one line.
func list[T any](items []T, spell func(T) node) node {
	n := &yaml.Node{Kind: yaml.SequenceNode, Style: yaml.FlowStyle}
	for _, item := range items {
		n.Content = append(n.Content, spell(item))
	}
	return n
}

// compact writes a list of one without brackets.
func compact(list node) node {
	if len(list.Content) == 1 && list.Content[0].Kind == yaml.ScalarNode {
		return list.Content[0]
	}
	return list
}

// unlessEmpty is for a list or a mapping.
func unlessEmpty(n node) node {
	if len(n.Content) == 0 {
		return nil
	}
	return n
}

// lines gives each item of a list or a mapping its own.
func lines(n node) node {
	n.Style = 0
	return unlessEmpty(n)
}

type entry struct {
	key   string
	value node
}

// mapping stands on one line.
func mapping(entries ...entry) node {
	return with(&yaml.Node{Kind: yaml.MappingNode, Style: yaml.FlowStyle}, entries...)
}

func with(mapping node, entries ...entry) node {
	for _, e := range entries {
		if e.value != nil {
			mapping.Content = append(mapping.Content, word(e.key), e.value)
		}
	}
	return mapping
}

// fingerprint is equal for nodes that are written alike.
func fingerprint(n node, out *strings.Builder) {
	fmt.Fprintf(out, "%d %d %q", n.Kind, len(n.Content), n.Value)
	for _, child := range n.Content {
		fingerprint(child, out)
	}
}

// merger joins entries that differ only in one number, such as an employee or a day, into one with a list of those.
type merger struct {
	entries []merged
	places  map[string]int
}

type merged struct {
	node
	numbers []int
	spell   func([]int) entry
}

// add takes a nil spell for an entry that stays alone. One that comes twice with the same number is written twice.
func (m *merger) add(n node, number int, spell func([]int) entry) {
	var key strings.Builder
	fingerprint(n, &key)
	if i, known := m.places[key.String()]; known && spell != nil && m.entries[i].numbers[len(m.entries[i].numbers)-1] < number {
		m.entries[i].numbers = append(m.entries[i].numbers, number)
		return
	}
	if m.places == nil {
		m.places = map[string]int{}
	}
	m.places[key.String()], m.entries = len(m.entries), append(m.entries, merged{n, []int{number}, spell})
}

func (m *merger) list() node {
	return list(m.entries, func(e merged) node {
		if e.spell == nil {
			return e.node
		}
		return with(e.node, e.spell(e.numbers))
	})
}

// dayNumbers writes increasing numbers with the ranges that they make.
func dayNumbers(days []int) node {
	const shortest = 3
	var items []string
	for len(days) > 0 {
		length := min(2, len(days))
		for length < len(days) && days[length]-days[length-1] == days[1]-days[0] {
			length++
		}
		switch {
		case length < shortest:
			items, length = append(items, strconv.Itoa(days[0])), 1
		case days[1]-days[0] == 1:
			items = append(items, fmt.Sprintf("%d..%d", days[0], days[length-1]))
		default:
			items = append(items, fmt.Sprintf("%d..%d/%d", days[0], days[length-1], days[1]-days[0]))
		}
		days = days[length:]
	}
	return compact(list(items, plain))
}
