package wardfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/elkroster/elkroster/internal/textfile"
)

// Limits on a document. Items are its values with aliases written out, and then the employees and dates that
// teams and ranges stand for.
const (
	maxBytes = 4 << 20
	maxDepth = 20
	maxItems = 5_000_000
)

const mostWarnings = 100

// document keeps the first fault, so that reading can go straight on after one.
type document struct {
	err       error
	warnings  []string
	items     int
	isJSON    bool
	lines     []string
	nullNames map[nullName]bool
	// cells are those of sheets that have become values. The line of such a value is minus its number here, from 1.
	cells []sheetCell
	// sheetEntries is how many have been made of those.
	sheetEntries int
}

// value is a node, and the key that it stands under. Without a node it is absent, and reads as a zero value.
type value struct {
	*document
	node  *yaml.Node
	key   string
	holds kind
}

// measure follows aliases, so that nothing after it can loop or take long.
func (v value) measure(depth int) {
	switch {
	case depth > maxDepth:
		v.fail("values are nested deeper than the limit of %d", maxDepth)
	case v.node.Style&yaml.TaggedStyle != 0 && !strings.HasPrefix(v.node.Tag, "!!"):
		v.fail("we do not support tags such as %s; put text that starts with ! in quotes", textfile.Quote(v.node.Tag))
	case !v.afford(1 + len(v.node.Value)/64):
	case v.node.Alias != nil:
		value{document: v.document, node: v.node.Alias}.measure(depth + 1)
	case v.isJSON && v.node.Tag == "!!null":
		v.node.Value = "" // only in YAML may it be an ID
	default:
		for _, child := range v.node.Content {
			value{document: v.document, node: child}.measure(depth + 1)
		}
	}
}

// afford books items, and reports whether to go on.
func (v value) afford(items int) bool {
	if v.items += items; v.items > maxItems {
		v.fail("with aliases, teams and ranges written out, the file passes the limit of %d items", maxItems)
	}
	return v.err == nil
}

func (v value) fail(format string, args ...any) {
	if v.err != nil || v.node == nil {
		return
	}
	cause := fmt.Errorf(format, args...)
	if v.key != "" {
		cause = fmt.Errorf("%s: %w", v.key, cause)
	}
	line, cell := v.locate(v.node.Line)
	v.err = textfile.Errorf(line, "%s%w", cell, cause)
}

// locate returns the line of the ward that a value's stands for, and what a message about a sheet's cell begins with.
func (d *document) locate(line int) (inWard int, cell string) {
	if line >= 0 {
		return line, ""
	}
	return d.cells[-line-1].line, d.cells[-line-1].String() + ": "
}

// where words a value's line.
func (d *document) where(line int) string {
	if line < 0 {
		return "in " + d.cells[-line-1].String()
	}
	return fmt.Sprint("on line ", line)
}

func (d *document) warnOn(line int, text string) {
	switch line, cell := d.locate(line); {
	case len(d.warnings) < mostWarnings:
		d.warnings = append(d.warnings, fmt.Sprintf("line %d: %s%s", line, cell, text))
	case len(d.warnings) == mostWarnings:
		d.warnings = append(d.warnings, fmt.Sprintf("there are more warnings than these %d", mostWarnings))
	}
}

func (v value) warn(format string, args ...any) {
	if v.err == nil {
		v.warnOn(v.node.Line, v.key+": "+fmt.Sprintf(format, args...))
	}
}

func (v value) child(n *yaml.Node, key string) value {
	return value{v.document, cmp.Or(n.Alias, n), key, v.holds}
}

func (v value) isMapping() bool { return v.node != nil && v.node.Kind == yaml.MappingNode }

// isBlank is true where nothing stands after a key, or null.
func (v value) isBlank() bool {
	return v.node == nil || v.isNull() || v.node.Kind == yaml.ScalarNode && v.node.Value == "" && v.node.Style == 0
}

// list takes a single value for a list of one, and leaves out nulls.
func (v value) list() []value { return slices.DeleteFunc(v.sequence(), value.isNull) }

// sequence is list for one in which each place counts.
func (v value) sequence() (items []value) {
	if v.isBlank() {
		return nil
	}
	if v.node.Kind != yaml.SequenceNode {
		return []value{v}
	}
	for _, n := range v.node.Content {
		items = append(items, v.child(n, v.key))
	}
	return items
}

// some is list for one that must not be empty, if it is there.
func (v value) some() []value {
	items := v.list()
	if len(items) == 0 {
		v.fail("the list is empty")
	}
	return items
}

// pair is a key and its value.
type pair struct {
	key value
	value
}

// pairs returns a mapping's, and then those that it merges in with << and does not replace.
func (v value) pairs() (pairs []pair) {
	if v.isBlank() {
		return nil
	}
	if !v.isMapping() {
		v.fail(`it needs keys and values, as in "key: value"`)
		return nil
	}
	var merged []pair
	lines := map[string]int{}
	for i := 0; i < len(v.node.Content) && v.err == nil; i += 2 {
		key := v.child(v.node.Content[i], v.key)
		p := pair{key, v.child(v.node.Content[i+1], key.text())}
		if line, twice := lines[key.text()]; twice {
			key.fail("%s is already given, on line %d", textfile.Quote(key.text()), line)
		}
		if lines[key.text()] = key.node.Line; key.node.Tag != "!!merge" {
			pairs = append(pairs, p)
			continue
		}
		for _, source := range p.list() {
			merged = append(merged, source.pairs()...)
		}
	}
	for _, p := range merged {
		if _, replaced := lines[p.key.text()]; !replaced {
			pairs, lines[p.key.text()] = append(pairs, p), 0
		}
	}
	return pairs
}

// given is pairs without those that are null.
func (v value) given() []pair { return slices.DeleteFunc(v.pairs(), pair.isNull) }

// fields is a mapping whose keys are known words.
type fields struct {
	value
	pairs, nulls []pair
}

func (v value) fields(keys []string) fields {
	f := fields{value: v}
	all := v.pairs()
	checkKeys(all, keys)
	for _, p := range all {
		p.holds = kindUnder[p.value.key]
		if p.isNull() {
			f.nulls = append(f.nulls, p)
		} else {
			f.pairs = append(f.pairs, p)
		}
	}
	return f
}

func checkKeys(pairs []pair, keys []string) {
	for _, p := range pairs {
		if !slices.Contains(keys, p.key.text()) {
			p.key.unknown("key", keys)
		}
	}
}

func (f fields) get(key string) value {
	for _, p := range f.pairs {
		if p.value.key == key {
			return p.value
		}
	}
	return value{document: f.document, key: key}
}

func (f fields) has(key string) bool { return f.get(key).node != nil }

// need takes null for an empty value.
func (f fields) need(key string) value {
	if null := (fields{value: f.value, pairs: f.nulls}).get(key); null.node != nil {
		return null
	}
	if !f.has(key) {
		f.fail("%q is missing", key)
	}
	return f.get(key)
}

// either fails unless exactly one of two keys is there, and reports whether that is the first.
func (f fields) either(first, second string) bool {
	if f.has(first) == f.has(second) {
		f.fail("it needs either %q or %q", first, second)
	}
	return f.has(first)
}
