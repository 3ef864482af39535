package rotating_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/asapxml/rotating"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

const (
	challenge = `% two lines
week_length = 7; nb_workers = 2; nb_shifts = 2;
min_daysoff = 1; max_daysoff = 3; min_work = 2; max_work = 5;
temp_req = [| 1, 1, 1, 0, 0, 0, 1 | 0, 0, 1, 1, 1, 1, 0 |];
shift_name = ["A", "B"]; shift_start = [360, 840]; shift_length = [480, 480];
shift_block_min = [2, 2]; shift_block_max = [3, 4];
nb_forbidden = 2; forbidden_before = [2, 2]; forbidden_after = [1, 1]; forbidden_daysoff = [false, true];
`
	other = `groups = 2; numShifts = 2;
minOff = 1; maxOff = 3; minOn = 2; maxOn = 5;
demand = [| 1, 1, 1, 0, 0, 0, 1,
          | 0, 0, 1, 1, 1, 1, 0, |];
minShift = [2, 2]; maxShift = [3, 4]; /* both */
forbidden = [{}, 1..1]; forbidden3 = array2d(1..1, 1..3, [2, 0, 1])`
)

func TestBothSpellingsReadAcrossTheSeams(t *testing.T) {
	for _, text := range []string{challenge, other, "\ufeff" + strings.ReplaceAll(other, "\n", "\r\n")} {
		in := must.Get(rotating.Read(strings.NewReader(text)))
		r := roster.New(in.Period)
		must.Do(errors.Join(r.SetRow(0, "A A A - - - -"), r.SetRow(1, "- - B B B B A")))
		// A after B; four of A and eight of work, from the second line into the first; six days off.
		if got := must.Get(must.Get(constraint.New(in.Period, in.Rules...)).Score(r)); got.Hard != 1+1+3+3 || !rotating.Is(text) {
			t.Errorf("the score is %v of\n%s", got, text)
		}
	}
}

func TestSlipsAreNamedWithTheirLines(t *testing.T) {
	for _, slip := range []struct {
		from, to, want string
		line           int
	}{
		{"nb_workers = 2", "nb_workers = 9999", "from 1 to 2000", 2}, {"1, 0 |]", "1 |]", "14 entries", 4}, {"[2, 2]; forb", "[2, 3]; forb", "from 1 to 2", 7},
		{"max_work = 5;", "", "lacks max_work", 0}, {"min_work = 2;", "min_work = 2; extra = 1;", `"extra" is not`, 3}, {"false, true];", "false", "ends in the middle", 7},
		{"nb_shifts = 2;", "nb_shifts = 2", `";" is expected`, 3}, {`"B"`, `"A"`, "listed twice", 5}, {"[2, 2]; shift", "[[[[[[2]]]]]]; shift", "deep", 6},
	} {
		_, err := rotating.Read(strings.NewReader(strings.Replace(challenge, slip.from, slip.to, 1)))
		if parse, ok := errors.AsType[*roster.ParseError](err); !ok || parse.Line != slip.line || !strings.Contains(err.Error(), slip.want) {
			t.Errorf("with %q: got %v, want %q on line %d", slip.to, err, slip.want, slip.line)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(challenge)
	f.Add(other)
	f.Fuzz(func(t *testing.T, text string) {
		in, err := rotating.Read(strings.NewReader(text))
		if err == nil && in.Period.Cycle() != roster.Rotating || err != nil && !errors.As(err, new(*roster.ParseError)) {
			t.Errorf("got %v", err)
		}
	})
}
