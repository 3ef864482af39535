package roster_test

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/roster"
)

func march(day int) time.Time { return roster.Date(2027, time.March, day) }

func ward() roster.Spec {
	return roster.Spec{
		Start: march(1), Days: 4,
		Shifts: []roster.ShiftType{
			{ID: "D", Start: 7 * time.Hour, Length: 8 * time.Hour},
			{ID: "N", Start: 22 * time.Hour, Length: 9 * time.Hour, Worth: 10 * time.Hour},
			{ID: "V", Length: 8 * time.Hour, Worth: roster.NoWorth, Manual: true},
		},
		Groups:    map[string][]string{"care": {"D", "N"}, "N": {"D"}},
		Employees: []roster.Employee{{ID: "a"}, {ID: "b"}},
	}
}

func TestNewPeriodNamesWhatIsWrong(t *testing.T) {
	pin := func(id string, day int, shift string) func(*roster.Spec) {
		return func(s *roster.Spec) {
			s.Pins = []roster.Pin{{Employee: "a", Date: march(1), Shift: "D"}, {Employee: id, Date: march(day), Shift: shift}}
		}
	}
	for want, change := range map[string]func(*roster.Spec){
		"no start date":                   func(s *roster.Spec) { s.Start = time.Time{} },
		"it has 0 days":                   func(s *roster.Spec) { s.Days = 0 },
		"1073741824 days":                 func(s *roster.Spec) { s.Days = 1 << 30 },
		"0 employees":                     func(s *roster.Spec) { s.Employees = nil },
		"0 shift types":                   func(s *roster.Spec) { s.Shifts = nil },
		`employee "a" is listed twice`:    func(s *roster.Spec) { s.Employees[1].ID = "a" },
		`"b ": its ID starts or ends`:     func(s *roster.Spec) { s.Employees[1].ID = "b " },
		"control character":               func(s *roster.Spec) { s.Employees[1].ID = "b\x1b[2J" },
		`shift type "D" is listed twice`:  func(s *roster.Spec) { s.Shifts[1].ID = "D" },
		`"-": that name is reserved`:      func(s *roster.Spec) { s.Shifts[2].ID = "-" },
		"not a time of day":               func(s *roster.Spec) { s.Shifts[0].Start = 24 * time.Hour },
		"its length, -1h":                 func(s *roster.Spec) { s.Shifts[0].Length = -time.Hour },
		`group "x": there is no shift`:    func(s *roster.Spec) { s.Groups["x"] = []string{"Q"} },
		"no such employee":                pin("z", 1, "D"),
		"2027-03-05: the date is outside": pin("a", 5, "D"),
		`no shift type "care"`:            pin("a", 2, "care"),
		"leaves nothing":                  pin("a", 1, "N"),
	} {
		spec := ward()
		change(&spec)
		if _, err := roster.NewPeriod(spec); !errors.Is(err, roster.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestPeriodKeepsItsOwnCopy(t *testing.T) {
	spec := ward()
	spec.Employees[0].Skills = []string{"x"}
	p := must.Get(roster.NewPeriod(spec))
	spec.Employees[0].Skills[0], p.Spec().Employees[0].Skills[0] = "y", "z"
	if !p.Employee(0).HasSkill("x") {
		t.Errorf("the period's skills changed to %v", p.Employee(0).Skills)
	}
}

func TestDatesIgnoreClockAndZone(t *testing.T) {
	spec := ward()
	spec.Start = time.Date(2027, time.March, 1, 23, 30, 0, 0, time.FixedZone("", -11*3600))
	p := must.Get(roster.NewPeriod(spec))
	for day := -400; day < 400; day++ {
		got, inside := p.Day(march(1 + day).Add(13 * time.Hour))
		if got != day || inside != p.Span().Has(day) || p.Weekday(day) != march(1+day).Weekday() {
			t.Fatalf("day %d came back as %d, inside %v, %v", day, got, inside, p.Weekday(day))
		}
	}
}

func TestShiftNamesAndWorth(t *testing.T) {
	p := must.Get(roster.NewPeriod(ward()))
	for name, want := range map[string][]roster.Shift{"N": {2}, "care": {1, 2}, "-": {0}, "": {0}, "$": {1, 2, 3}, "*": {0, 1, 2, 3}} {
		if diff := cmp.Diff(want, slices.Collect(must.Get(p.Shifts(name)).All())); diff != "" {
			t.Errorf("%q (-want +got):\n%s", name, diff)
		}
	}
	got := []time.Duration{p.ShiftType(1).Worth, p.ShiftType(2).Worth, p.ShiftType(3).Worth}
	if diff := cmp.Diff([]time.Duration{8 * time.Hour, 10 * time.Hour, 0}, got); diff != "" {
		t.Errorf("worths (-want +got):\n%s", diff)
	}
}

func TestFixedCells(t *testing.T) {
	spec := ward()
	spec.Pins = []roster.Pin{{Employee: "a", Date: march(1), Shift: "V"}, {Employee: "a", Date: march(2)}}
	spec.Restrictions = []roster.Restriction{{Employee: "b", Date: march(3), Allowed: []string{"V", "care"}}}
	p := must.Get(roster.NewPeriod(spec))
	r := roster.New(p)
	if diff := cmp.Diff("a: V - - -\nb: - - D -\n", r.String()); diff != "" {
		t.Errorf("a new roster (-want +got):\n%s", diff)
	}
	must.Do(r.SetRow(0, "N N N N"))
	if r.Conform(); !strings.HasPrefix(r.String(), "a: V - N N") {
		t.Errorf("after Conform:\n%v", r)
	}
	if !p.Movable(0, 1).IsEmpty() || p.Movable(1, 2) != roster.SetOf(1, 2) || p.Movable(1, 0) != roster.SetOf(0, 1, 2) {
		t.Error("pinned cells and manual shifts should not be movable, and the rest should")
	}
}

func TestCopyToMatchesByIDAndDate(t *testing.T) {
	r := roster.New(must.Get(roster.NewPeriod(ward())))
	must.Do(r.SetRow(1, "D D N V"))
	later := ward()
	later.Start, later.Employees = march(3), []roster.Employee{{ID: "b"}, {ID: "c"}}
	slices.Reverse(later.Shifts)
	if diff := cmp.Diff("b: N V - -\nc: - - - -\n", must.Get(r.CopyTo(must.Get(roster.NewPeriod(later)))).String()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	later.Start = march(5)
	if _, err := r.CopyTo(must.Get(roster.NewPeriod(later))); err == nil {
		t.Error("a roster with no common cell was copied")
	}
}

func TestShiftSetBehavesLikeAMap(t *testing.T) {
	values := rapid.SliceOf(rapid.Map(rapid.IntRange(0, roster.MaxShiftTypes), func(n int) roster.Shift { return roster.Shift(n) }))
	rapid.Check(t, func(t *rapid.T) {
		xs, ys := values.Draw(t, "a"), values.Draw(t, "b")
		a, b := roster.SetOf(xs...), roster.SetOf(ys...)
		check := func(got roster.ShiftSet, keep func(inA, inB bool) bool) {
			want := map[roster.Shift]bool{}
			for _, s := range slices.Concat(xs, ys) {
				if keep(slices.Contains(xs, s), slices.Contains(ys, s)) {
					want[s] = true
				}
			}
			sorted := slices.Sorted(maps.Keys(want))
			if got != roster.SetOf(sorted...) || got.Len() != len(want) || !slices.Equal(slices.Collect(got.All()), sorted) {
				t.Fatalf("got %v, want %v", slices.Collect(got.All()), sorted)
			}
		}
		check(a.Union(b), func(x, y bool) bool { return x || y })
		check(a.Intersect(b), func(x, y bool) bool { return x && y })
		check(a.Without(b), func(x, y bool) bool { return x && !y })
	})
}
