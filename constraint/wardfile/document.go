package wardfile

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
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

// document keeps the first fault, so that reading can go straight on after one.
type document struct {
	err    error
	items  int
	isJSON bool
}

// value is a node, and the key that it stands under. Without a node it is absent, and reads as a zero value.
type value struct {
	*document
	node *yaml.Node
	key  string
}

var (
	yamlError = regexp.MustCompile(`(?s)^yaml: (?:line (\d+): )?(.*)`)
	// JSON may escape a slash, and write a rare character as two escapes. YAML has neither.
	jsonEscapes = regexp.MustCompile(`\\[\\/]|\\u[dD][89abAB]..\\u[dD][c-fC-F]..`)
)

func parse(text string) (value, error) {
	if len(text) > maxBytes {
		return value{}, textfile.Errorf(0, "a ward file is limited to %d MiB", maxBytes>>20)
	}
	isJSON := json.Valid([]byte(text))
	if isJSON {
		text = jsonEscapes.ReplaceAllStringFunc(strings.ReplaceAll(text, "\t", " "), unescape)
	}
	var first, second yaml.Node
	decoder := yaml.NewDecoder(strings.NewReader(text))
	err := decoder.Decode(&first)
	if errors.Is(err, io.EOF) {
		return value{}, textfile.Errorf(0, "the input has only comments")
	}
	if err == nil {
		if err = decoder.Decode(&second); err == nil && second.Content[0].Tag != "!!null" {
			return value{}, textfile.Errorf(second.Line, "a second document begins, but a ward file has one")
		}
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return value{}, syntaxError(text, err)
	}
	root := value{&document{isJSON: isJSON}, first.Content[0], ""}
	root.measure(0)
	return root, root.err
}

func unescape(escapes string) string {
	var joined string
	if escapes == `\\` || json.Unmarshal([]byte(`"`+escapes+`"`), &joined) != nil {
		return escapes
	}
	return joined
}

// syntaxError adds the cure for the usual slips.
func syntaxError(text string, err error) error {
	match := yamlError.FindStringSubmatch(err.Error())
	if match == nil {
		return textfile.Errorf(0, "bad YAML: %w", err)
	}
	line, _ := strconv.Atoi(match[1])
	if anchor, unknown := strings.CutPrefix(match[2], "unknown anchor '"); unknown {
		before, _, _ := strings.Cut(text, "*"+strings.TrimSuffix(anchor, "' referenced"))
		line = 1 + strings.Count(before, "\n")
	}
	return textfile.Errorf(max(line, 1), `bad YAML here or just below: %s; indent with spaces, close each bracket, and put "-", "*" and text with a colon in quotes`, match[2])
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
		value{v.document, v.node.Alias, ""}.measure(depth + 1)
	case v.isJSON && v.node.Tag == "!!null":
		v.node.Value = "" // only in YAML may it be an ID
	default:
		for _, child := range v.node.Content {
			value{v.document, child, ""}.measure(depth + 1)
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
	v.err = textfile.Errorf(v.node.Line, "%w", cause)
}

func (v value) child(n *yaml.Node, key string) value {
	return value{v.document, cmp.Or(n.Alias, n), key}
}

func (v value) isMapping() bool { return v.node != nil && v.node.Kind == yaml.MappingNode }

// isBlank is true where nothing stands after a key.
func (v value) isBlank() bool {
	return v.node == nil || v.node.Kind == yaml.ScalarNode && v.node.Value == "" && v.node.Style == 0
}

// list takes a single value for a list of one.
func (v value) list() (items []value) {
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

// fields is a mapping whose keys are known words.
type fields struct {
	value
	pairs []pair
}

func (v value) fields(keys []string) fields {
	f := fields{v, v.pairs()}
	for _, p := range f.pairs {
		if !slices.Contains(keys, p.key.text()) {
			p.key.unknown("key", keys)
		}
	}
	return f
}

func (f fields) get(key string) value {
	for _, p := range f.pairs {
		if p.value.key == key {
			return p.value
		}
	}
	return value{f.document, nil, key}
}

func (f fields) has(key string) bool { return f.get(key).node != nil }

func (f fields) need(key string) value {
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
