package files

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/elkroster/elkroster/asapxml/inrc2"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// noteBreak follows each of the week files that notes are made of.
const noteBreak = "\n\f\n"

// Stage is the files of one week of INRC-II, as its simulator hands them over. The notes may be empty.
type Stage struct {
	Scenario, History, Week, Solution string
	NotesIn, NotesOut                 string

	seen []string
}

// Read returns the week with a guess at the next ones. Notes that cannot be read only make the guess worse.
func (s *Stage) Read() (ahead *inrc2.Instance, warnings []string, err error) {
	scenario, err := textfile.ReadFile(s.Scenario, inrc2.ReadScenario)
	if err != nil {
		return nil, nil, err
	}
	var weeks []*inrc2.Week
	take := func(text string) (*inrc2.Week, error) {
		week, err := scenario.ReadWeek(textfile.Reader(text))
		if err == nil {
			weeks, s.seen = append(weeks, week), append(s.seen, text)
		}
		return week, err
	}
	notes, unread := textfile.ReadFile(s.NotesIn, textfile.Read)
	for text := range strings.SplitSeq(notes, noteBreak) {
		if text != "" && unread == nil {
			_, unread = take(text)
		}
	}
	if unread != nil && !errors.Is(unread, fs.ErrNotExist) {
		warnings = append(warnings, fmt.Sprintf("the notes in %s are passed over: %v", s.NotesIn, unread))
	}
	history, err := textfile.ReadFile(s.History, scenario.ReadHistory)
	if err != nil {
		return nil, warnings, err
	}
	_, err = textfile.ReadFile(s.Week, func(r io.Reader) (*inrc2.Week, error) {
		text, err := textfile.Read(r)
		if err != nil {
			return nil, err
		}
		return take(text)
	})
	if err = cmp.Or(err, s.checkOutputs()); err != nil {
		return nil, warnings, err
	}
	if ahead, err = inrc2.Ahead(history, weeks...); err != nil {
		err = fmt.Errorf("%s: %w", s.History, err)
	}
	return ahead, warnings, err
}

// checkOutputs lets the new notes replace the old. Notes that cannot be written do not stop the week.
func (s *Stage) checkOutputs() error {
	inputs := []string{s.Scenario, s.History, s.Week}
	return cmp.Or(CheckWritable(s.Solution, inputs...), checkNotInput(s.NotesOut, inputs))
}

// Write saves the first week of a roster, and the notes.
func (s *Stage) Write(ahead *inrc2.Instance, r *roster.Roster) error {
	err := WriteAtomically(s.Solution, func(w io.Writer) error { return ahead.History.WriteSolution(w, r) })
	if s.NotesOut == "" {
		return err
	}
	return errors.Join(err, WriteAtomically(s.NotesOut, func(w io.Writer) error {
		_, err := io.WriteString(w, strings.Join(s.seen, noteBreak)+noteBreak)
		return err
	}))
}
