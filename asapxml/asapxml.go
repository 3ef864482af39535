// Package asapxml reads the XML instances of the Nottingham employee scheduling
// benchmarks, and lowers them into rules.
//
//	inst, err := asapxml.ReadFile("ward.ros")
//	obj, err := constraint.New(inst.Period, inst.Rules...)
//
// A roster then scores as it does in the benchmark authors' own evaluator, quirks
// included, and violations carry the names of the format's rules. Anything in a
// file that the reader does not know is an error, so no rule is dropped unseen.
package asapxml

import (
	"io"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/internal/xmltree"
	"github.com/elkroster/elkroster/roster"
)

// Instance is a rostering problem from a file.
type Instance struct {
	// ID is the name that the file gives itself, and may be empty.
	ID string
	// Period holds the dates, shift types, employees and fixed cells.
	Period *roster.Period
	// Rules are the file's rules, to which more may be appended.
	Rules []constraint.Rule
}

// ReadFile is [Read] on a file, whose name it puts into errors.
func ReadFile(path string) (*Instance, error) { return textfile.ReadFile(path, Read) }

// Read reads an instance in schema 2.4. An error about the input is a
// [*roster.ParseError].
func Read(r io.Reader) (*Instance, error) {
	root, err := xmltree.Parse(r)
	if err != nil {
		return nil, err
	}
	if !root.Is("SchedulingPeriod") {
		root.Fail("this is not an instance, whose root is <SchedulingPeriod>")
		return nil, root.Err()
	}
	w := newWard(root)
	readSchema2(w)
	return w.finish()
}
