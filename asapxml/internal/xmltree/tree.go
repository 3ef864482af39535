// Package xmltree holds an XML document as a tree that remembers what has been
// read from it, so that nothing in a file is dropped unnoticed.
//
// Every method works on a nil node, which stands for something absent, and
// returns a zero value. The first fault is kept for [Node.Err], so readers can
// go straight on after one.
package xmltree

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
)

// Limits on a document.
const (
	MaxDepth = 100
	MaxNodes = 4_000_000
)

// Node is an element, or an attribute, whose name then starts with @.
type Node struct {
	// Name has no namespace.
	Name string

	text     string
	children []*Node
	findings *findings
	line     int32
	seen     bool
	textSeen bool
	warned   bool
}

// findings is a document's first fault, and the nodes that each of its warnings is about.
type findings struct {
	fault    error
	warnings []string
	places   map[string][]*Node
	// isBuilt says that the tree is not from XML, and has so many nodes.
	isBuilt bool
	nodes   int
}

// Parse reads a document and returns its root.
func Parse(r io.Reader) (*Node, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, err
	}
	p := parser{decoder: xml.NewDecoder(strings.NewReader(text)), names: map[string]string{}}
	p.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	p.open = []openNode{{Node: &Node{findings: &findings{places: map[string][]*Node{}}}}}
	for {
		line, _ := p.decoder.InputPos()
		token, err := p.decoder.Token()
		if errors.Is(err, io.EOF) {
			return p.root()
		}
		if err == nil {
			err = p.take(token, line)
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return nil, p.syntaxError(syntax)
		}
		if err != nil {
			return nil, textfile.Errorf(line, "%w", err)
		}
	}
}

type parser struct {
	decoder *xml.Decoder
	open    []openNode
	names   map[string]string
	nodes   int
}

type openNode struct {
	*Node
	content []byte
}

func (p *parser) take(token xml.Token, line int) error {
	top := &p.open[len(p.open)-1]
	switch t := token.(type) {
	case xml.StartElement:
		if len(p.open) > MaxDepth {
			return fmt.Errorf("elements are nested deeper than the limit of %d", MaxDepth)
		}
		if p.nodes += 1 + len(t.Attr); p.nodes > MaxNodes {
			return fmt.Errorf("there are more elements and attributes than the limit of %d", MaxNodes)
		}
		n := p.add(top.Node, t.Name.Local, line)
		for _, a := range t.Attr {
			if a.Name.Space != "xmlns" && a.Name.Local != "xmlns" {
				attr := p.add(n, "@"+a.Name.Local, line)
				attr.text = strings.TrimSpace(a.Value)
				// Those of other vocabularies, such as xml:lang, carry no rules.
				attr.seen, attr.textSeen = a.Name.Space != "", a.Name.Space != ""
			}
		}
		p.open = append(p.open, openNode{Node: n})
	case xml.CharData:
		if len(top.content) > 0 || strings.TrimSpace(string(t)) != "" {
			if len(p.open) == 1 {
				return errors.New("this is not XML: there is text outside the root element")
			}
			top.content = append(top.content, t...)
		}
	case xml.EndElement:
		top.text = strings.TrimSpace(string(top.content))
		p.open = p.open[:len(p.open)-1]
	}
	return nil
}

func (p *parser) add(parent *Node, name string, line int) *Node {
	if p.names[name] == "" {
		p.names[name] = name
	}
	n := &Node{Name: p.names[name], line: int32(line), findings: parent.findings}
	parent.children = append(parent.children, n)
	return n
}

func (p *parser) root() (*Node, error) {
	switch roots := p.open[0].children; len(roots) {
	case 0:
		return nil, textfile.Errorf(0, "the input has no XML element")
	case 1:
		return roots[0], nil
	default:
		return nil, textfile.Errorf(roots[1].Line(), "there is a second root element, <%s>", roots[1].Name)
	}
}

func (p *parser) syntaxError(e *xml.SyntaxError) error {
	if top := p.open[len(p.open)-1]; strings.Contains(e.Msg, "EOF") && top.Name != "" {
		return textfile.Errorf(e.Line, "the input ends inside <%s> of line %d; is it cut short?", top.Name, top.line)
	}
	return textfile.Errorf(e.Line, "bad XML: %s", e.Msg)
}
