package xmltree

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
)

// New returns the root of a tree that another edition of a format is read into, so that one reader serves all.
// Its messages name nodes without angle brackets.
func New(name string) *Node {
	return &Node{Name: name, line: 1, findings: &findings{places: map[string][]*Node{}, isBuilt: true}}
}

// Add returns a new last child.
func (n *Node) Add(name, text string, line int) *Node {
	child := &Node{Name: name, text: text, line: int32(line), findings: n.findings}
	if n.findings.nodes++; n.findings.nodes > MaxNodes {
		child.Fail("there are more values than the limit of %d", MaxNodes)
		return child
	}
	n.children = append(n.children, child)
	return child
}

// ParseJSON reads an object as a tree. Each item of a list becomes a child under the list's key.
func ParseJSON(text, name string) (*Node, error) {
	p := &jsonParser{Decoder: json.NewDecoder(strings.NewReader(text)), text: text, line: 1}
	p.UseNumber()
	holder := New("")
	err := p.value(holder, name, 0)
	if err == nil {
		if _, more := p.next(); !errors.Is(more, io.EOF) || len(holder.children) != 1 {
			err = errors.New("there is more than one object")
		}
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errors.New("the input ends early; is it cut short?")
	}
	if err != nil {
		return nil, textfile.Errorf(p.line, "bad JSON: %w", err)
	}
	return holder.children[0], holder.Err()
}

type jsonParser struct {
	*json.Decoder
	text         string
	offset, line int
}

func (p *jsonParser) next() (json.Token, error) {
	token, err := p.Token()
	end := max(p.offset, min(int(p.InputOffset()), len(p.text)))
	p.line, p.offset = p.line+strings.Count(p.text[p.offset:end], "\n"), end
	return token, err
}

func (p *jsonParser) value(parent *Node, name string, depth int) error {
	token, err := p.next()
	open, isNested := token.(json.Delim)
	switch {
	case err != nil || token == nil:
		return err
	case depth > MaxDepth:
		return fmt.Errorf("values are nested deeper than the limit of %d", MaxDepth)
	case !isNested:
		parent.Add(name, strings.TrimSpace(fmt.Sprint(token)), p.line)
		return nil
	case open == '{':
		parent = parent.Add(name, "", p.line)
	}
	for err == nil && p.More() {
		if open == '{' {
			token, err = p.next()
			name, _ = token.(string)
		}
		if err == nil {
			err = p.value(parent, name, depth+1)
		}
	}
	if err == nil {
		_, err = p.next()
	}
	return err
}
