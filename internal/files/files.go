// Package files reads instances and rosters in whichever format their content
// shows, and writes rosters in the format that a file's extension names.
package files

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/asapxml"
	"github.com/elkroster/elkroster/asapxml/plaintext"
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

	path, id string
	schema   asapxml.Schema
}

// firstSign returns the first character of a text that is not space.
func firstSign(text string) string {
	text = strings.TrimSpace(text)
	return text[:min(1, len(text))]
}

// ReadInstance reads an instance file: XML if it starts like it, and otherwise the text edition.
func ReadInstance(path string) (*Instance, error) {
	return textfile.ReadFile(path, func(r io.Reader) (*Instance, error) {
		text, err := textfile.Read(r)
		if err != nil {
			return nil, err
		}
		name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
		if firstSign(text) == "<" {
			x, err := asapxml.Read(textfile.Reader(text))
			if err != nil {
				return nil, err
			}
			return &Instance{cmp.Or(x.ID, name), x.Period, x.Rules, path, x.ID, x.Schema}, nil
		}
		t, err := plaintext.Read(textfile.Reader(text))
		if err != nil {
			return nil, err
		}
		return &Instance{Name: name, Period: t.Period, Rules: t.Rules, path: path}, nil
	})
}

// ReadRoster reads a roster of the instance: XML or JSON if it starts like one, and otherwise CSV.
func (inst *Instance) ReadRoster(path string) (*roster.Roster, error) {
	return textfile.ReadFile(path, func(r io.Reader) (*roster.Roster, error) {
		text, err := textfile.Read(r)
		switch {
		case err != nil:
			return nil, err
		case firstSign(text) == "<":
			return asapxml.ReadRoster(textfile.Reader(text), inst.Period)
		case firstSign(text) == "{":
			return report.ReadJSON(textfile.Reader(text), inst.Period)
		}
		return report.ReadCSV(textfile.Reader(text), inst.Period)
	})
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// CheckExtension returns an error unless the path names a format.
func CheckExtension(path string) error {
	if !slices.Contains([]string{".roster", ".csv", ".json", ".html"}, extension(path)) {
		return fmt.Errorf("the name %q does not end in .roster, .csv, .json or .html", path)
	}
	return nil
}

// Write saves a report on one of the instance's rosters.
func (inst *Instance) Write(path string, rep *report.Report) error {
	return WriteAtomically(path, func(w io.Writer) error {
		switch extension(path) {
		case ".roster":
			return asapxml.WriteRoster(w, rep.Roster(), asapxml.Header{Schema: inst.schema, Instance: inst.reference(path), Penalty: rep.Score().Penalty})
		case ".csv":
			return report.WriteCSV(w, rep.Roster())
		case ".json":
			return rep.WriteJSON(w)
		case ".html":
			return rep.WriteHTML(w)
		}
		return CheckExtension(path)
	})
}

// reference is how a .roster file at path names the instance.
func (inst *Instance) reference(path string) string {
	if inst.schema == asapxml.Schema24 || inst.path == "" {
		return inst.id
	}
	from, fromErr := filepath.Abs(filepath.Dir(path))
	to, toErr := filepath.Abs(inst.path)
	relative, err := filepath.Rel(from, to)
	if cmp.Or(fromErr, toErr, err) != nil {
		return filepath.Base(inst.path)
	}
	return filepath.ToSlash(relative)
}
