package files

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/elkroster/elkroster/asapxml/inrc"
	"github.com/elkroster/elkroster/asapxml/inrc2"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

func readFirst(r io.Reader, _ string) (*Instance, error) {
	x, err := inrc.Read(r)
	if err != nil {
		return nil, err
	}
	return &Instance{Name: x.ID, Period: x.Period, Rules: x.Rules, Warnings: x.Warnings, first: x}, nil
}

func readSecond(path string) (*Instance, error) {
	x, err := inrc2.ReadInstance(path)
	if err != nil {
		return nil, err
	}
	return &Instance{Name: filepath.Base(path), Period: x.Period, Rules: x.Rules, Inputs: datasetFiles(filepath.Dir(path)), second: x}, nil
}

// datasetFiles returns the scenario, histories and weeks of INRC-II that a folder holds.
func datasetFiles(folder string) (paths []string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if kind, _, _ := strings.Cut(entry.Name(), "-"); kind == "Sc" || kind == "H0" || kind == "WD" {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	return paths
}

// datasetWords are those by which a scenario, a history or a week of INRC-II shows, in any edition.
var datasetWords = regexp.MustCompile(`^\s*(SCENARIO\s*=|HISTORY\s|WEEK_DATA\s)|"(numberOfWeeks|nurseHistory|requirementOnMonday)"\s*:|<(Scenario|History|WeekData)[\s>]`)

// howToName is the error for a dataset of INRC-II, or a part of one, in the place of an instance.
func howToName(folder string) error {
	id, weeks := "n005w4", 4
	for _, path := range datasetFiles(folder) {
		if !strings.HasPrefix(filepath.Base(path), "Sc-") {
			continue
		}
		if s, err := textfile.ReadFile(path, inrc2.ReadScenario); err == nil {
			id, weeks = s.ID, s.Weeks
		}
	}
	numbers := make([]string, weeks)
	for week := range numbers {
		numbers[week] = strconv.Itoa(week % 10)
	}
	return fmt.Errorf("this belongs to a dataset of INRC-II; name an instance by its scenario, the number of a history and those of the weeks, as in %s",
		filepath.Join(folder, id+"_0_"+strings.Join(numbers, "-")))
}

// readSolution gives the roster the instance's present period, which may have gained pins.
func (inst *Instance) readSolution(text string) (*roster.Roster, error) {
	found, err := inst.first.ReadSolution(textfile.Reader(text))
	if err != nil {
		return nil, err
	}
	return found.CopyTo(inst.Period)
}

// readWeeks reads the files whose names start with "sol", of which each says what week it is.
func (inst *Instance) readWeeks(folder string) (*roster.Roster, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	found, sources := roster.New(inst.Period), make([]string, len(inst.second.Weeks))
	for _, entry := range entries {
		if entry.IsDir() || !strings.HasPrefix(strings.ToLower(entry.Name()), "sol") {
			continue
		}
		week, err := textfile.ReadFile(filepath.Join(folder, entry.Name()), func(r io.Reader) (int, error) { return inst.second.ReadSolution(r, found) })
		if err != nil {
			return nil, err
		}
		if sources[week] != "" {
			return nil, fmt.Errorf("%s: %s and %s are of the same week", folder, sources[week], entry.Name())
		}
		sources[week] = entry.Name()
	}
	if week := slices.Index(sources, ""); week >= 0 {
		return nil, fmt.Errorf("%s: no file whose name starts with \"sol\" is of week %d", folder, inst.second.History.Week()+week)
	}
	return found, nil
}

// eachWeek visits the history before each week, and the file in a folder that the week is written to.
func (inst *Instance) eachWeek(folder string, r *roster.Roster, visit func(h *inrc2.History, path string) error) error {
	var errs []error
	h := inst.second.History
	for range inst.second.Weeks {
		errs = append(errs, visit(h, filepath.Join(folder, fmt.Sprint("sol-week", h.Week(), h.Extension()))))
		h = h.Next(r)
	}
	return errors.Join(errs...)
}

func (inst *Instance) checkWeeks(folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	return inst.eachWeek(folder, roster.New(inst.Period), func(_ *inrc2.History, path string) error {
		return CheckWritable(path, inst.Inputs...)
	})
}

func (inst *Instance) writeWeeks(folder string, r *roster.Roster) error {
	_ = os.MkdirAll(folder, 0o777) // without it, each week is kept elsewhere
	return inst.eachWeek(folder, r, func(h *inrc2.History, path string) error {
		return inst.WriteFile(path, func(w io.Writer) error { return h.WriteSolution(w, r) })
	})
}
