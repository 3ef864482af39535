// Package handout writes a report to files in every format. It stands apart from package files, so that a program
// which only opens instances links neither the module for workbooks nor that for calendars.
package handout

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/constraint/report/ical"
	"github.com/elkroster/elkroster/constraint/report/xlsx"
	"github.com/elkroster/elkroster/internal/files"
)

// EachEmployee stands for each one's ID in the name of a calendar.
const EachEmployee = "{employee}"

func hasExtension(path, extension string) bool {
	return strings.EqualFold(filepath.Ext(path), extension) && !files.IsFolder(path)
}

// CheckExtension returns an error unless the path names a format.
func CheckExtension(path string) error {
	if strings.Contains(path, EachEmployee) && !hasExtension(path, ".ics") {
		return fmt.Errorf("only the name of a calendar (.ics) can have %s", EachEmployee)
	}
	return files.CheckExtension(path, ".xlsx", ".ics")
}

// Check finds out early whether [Write] is likely to work. It makes the folders for employees' calendars.
func Check(inst *files.Instance, path string) error {
	if hasExtension(path, ".xlsx") {
		if err := xlsx.Check(inst.Period); err != nil {
			return fmt.Errorf("cannot write %s: %w", path, err)
		}
	}
	if !strings.Contains(path, EachEmployee) {
		return inst.CheckOutput(path)
	}
	owners := map[string]string{}
	for e := range inst.Period.NumEmployees() {
		id := inst.Period.Employee(e).ID
		own := pathOf(path, id)
		if other, isTaken := owners[strings.ToLower(own)]; isTaken {
			return fmt.Errorf("cannot write %s: some systems cannot tell the files of %q and %q apart", path, other, id)
		}
		owners[strings.ToLower(own)] = id
		if err := errors.Join(os.MkdirAll(filepath.Dir(own), 0o777), inst.CheckOutput(own)); err != nil {
			return err
		}
	}
	return nil
}

// unsafe has what some system does not take in a file's name, or takes for a way out of the folder.
var unsafe = regexp.MustCompile(`[/\\:*?"<>|%]|^\.|\.$`)

func pathOf(pattern, id string) string {
	return strings.ReplaceAll(pattern, EachEmployee, unsafe.ReplaceAllStringFunc(id, func(sign string) string { return fmt.Sprintf("%%%02X", sign) }))
}

// Write saves a report on one of the instance's rosters.
func Write(inst *files.Instance, path string, rep *report.Report) error {
	calendar := func(path, id string) error {
		return inst.WriteFile(path, func(w io.Writer) error { return ical.Write(w, rep, ical.Options{Employee: id, Ward: inst.StatedName}) })
	}
	switch {
	case strings.Contains(path, EachEmployee):
		var errs []error
		for e := range inst.Period.NumEmployees() {
			id := inst.Period.Employee(e).ID
			errs = append(errs, calendar(pathOf(path, id), id))
		}
		return errors.Join(errs...)
	case hasExtension(path, ".ics"):
		return calendar(path, "")
	case hasExtension(path, ".xlsx"):
		return inst.WriteFile(path, func(w io.Writer) error { return xlsx.Write(w, rep) })
	}
	return inst.Write(path, rep)
}

// Numbered returns the path for an alternative to the roster that goes to another, or nothing if that is for staff.
func Numbered(path string, number int) string {
	if files.IsFolder(path) || hasExtension(path, ".ics") {
		return ""
	}
	return fmt.Sprintf("%s.alt%d%s", strings.TrimSuffix(path, filepath.Ext(path)), number, filepath.Ext(path))
}
