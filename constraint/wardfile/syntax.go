package wardfile

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"sort"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/elkroster/elkroster/internal/textfile"
)

// parse returns the root of a file's one document.
func parse(text string) (value, error) {
	if len(text) > maxBytes {
		return value{}, textfile.Errorf(0, "a ward file is limited to %d MiB", maxBytes>>20)
	}
	d := &document{isJSON: json.Valid([]byte(text)), lines: strings.Split(text, "\n"), nullNames: map[nullName]bool{}}
	if d.isJSON {
		text = jsonEscapes.ReplaceAllStringFunc(strings.ReplaceAll(text, "\t", " "), unescape)
	}
	s := load(text)
	if s.err != nil && !s.hasEnded {
		text = ease(text)
		s = load(text)
		restore(s.first)
	}
	switch {
	case s.hasEnded && s.err != nil:
		d.warnOn(slipLine(text, s), "from here on nothing is read, since the ward ended at a line of ---")
	case s.hasEnded && s.next != nil:
		d.warnOn(s.next.Line, "from here on nothing is read, since the ward ended at a line of ---; remove those lines to have it read")
	case s.err != nil:
		return value{}, syntaxError(text, s)
	case s.first == nil:
		return value{}, textfile.Errorf(0, "the input has only comments")
	case s.next != nil:
		return value{}, textfile.Errorf(s.next.Line, "a second document begins, but a ward file has one")
	}
	root := value{document: d, node: s.first.Content[0]}
	root.measure(0)
	return root, root.err
}

// stream is what the YAML module makes of a text, up to its second document that is not empty.
type stream struct {
	first, next *yaml.Node
	// hasEnded says that an empty document follows the first. Version 1 lets anything stand after that.
	hasEnded bool
	err      error
	// taken is how many bytes the module had asked for.
	taken int
}

func load(text string) (s stream) {
	input := strings.NewReader(text)
	for decoder := yaml.NewDecoder(input); s.next == nil; {
		node := new(yaml.Node)
		err := decoder.Decode(node)
		s.taken = len(text) - input.Len()
		switch {
		case errors.Is(err, io.EOF):
			return s
		case err != nil:
			s.err = err
			return s
		case node.Content[0].Tag == "!!null":
			s.hasEnded = s.first != nil
		case s.first == nil:
			s.first = node
		default:
			s.next = node
		}
	}
	return s
}

// JSON may escape a slash, and write a rare character as two escapes. YAML has neither.
var jsonEscapes = regexp.MustCompile(`\\[\\/]|\\u[dD][89abAB]..\\u[dD][c-fC-F]..`)

func unescape(escapes string) string {
	var joined string
	if escapes == `\\` || json.Unmarshal([]byte(`"`+escapes+`"`), &joined) != nil {
		return escapes
	}
	return joined
}

const spelledOut = "_elkroster-"

var (
	idleSpace   = regexp.MustCompile(`(?m)^[ \t\x{a0}]+(#|$)`)
	indentation = regexp.MustCompile(`(?m)^[ \x{a0}-]*(\w+:\x{a0}+)?`)
	slashes     = regexp.MustCompile(`(?m)^[ \t]*//`)
	directive   = regexp.MustCompile(`(?m)^%YAML[ \t]+1\.\d+`)
	anchor      = regexp.MustCompile(`[&*][\w./+\pL\pM\pN\pS’-]+`)
	rareSigns   = regexp.MustCompile(`[./+[:^ascii:]]+`)
	rareInHex   = regexp.MustCompile(spelledOut + `[0-9a-f]+_`)
)

// ease restates, line for line, what YAML 1.2 or an editor allows and the module does not. Rare signs in what may be
// an anchor are spelled out, which [restore] undoes where that was text after all.
func ease(text string) string {
	text = idleSpace.ReplaceAllString(text, "$1")
	text = indentation.ReplaceAllStringFunc(text, strings.NewReplacer("\u00a0", " ").Replace)
	text = slashes.ReplaceAllString(text, "#") // a comment in JSON
	text = directive.ReplaceAllString(text, "%YAML 1.1")
	return anchor.ReplaceAllStringFunc(text, func(name string) string {
		return rareSigns.ReplaceAllStringFunc(name, func(signs string) string { return spelledOut + hex.EncodeToString([]byte(signs)) + "_" })
	})
}

func restore(node *yaml.Node) {
	if node == nil {
		return
	}
	node.Value = restored(node.Value)
	for _, child := range node.Content {
		restore(child)
	}
}

func restored(text string) string {
	return rareInHex.ReplaceAllStringFunc(text, func(code string) string {
		signs, _ := hex.DecodeString(code[len(spelledOut) : len(code)-1])
		return string(signs)
	})
}

var yamlPlace = regexp.MustCompile(`^yaml: (line \d+: )?`)

// cures has, by a part of the module's message, what usually mends the slip.
var cures = [][2]string{
	{"tab character", "indent with spaces"},
	{"cannot start any token", `indent with spaces, and put text that starts with a sign in quotes`},
	{"alphabetic or numeric", `put "*" and text that starts with * or & in quotes`},
	{"end of stream", "close the quote"},
	{"',' or", "close each bracket, and put a comma between items"},
	{"node content", `close each bracket, and put "-" in quotes`},
	{"':'", "put a colon and a space after the key"},
	{"mapping values", "indent it like its neighbours, and put text with a colon in quotes"},
	{"sequence entries", `put "-" in quotes, or begin the list on a line of its own`},
	{"expected key", "indent it like its neighbours"},
	{"'-' indicator", "indent it like its neighbours, and begin each item with a dash"},
}

func syntaxError(text string, s stream) error {
	line := slipLine(text, s)
	// A quote that is left open runs on to the next one, and only there does the module fail.
	above := text[:endOfLine(text, line-1)]
	if open := load(above); open.err != nil && strings.Contains(open.err.Error(), "end of stream") {
		s, line = open, slipLine(above, open)
	}
	cause := restored(yamlPlace.ReplaceAllString(s.err.Error(), ""))
	for _, cure := range cures {
		if strings.Contains(cause, cure[0]) {
			cause += "; " + cure[1]
			break
		}
	}
	return textfile.Errorf(line, "bad YAML: %s", cause)
}

// slipLine returns the first line up to which the text fails as the whole does. The module itself names the line on
// which the block around the slip began.
func slipLine(text string, s stream) int {
	failure := func(lines int) string {
		// On the first line the module would name another place.
		if err := load("\n" + text[:endOfLine(text, lines)]).err; err != nil {
			return err.Error()
		}
		return ""
	}
	last := 1 + strings.Count(strings.TrimSuffix(text[:s.taken], "\n"), "\n")
	want, back := failure(last), 1
	for back < last && failure(last-back) == want {
		back *= 2
	}
	first := max(last-back, 0) + 1
	return first + sort.Search(last-back/2-first, func(i int) bool { return failure(first+i) == want })
}

// endOfLine returns the offset after so many lines.
func endOfLine(text string, lines int) (offset int) {
	for line := range strings.Lines(text) {
		if lines <= 0 {
			break
		}
		offset += len(line)
		lines--
	}
	return offset
}
