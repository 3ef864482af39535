// Package asapxml reads the XML instances of the Nottingham employee scheduling
// benchmarks and lowers them into rules, and reads and writes their .roster files.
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
	"strings"

	"github.com/elkroster/elkroster/asapxml/internal/xmltree"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// Schema is a version of the instance format.
type Schema string

// The schemas that are read.
const (
	Schema24 Schema = "2.4"
	Schema30 Schema = "3.0"
)

// Instance is a rostering problem from a file.
type Instance struct {
	// ID is the name that the file gives itself, and may be empty.
	ID string
	// Schema is the file's format.
	Schema Schema
	// Period holds the dates, shift types, employees and fixed cells.
	Period *roster.Period
	// Rules are the file's rules, to which more may be appended.
	Rules []constraint.Rule
	// Warnings are about what the file states but is never charged, each with its line.
	Warnings []string
}

// ReadFile is [Read] on a file, whose name it puts into errors.
func ReadFile(path string) (*Instance, error) { return textfile.ReadFile(path, Read) }

// Read reads an instance in schema 2.4 or 3.0, as its content shows. An error about
// the input is a [*roster.ParseError].
func Read(r io.Reader) (*Instance, error) {
	root, err := xmltree.Parse(r)
	if err != nil {
		return nil, err
	}
	if !root.Is("SchedulingPeriod") {
		root.Fail("this is not an instance, whose root is <SchedulingPeriod>")
		return nil, root.Err()
	}
	schema := schemaOf(root)
	w := newWard(root, schema)
	if schema == Schema24 {
		readSchema2(w)
	} else {
		readSchema3(w)
	}
	return w.finish(schema)
}

// schemaOf goes by the elements that only one schema has, and failing those by the
// name of the schema's file.
func schemaOf(root *node) Schema {
	only24 := []string{"Colour", "HoursWorked", "SchedulingHistory", "PreAssignments", "FrozenDays", "DayOffRequestsBetweenDates", "@holiday", "@working"}
	for _, rule := range contractRules() {
		only24 = append(only24, rule.element)
	}
	only30 := []string{"CoverWeights", "FixedAssignments", "Patterns", "Workload", "MaxSeq", "MinSeq", "MaxTot", "MinTot", "Duration", "Color"}
	location := firstText(root, "@noNamespaceSchemaLocation", "@schemaLocation")
	names24 := strings.Contains(location[strings.LastIndexAny(location, `/\`)+1:], "2.4")
	has24, has30 := root.Contains(only24...), root.Contains(only30...)
	if root.Child("MasterWeights") != nil || has24 && !has30 || names24 && has24 == has30 {
		return Schema24
	}
	return Schema30
}
