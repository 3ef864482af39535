package inrc2

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// Instance is some weeks after a history.
type Instance struct {
	// Period has their days, and Rules their rules, to which more may be appended.
	Period *roster.Period
	Rules  []constraint.Rule
	// Scenario, History and Weeks are what it is made of.
	Scenario *Scenario
	History  *History
	Weeks    []*Week
}

// NewInstance returns the instance of the weeks that end the history's horizon.
func NewInstance(h *History, weeks ...*Week) (*Instance, error) {
	if left := h.scenario.Weeks - h.week; len(weeks) != left || left == 0 {
		return nil, fmt.Errorf("%d weeks are given, but the horizon has %d left", len(weeks), left)
	}
	if err := h.accepts(weeks); err != nil {
		return nil, err
	}
	return lower(h, weeks)
}

func (h *History) accepts(weeks []*Week) error {
	if slices.ContainsFunc(weeks, func(w *Week) bool { return w == nil || w.scenario != h.scenario }) {
		return errors.New("a week was not read by the history's scenario")
	}
	return nil
}

func lower(h *History, weeks []*Week) (*Instance, error) {
	spec := h.scenario.period.Spec()
	spec.Start, spec.Days = spec.Start.AddDate(0, 0, 7*h.week), 7*len(weeks)
	p, err := roster.NewPeriod(spec)
	if err != nil {
		return nil, err
	}
	return &Instance{p, newBook(p, h, weeks).rules(), h.scenario, h, slices.Clone(weeks)}, nil
}

var usualName = regexp.MustCompile(`^(.+)_(\d+)_(\d+(?:-\d+)*)$`)

// IsName reports whether a path ends like an instance's usual name.
func IsName(path string) bool { return usualName.MatchString(filepath.Base(path)) }

// ReadInstance reads an instance by its usual name inside its dataset's folder. "n035w4/n035w4_0_1-7-1-8" is the
// scenario there, history 0, and weeks 1, 7, 1 and 8.
func ReadInstance(path string) (*Instance, error) {
	match := usualName.FindStringSubmatch(filepath.Base(path))
	if match == nil {
		return nil, fmt.Errorf("%s: this is not a name such as n035w4_0_1-7-1-8", path)
	}
	file := func(kind, number string) string {
		stem := filepath.Join(filepath.Dir(path), strings.TrimSuffix(kind+"-"+match[1]+"-"+number, "-"))
		for _, extension := range []string{".txt", ".json", ".xml"} {
			if _, err := os.Stat(stem + extension); err == nil {
				return stem + extension
			}
		}
		return stem + ".txt"
	}
	s, err := textfile.ReadFile(file("Sc", ""), ReadScenario)
	if err != nil {
		return nil, err
	}
	h, err := textfile.ReadFile(file("H0", match[2]), s.ReadHistory)
	var weeks []*Week
	for number := range strings.SplitSeq(match[3], "-") {
		if err != nil {
			break
		}
		var w *Week
		w, err = textfile.ReadFile(file("WD", number), s.ReadWeek)
		weeks = append(weeks, w)
	}
	if err != nil {
		return nil, err
	}
	inst, err := NewInstance(h, weeks...)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return inst, nil
}
