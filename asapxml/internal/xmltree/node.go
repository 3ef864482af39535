package xmltree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
)

// Line returns the line on which the node starts.
func (n *Node) Line() int {
	if n == nil {
		return 0
	}
	return int(n.line)
}

func (n *Node) label(name string) string {
	if n.findings.isBuilt {
		return strings.TrimPrefix(name, "@")
	}
	if attribute, ok := strings.CutPrefix(name, "@"); ok {
		return "attribute " + attribute
	}
	return "<" + name + ">"
}

// Fail records a fault in the node, unless the document has one already.
func (n *Node) Fail(format string, args ...any) {
	if n != nil && n.findings.fault == nil {
		n.findings.fault = textfile.Errorf(n.Line(), "%s: %w", n.label(n.Name), fmt.Errorf(format, args...))
	}
}

// Err returns the document's first fault so far.
func (n *Node) Err() error { return n.findings.fault }

// Warn records that the node is read, but does not do what it seems to.
func (n *Node) Warn(format string, args ...any) {
	if n == nil || n.warned {
		return
	}
	f, text := n.findings, n.label(n.Name)+": "+fmt.Sprintf(format, args...)
	if f.places[text] == nil {
		f.warnings = append(f.warnings, text)
	}
	n.warned, f.places[text] = true, append(f.places[text], n)
}

// Warnings returns each of the document's once, with the first line that it is about.
func (n *Node) Warnings() (warnings []string) {
	for _, text := range n.findings.warnings {
		places := n.findings.places[text]
		if text = fmt.Sprintf("line %d: %s", places[0].line, text); len(places) > 1 {
			text += fmt.Sprintf(" (and %d more)", len(places)-1)
		}
		warnings = append(warnings, text)
	}
	return warnings
}

// All returns the children with any of the names, in order.
func (n *Node) All(names ...string) []*Node {
	if n == nil {
		return nil
	}
	var found []*Node
	for _, child := range n.children {
		if slices.Contains(names, child.Name) {
			child.seen = true
			found = append(found, child)
		}
	}
	return found
}

// Child returns the one child with any of the names, or nil. A second is a fault.
func (n *Node) Child(names ...string) *Node {
	found := n.All(names...)
	if len(found) == 0 {
		return nil
	}
	if len(found) > 1 {
		found[1].Fail("%s already has %s, on line %d", n.label(n.Name), n.label(found[0].Name), found[0].line)
	}
	return found[0]
}

// Need is [Node.Child] for a child whose absence is a fault.
func (n *Node) Need(names ...string) *Node {
	child := n.Child(names...)
	if child == nil && n != nil {
		labels := make([]string, len(names))
		for i, name := range names {
			labels[i] = n.label(name)
		}
		n.Fail("it lacks %s", strings.Join(labels, " or "))
	}
	return child
}

// Is reports whether the node is there and has the name.
func (n *Node) Is(name string) bool { return n != nil && n.Name == name }

// Skip marks the children with any of the names as having no effect.
func (n *Node) Skip(names ...string) {
	for _, child := range n.All(names...) {
		child.Ignore()
	}
}

// Ignore marks the node and all in it as having no effect.
func (n *Node) Ignore() {
	if n == nil {
		return
	}
	n.seen, n.textSeen = true, true
	for _, child := range n.children {
		child.Ignore()
	}
}

// Contains reports whether a node at any depth has one of the names. It marks
// nothing as read.
func (n *Node) Contains(names ...string) bool {
	return n != nil && slices.ContainsFunc(n.children, func(child *Node) bool {
		return slices.Contains(names, child.Name) || child.Contains(names...)
	})
}

// Size returns the number of nodes in the node, itself included.
func (n *Node) Size() int {
	if n == nil {
		return 0
	}
	size := 1
	for _, child := range n.children {
		size += child.Size()
	}
	return size
}

// RefuseUnread makes a fault of the first thing in the node that has been neither
// read nor ignored.
func (n *Node) RefuseUnread() {
	if n.text != "" && !n.textSeen {
		n.Fail("the text %s means nothing here", textfile.Quote(n.text))
	}
	for _, child := range n.children {
		if !child.seen {
			child.Fail("we do not support it in %s", n.label(n.Name))
		}
		child.RefuseUnread()
	}
}
