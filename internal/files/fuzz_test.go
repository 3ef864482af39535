package files_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/asapxml"
	"github.com/elkroster/elkroster/asapxml/plaintext"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

// fuzzReader requires of every input a parse error or a result that passes check.
func fuzzReader[T any](f *testing.F, seeds []string, read func(io.Reader) (T, error), check func(*testing.T, T)) {
	for _, name := range seeds {
		f.Add(fixture(name))
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := read(strings.NewReader(text))
		if err == nil {
			check(t, got)
		} else if !errors.As(err, new(*roster.ParseError)) {
			t.Errorf("not a parse error: %v", err)
		}
	})
}

// checkInstance holds the two evaluators against each other on a patterned roster.
func checkInstance(t *testing.T, p *roster.Period, rules []constraint.Rule) {
	obj, err := constraint.New(p, rules...)
	if err != nil {
		if !strings.Contains(err.Error(), "overflow") {
			t.Errorf("the reader made a faulty rule: %v", err)
		}
		return
	}
	r := roster.New(p)
	for e := range p.NumEmployees() {
		for day := range p.NumDays() {
			r.Set(e, day, roster.Shift((e+day*day/5)%(p.NumShiftTypes()+1)))
		}
	}
	if plain, compiled := must.Get(obj.Score(r)), must.Get(obj.NewState(r)).Score(); plain != compiled {
		t.Errorf("plain %v, compiled %v", plain, compiled)
	}
}

func FuzzInstanceXML(f *testing.F) {
	fuzzReader(f, instances[:2], asapxml.Read, func(t *testing.T, inst *asapxml.Instance) { checkInstance(t, inst.Period, inst.Rules) })
}

func FuzzInstanceText(f *testing.F) {
	fuzzReader(f, instances[2:], plaintext.Read, func(t *testing.T, inst *plaintext.Instance) { checkInstance(t, inst.Period, inst.Rules) })
}

func fuzzRoster(f *testing.F, seeds []string, read func(io.Reader, *roster.Period) (*roster.Roster, error)) {
	p := clinic().Period
	fuzzReader(f, seeds, func(r io.Reader) (*roster.Roster, error) { return read(r, p) }, func(t *testing.T, r *roster.Roster) {
		var text strings.Builder
		must.Do(report.WriteCSV(&text, r))
		if again, err := report.ReadCSV(strings.NewReader(text.String()), p); !again.Equal(r) {
			t.Errorf("the roster does not survive a round trip: %v", err)
		}
	})
}

func FuzzRosterCSV(f *testing.F)  { fuzzRoster(f, rosters[:1], report.ReadCSV) }
func FuzzRosterJSON(f *testing.F) { fuzzRoster(f, rosters[1:2], report.ReadJSON) }
func FuzzRosterXML(f *testing.F)  { fuzzRoster(f, rosters[2:], asapxml.ReadRoster) }
