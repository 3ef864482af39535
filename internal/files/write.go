package files

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/asapxml"
	"github.com/elkroster/elkroster/constraint/report"
)

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// CheckExtension returns an error unless the path names a format of [Instance.Write], or one of the others.
func CheckExtension(path string, others ...string) error {
	known := slices.Concat([]string{".roster", ".csv", ".tsv", ".txt", ".xml", ".json"}, others)
	if !IsFolder(path) && !slices.Contains(append(known, ".html"), extension(path)) {
		return fmt.Errorf("the name %q does not end in %s or .html", path, strings.Join(known, ", "))
	}
	return nil
}

// IsFolder reports whether a path is a folder, or ends like one.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir() || path != "" && os.IsPathSeparator(path[len(path)-1])
}

// CheckOutput finds out early whether [Instance.Write] is likely to work.
func (inst *Instance) CheckOutput(path string) error {
	if err := inst.checkFormat(path); err != nil {
		return err
	}
	if IsFolder(path) {
		return inst.checkWeeks(path)
	}
	return CheckWritable(path, inst.Inputs...)
}

func (inst *Instance) checkFormat(path string) error {
	switch {
	case IsFolder(path) && inst.second == nil:
		return fmt.Errorf("cannot write %s: a folder is for the weeks of an instance of INRC-II", path)
	case !IsFolder(path) && extension(path) == ".xml" && inst.first == nil:
		return fmt.Errorf("cannot write %s: .xml is for a solution of INRC-2010; use .roster", path)
	}
	return nil
}

// WriteFile writes atomically, and to no input. It removes what an earlier call had to keep under another name, once there is a newer file.
func (inst *Instance) WriteFile(path string, write func(io.Writer) error) error {
	if err := checkNotInput(path, inst.Inputs); err != nil {
		return err
	}
	err := WriteAtomically(path, write)
	spare, isKept := errors.AsType[*keptError](err)
	if err != nil && !isKept {
		return err
	}
	if older, ok := inst.kept[path]; ok {
		_ = os.Remove(older) // the user may have moved it
		delete(inst.kept, path)
	}
	if isKept {
		if inst.kept == nil {
			inst.kept = map[string]string{}
		}
		inst.kept[path] = spare.kept
	}
	return err
}

// Write saves a report on one of the instance's rosters.
func (inst *Instance) Write(path string, rep *report.Report) error {
	if err := inst.checkFormat(path); err != nil {
		return err
	}
	if IsFolder(path) {
		return inst.writeWeeks(path, rep.Roster())
	}
	return inst.WriteFile(path, func(w io.Writer) error {
		if inst.first != nil && extension(path) == ".txt" {
			return inst.first.WriteText(w, rep.Roster(), rep.Score().Penalty)
		}
		switch extension(path) {
		case ".roster":
			return asapxml.WriteRoster(w, rep.Roster(), asapxml.Header{Schema: inst.schema, Instance: inst.reference(path), Penalty: rep.Score().Penalty})
		case ".xml":
			return inst.first.WriteXML(w, rep.Roster(), rep.Score().Penalty)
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
