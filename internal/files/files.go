// Package files reads instances and rosters in whichever format their content
// shows, and writes rosters in the format that a file's extension names.
package files

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/elkroster/elkroster/asapxml"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// Instance is a problem from any source.
type Instance struct {
	Name   string
	Period *roster.Period
	Rules  []constraint.Rule
}

// ReadInstance reads an instance file.
func ReadInstance(path string) (*Instance, error) {
	inst, err := asapxml.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return &Instance{cmp.Or(inst.ID, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))), inst.Period, inst.Rules}, nil
}

// ReadRoster reads a roster of the instance.
func (inst *Instance) ReadRoster(path string) (*roster.Roster, error) {
	return textfile.ReadFile(path, func(r io.Reader) (*roster.Roster, error) { return report.ReadCSV(r, inst.Period) })
}

type writer func(inst *Instance, rep *report.Report, w io.Writer) error

func writerFor(path string) (writer, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".csv":
		return func(_ *Instance, rep *report.Report, w io.Writer) error { return report.WriteCSV(w, rep.Roster()) }, nil
	case ".json":
		return func(_ *Instance, rep *report.Report, w io.Writer) error { return rep.WriteJSON(w) }, nil
	}
	return nil, fmt.Errorf("the name %q does not end in .csv or .json", path)
}

// CheckExtension returns an error unless the path names a format.
func CheckExtension(path string) error {
	_, err := writerFor(path)
	return err
}

// Write saves a report on one of the instance's rosters.
func (inst *Instance) Write(path string, rep *report.Report) error {
	write, err := writerFor(path)
	if err != nil {
		return err
	}
	return WriteAtomically(path, func(w io.Writer) error { return write(inst, rep, w) })
}
