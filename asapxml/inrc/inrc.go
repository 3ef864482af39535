// Package inrc reads the instances of the First International Nurse Rostering Competition (2010), in XML and as
// text, and reads and writes its solutions.
//
// A roster scores as the competition's best known values do, and violations carry the names of the format's rules.
// Cover is exact and hard. Each request is charged at its own weight.
package inrc

import (
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/asapxml/internal/xmltree"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

type node = xmltree.Node

// Instance is a rostering problem from a file.
type Instance struct {
	// ID is the name that the file gives itself.
	ID string
	// Period holds the dates, shift types and employees.
	Period *roster.Period
	// Rules are the file's rules, to which more may be appended.
	Rules []constraint.Rule
	// Warnings are about what the file states but is never charged, each with its line.
	Warnings []string
}

var signs = regexp.MustCompile(`(?m)^\s*SCHEDULING_PERIOD\b|<(\w+:)?(SingleAssignmentPerDay|UnwantedPatterns|PatternEntries)\b|competition\.xsd["']`)

// Is reports whether the text of an instance is in this format.
func Is(text string) bool { return signs.MatchString(text) }

// ReadFile is [Read] on a file, whose name it puts into errors.
func ReadFile(path string) (*Instance, error) { return textfile.ReadFile(path, Read) }

// Read reads an instance in either edition. An error about the input is a [*roster.ParseError].
func Read(r io.Reader) (*Instance, error) {
	root, err := parse(r, "SchedulingPeriod", instanceSections)
	if err != nil {
		return nil, err
	}
	w := &ward{root: root, terms: map[string][]constraint.Term{}}
	id := root.Child("@ID").Text()
	root.Skip("@OrganisationID", "@noNamespaceSchemaLocation", "Skills")
	if w.readPeriod(); root.Err() == nil {
		w.readCover()
		w.readContracts()
		w.readRequests()
		root.RefuseUnread()
	}
	if root.Err() != nil {
		return nil, root.Err()
	}
	for _, name := range w.names {
		w.rules = append(w.rules, constraint.FromTerms(name, w.terms[name]...))
	}
	return &Instance{id, w.Period, slices.Clip(w.rules), root.Warnings()}, nil
}

// parse returns the tree of an XML file, or the same tree for a text file.
func parse(r io.Reader, name string, sections map[string]section) (*node, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, err
	}
	if !strings.HasPrefix(strings.TrimSpace(text), "<") {
		return parseText(text, name, sections)
	}
	root, err := xmltree.Parse(textfile.Reader(text))
	if err == nil && !root.Is(name) {
		root.Fail("the root should be <%s>", name)
		err = root.Err()
	}
	return root, err
}
