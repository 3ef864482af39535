// Package files reads instances and rosters in whichever format their content
// shows, and writes rosters in the format that a file's extension names.
package files

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/asapxml"
	"github.com/elkroster/elkroster/asapxml/plaintext"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/constraint/wardfile"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// Instance is a problem from any source.
type Instance struct {
	Name   string
	Period *roster.Period
	Rules  []constraint.Rule
	// Warnings are the reader's, about the instance and the rosters that have been read for it.
	Warnings []string

	// edition is the path of the instance in XML, if it may have one.
	edition, id string
	schema      asapxml.Schema
}

// firstSign returns the first character of a text that is not space.
func firstSign(text string) string {
	text = strings.TrimSpace(text)
	return text[:min(1, len(text))]
}

var sectionLine = regexp.MustCompile(`(?im)^\s*SECTION_\w*[\s,]*(#.*)?$`)

// ReadInstance reads an instance file: XML if it starts like it, the text edition if it has a SECTION_
// line, and otherwise a ward file.
func ReadInstance(path string) (*Instance, error) {
	return textfile.ReadFile(path, func(r io.Reader) (*Instance, error) { return Read(r, path) })
}

// Read is [ReadInstance] on a file that is open.
func Read(r io.Reader, path string) (*Instance, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, err
	}
	read := readWard
	if firstSign(text) == "<" {
		read = readXML
	} else if sectionLine.MatchString(text) {
		read = readText
	}
	inst, err := read(textfile.Reader(text), path)
	if err != nil {
		return nil, err
	}
	inst.Name = cmp.Or(inst.Name, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
	inst.Warnings = inFile(path, inst.Warnings)
	return inst, nil
}

func inFile(path string, warnings []string) (placed []string) {
	for _, warning := range warnings {
		if rest, hasLine := strings.CutPrefix(warning, "line "); hasLine && strings.HasPrefix(strings.TrimLeft(rest, "0123456789"), ":") {
			placed = append(placed, path+":"+rest)
		} else {
			placed = append(placed, path+": "+warning)
		}
	}
	return placed
}

func readWard(r io.Reader, _ string) (*Instance, error) {
	w, err := wardfile.Read(r)
	if err != nil {
		return nil, err
	}
	return &Instance{Name: w.Name, Period: w.Period, Rules: w.Rules, Warnings: w.Warnings}, nil
}

func readXML(r io.Reader, path string) (*Instance, error) {
	x, err := asapxml.Read(r)
	if err != nil {
		return nil, err
	}
	return &Instance{x.ID, x.Period, x.Rules, x.Warnings, path, x.ID, x.Schema}, nil
}

// readText looks for the XML edition beside the file, and otherwise expects it there under its usual name.
func readText(r io.Reader, path string) (*Instance, error) {
	t, err := plaintext.Read(r)
	if err != nil {
		return nil, err
	}
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	inst := &Instance{Period: t.Period, Rules: t.Rules, Warnings: t.Warnings, edition: stem + ".ros"}
	if _, err := os.Stat(inst.edition); err != nil {
		if _, err := os.Stat(stem + ".xml"); err == nil {
			inst.edition = stem + ".xml"
		}
	}
	return inst, nil
}

// Compile refuses an instance that would take more than so many bytes to solve.
func (inst *Instance) Compile(mostBytes int64) (*constraint.Objective, error) {
	if _, err := constraint.Vet(inst.Period, mostBytes, inst.Rules...); err != nil {
		return nil, err
	}
	return constraint.New(inst.Period, inst.Rules...)
}

// ReadRoster reads a roster of the instance: XML or JSON if it starts like one, and otherwise a sheet.
func (inst *Instance) ReadRoster(path string) (*roster.Roster, error) {
	return textfile.ReadFile(path, func(r io.Reader) (*roster.Roster, error) {
		found, notices, err := textfile.ReadRoster(r, func(text string) (found *roster.Roster, notices []string, err error) {
			switch {
			case firstSign(text) == "<":
				found, err = asapxml.ReadRoster(textfile.Reader(text), inst.Period)
			case firstSign(text) == "{":
				found, err = report.ReadJSON(textfile.Reader(text), inst.Period)
			default:
				return report.ReadSheet(textfile.Reader(text), inst.Period)
			}
			return found, nil, err
		})
		inst.Warnings = append(inst.Warnings, inFile(path, notices)...)
		return found, err
	})
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// CheckExtension returns an error unless the path names a format.
func CheckExtension(path string) error {
	if !slices.Contains([]string{".roster", ".csv", ".tsv", ".txt", ".json", ".html"}, extension(path)) {
		return fmt.Errorf("the name %q does not end in .roster, .csv, .tsv, .txt, .json or .html", path)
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
		case ".tsv", ".txt":
			return report.WriteGrid(w, rep.Roster())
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
	if inst.schema == asapxml.Schema24 || inst.edition == "" {
		return inst.id
	}
	from, fromErr := filepath.Abs(filepath.Dir(path))
	to, toErr := filepath.Abs(inst.edition)
	relative, err := filepath.Rel(from, to)
	if cmp.Or(fromErr, toErr, err) != nil {
		return filepath.Base(inst.edition)
	}
	return filepath.ToSlash(relative)
}
