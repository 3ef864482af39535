package rotating

import (
	"regexp"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
)

// deepest bounds the nesting of lists and sets.
const deepest = 4

// token is a word, a quoted text or a sign, and its line.
type token struct {
	text string
	line int
}

var tokenForm = regexp.MustCompile(`%[^\n]*|/\*(?s:.*?)\*/|"[^"\n]*"|-?\w+|\.\.|\n|\S`)

// value is a single one, or has the items of a list, a set or a matrix.
type value struct {
	token
	isList bool
	items  []value
}

// parser reads MiniZinc data.
type parser struct {
	tokens []token
	last   int // the line of the latest token
	err    error
}

// parse returns the value of each name.
func parse(text string) (map[string]value, error) {
	if len(text) > mostBytes {
		return nil, textfile.Errorf(0, "the file has more than %d bytes, which no rotating rota needs", mostBytes)
	}
	p, line := &parser{last: 1}, 1
	for _, word := range tokenForm.FindAllString(text, -1) {
		if word != "\n" && word[0] != '%' && !strings.HasPrefix(word, "/*") {
			p.tokens = append(p.tokens, token{word, line})
		}
		line += strings.Count(word, "\n")
	}
	values := map[string]value{}
	for len(p.tokens) > 0 {
		name := p.take()
		if _, twice := values[name.text]; twice {
			p.fail("%s is given twice", textfile.Quote(name.text))
		}
		p.expect("=")
		if values[name.text] = p.value(0); len(p.tokens) > 0 {
			p.expect(";")
		}
	}
	return values, p.err
}

func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = textfile.Errorf(p.last, format, args...)
	}
	p.tokens = nil
}

func (p *parser) take() (t token) {
	if len(p.tokens) == 0 {
		p.fail("the file ends in the middle of a value")
		return token{line: p.last}
	}
	t, p.tokens = p.tokens[0], p.tokens[1:]
	p.last = t.line
	return t
}

func (p *parser) skips(text string) bool {
	is := len(p.tokens) > 0 && p.tokens[0].text == text
	if is {
		p.take()
	}
	return is
}

func (p *parser) expect(text string) {
	if t := p.take(); t.text != text {
		p.fail("%q is expected in place of %s", text, textfile.Quote(t.text))
	}
}

func (p *parser) value(depth int) value {
	v := value{token: p.take()}
	switch {
	case depth > deepest:
		p.fail("lists lie more than %d deep", deepest)
	case v.text == "[":
		v.isList, v.items = true, p.items("]", depth)
	case v.text == "{":
		v.isList, v.items = true, p.items("}", depth)
	case p.skips("("): // array2d and the like, whose last argument has the entries
		arguments := append([]value{v}, p.items(")", depth)...)
		return arguments[len(arguments)-1]
	case p.skips(".."):
		v.text += ".." + p.take().text
	case strings.ContainsAny(v.text, "]}),;=|") && len(v.text) == 1:
		p.fail("a value is expected in place of %s", textfile.Quote(v.text))
	}
	return v
}

// items runs a matrix's rows together.
func (p *parser) items(end string, depth int) (items []value) {
	for isDue := true; p.err == nil && !p.skips(end); {
		switch {
		case p.skips(",") || p.skips("|"):
			isDue = true
		case isDue:
			items, isDue = append(items, p.value(depth+1)), false
		default:
			p.expect(end)
		}
	}
	return items
}
