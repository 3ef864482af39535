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
	"github.com/elkroster/elkroster/asapxml/inrc"
	"github.com/elkroster/elkroster/asapxml/inrc2"
	"github.com/elkroster/elkroster/asapxml/plaintext"
	"github.com/elkroster/elkroster/asapxml/rotating"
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
	// Inputs are the files that state the instance, which no output may replace.
	Inputs []string
	// Teams and StatedName are a ward file's.
	Teams      map[string][]string
	StatedName string

	// named are the files that a ward file names.
	named []string
	// kept has the file that stands in for each path that could not be written.
	kept map[string]string
	// edition is the path of the instance in XML, if it may have one.
	edition, id string
	schema      asapxml.Schema
	// At most one of these is set, for an instance of the first or the second competition.
	first  *inrc.Instance
	second *inrc2.Instance
}

// firstSign returns the first character of a text that is not space.
func firstSign(text string) string {
	text = strings.TrimSpace(text)
	return text[:min(1, len(text))]
}

var sectionLine = regexp.MustCompile(`(?im)^\s*SECTION_\w*[\s,]*(#.*)?$`)

// ReadInstance reads an instance file: one of INRC-2010 if it has that format's words, XML if it starts like it, the
// text edition if it has a SECTION_ line, a rotating rota if it sets that format's names, and otherwise a ward file.
// What is no file may name an instance of INRC-II.
func ReadInstance(path string) (*Instance, error) {
	ward := readWard
	switch info, err := os.Stat(path); {
	case err == nil && info.Mode().IsRegular():
		ward = readWardFile
	case (err != nil || info.IsDir()) && inrc2.IsName(path):
		return readSecond(path)
	case err == nil && info.IsDir() && len(datasetFiles(path)) > 0:
		return nil, fmt.Errorf("%s: %w", path, howToName(path))
	}
	inst, err := textfile.ReadFile(path, func(r io.Reader) (*Instance, error) { return readAny(r, path, ward) })
	if err != nil {
		return nil, err
	}
	inst.Inputs = append([]string{path}, inst.named...)
	return inst, nil
}

// Read is [ReadInstance] on a file that is open. It opens no other.
func Read(r io.Reader, path string) (*Instance, error) { return readAny(r, path, readWard) }

func readAny(r io.Reader, path string, read func(io.Reader, string) (*Instance, error)) (*Instance, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, err
	}
	switch {
	case inrc.Is(text):
		read = readFirst
	case firstSign(text) == "<":
		read = readXML
	case sectionLine.MatchString(text):
		read = readText
	case rotating.Is(text):
		read = readRotating
	}
	inst, err := read(textfile.Reader(text), path)
	if err != nil && datasetWords.MatchString(text) {
		return nil, textfile.Errorf(0, "%w", howToName(filepath.Dir(path)))
	}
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

func readWard(r io.Reader, _ string) (*Instance, error) { return ofWard(wardfile.Read(r)) }

// readWardFile reads a file once more, by its path, so that it can name others.
func readWardFile(_ io.Reader, path string) (*Instance, error) {
	return ofWard(wardfile.ReadFile(path))
}

func ofWard(w *wardfile.Ward, err error) (*Instance, error) {
	if err != nil {
		return nil, err
	}
	return &Instance{Name: w.Name, Period: w.Period, Rules: w.Rules, Warnings: w.Warnings, named: w.Files, Teams: w.Teams, StatedName: w.Name}, nil
}

func readRotating(r io.Reader, _ string) (*Instance, error) {
	in, err := rotating.Read(r)
	if err != nil {
		return nil, err
	}
	return &Instance{Period: in.Period, Rules: in.Rules}, nil
}

func readXML(r io.Reader, path string) (*Instance, error) {
	x, err := asapxml.Read(r)
	if err != nil {
		return nil, err
	}
	return &Instance{Name: x.ID, Period: x.Period, Rules: x.Rules, Warnings: x.Warnings, edition: path, id: x.ID, schema: x.Schema}, nil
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

// Ward returns what any instance has.
func (inst *Instance) Ward() *wardfile.Ward {
	return &wardfile.Ward{Name: inst.Name, Period: inst.Period, Rules: inst.Rules, Warnings: inst.Warnings, Teams: inst.Teams, Files: inst.named}
}

// Compile refuses an instance that would take more than so many bytes to solve.
func (inst *Instance) Compile(mostBytes int64) (*constraint.Objective, error) {
	if _, err := constraint.Vet(inst.Period, mostBytes, inst.Rules...); err != nil {
		return nil, err
	}
	return constraint.New(inst.Period, inst.Rules...)
}

// ReadRoster reads a roster of the instance: XML or JSON if it starts like one, a competition's solution if it has
// that format's words, and otherwise a sheet. A folder holds the weeks of an instance of INRC-II.
func (inst *Instance) ReadRoster(path string) (*roster.Roster, error) {
	if inst.second != nil && IsFolder(path) {
		return inst.readWeeks(path)
	}
	return textfile.ReadFile(path, func(r io.Reader) (*roster.Roster, error) {
		found, notices, err := textfile.ReadRoster(r, func(text string) (found *roster.Roster, notices []string, err error) {
			switch {
			case inst.first != nil && inrc.IsSolution(text):
				found, err = inst.readSolution(text)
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

// GoOnFrom adds the rosters of earlier periods. Those without dates are given oldest first.
func (inst *Instance) GoOnFrom(paths ...string) error {
	next := inst.Period.Date(0)
	for _, path := range slices.Backward(paths) {
		found, err := textfile.ReadFile(path, func(r io.Reader) (*roster.Roster, error) {
			found, notices, err := report.ReadEarlier(r, inst.Period, next)
			inst.Warnings = append(inst.Warnings, inFile(path, notices)...)
			return found, err
		})
		if err != nil {
			return err
		}
		inst.Rules, inst.Inputs, next = append(inst.Rules, constraint.After(found)), append(inst.Inputs, path), found.Period().Date(0)
	}
	return nil
}
