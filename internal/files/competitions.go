package files

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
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
	return &Instance{Name: filepath.Base(path), Period: x.Period, Rules: x.Rules, second: x}, nil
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

func (inst *Instance) weekFile(folder string, h *inrc2.History) string {
	return filepath.Join(folder, fmt.Sprint("sol-week", h.Week(), h.Extension()))
}

func (inst *Instance) writeWeeks(folder string, r *roster.Roster) error {
	h := inst.second.History
	for range inst.second.Weeks {
		if err := WriteAtomically(inst.weekFile(folder, h), func(w io.Writer) error { return h.WriteSolution(w, r) }); err != nil {
			return err
		}
		h = h.Next(r)
	}
	return nil
}
