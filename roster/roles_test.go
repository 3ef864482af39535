package roster_test

import (
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

func withRoles() roster.Spec {
	return roster.Spec{
		Start: roster.Date(2027, 3, 1), Days: 2,
		Shifts:    []roster.ShiftType{{ID: "E", Roles: []string{"lead", "nurse"}}, {ID: "AL", Leave: true}},
		Employees: []roster.Employee{{ID: "a", Skills: []string{"lead"}, SecondarySkills: []string{"nurse"}}, {ID: "b", Skills: []string{"nurse"}}},
	}
}

func TestOnlyOnesOwnRolesCanBeHeld(t *testing.T) {
	spec := withRoles()
	spec.Pins = []roster.Pin{{Employee: "a", Date: spec.Start, Shift: "E"}, {Employee: "b", Date: spec.Start, Shift: "E"}}
	p := must.Get(roster.NewPeriod(spec))
	r := roster.New(p)
	must.Do(r.SetRow(1, "E/lead E/lead"))
	r.Conform()
	if diff := cmp.Diff("a: E/lead -\nb: E/nurse -\n", r.String()); diff != "" {
		t.Error(diff)
	}
	if p.Movable(0, 0) != must.Get(p.Shifts("E")) || p.Movable(1, 1) != must.Get(p.Shifts("-", "E/nurse")) || p.Working() != must.Get(p.Shifts("E")) {
		t.Error("a pin must leave the role open, and leave must be neither movable nor work")
	}
	if err := r.SetRow(0, "E -"); err == nil || !strings.Contains(err.Error(), `needs a role, as in "E/lead"`) {
		t.Error(err)
	}
}

func TestRostersAreCopiedIntoAndOutOfRoles(t *testing.T) {
	spec := withRoles()
	spec.Shifts[0].Roles = nil
	plain := roster.New(must.Get(roster.NewPeriod(spec)))
	must.Do(plain.SetRow(0, "E AL"))
	must.Do(plain.SetRow(1, "- E"))
	staffed := must.Get(plain.CopyTo(must.Get(roster.NewPeriod(withRoles()))))
	if staffed.String() != "a: E/lead AL\nb: - E/nurse\n" || !must.Get(staffed.CopyTo(plain.Period())).Equal(plain) {
		t.Errorf("got\n%v", staffed)
	}
}

func TestFaultyRolesAreNamed(t *testing.T) {
	for want, change := range map[string]func(*roster.Spec){
		"cannot have roles":        func(s *roster.Spec) { s.Shifts[0].Leave = true },
		`"E/lead" is listed twice`: func(s *roster.Spec) { s.Shifts[1].ID = "E/lead" },
		`role "": its ID is empty`: func(s *roster.Spec) { s.Shifts[0].Roles[0] = "" },
		"each role counted":        func(s *roster.Spec) { s.Shifts[0].Roles = make([]string, roster.MaxShiftTypes) },
		"lacks the skill":          func(s *roster.Spec) { s.Pins = []roster.Pin{{Employee: "b", Date: s.Start, Shift: "E/lead"}} },
	} {
		spec := withRoles()
		change(&spec)
		if _, err := roster.NewPeriod(spec); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTheClockSkipsAndRepeats(t *testing.T) {
	for _, test := range []struct {
		zone       string
		start      time.Time
		wall, want float64
	}{
		{"Europe/Prague", roster.Date(2027, 3, 28), 2, 2}, {"Europe/Prague", roster.Date(2027, 3, 28), 2.5, 2}, {"Europe/Prague", roster.Date(2027, 3, 28), 24, 23},
		{"Europe/Prague", roster.Date(2027, 10, 31), 2.5, 2.5}, {"Europe/Prague", roster.Date(2027, 10, 31), 3, 4}, {"Europe/Prague", roster.Date(2027, 11, 1), -24, -25},
		{"Australia/Lord_Howe", roster.Date(2027, 10, 3), 24, 23.5}, {"America/Santiago", roster.Date(2027, 9, 5), 7, 6},
	} {
		spec := withRoles()
		spec.Start, spec.Location = test.start, must.Get(time.LoadLocation(test.zone))
		if got := must.Get(roster.NewPeriod(spec)).Clock(0, time.Duration(test.wall*float64(time.Hour))).Hours(); got != test.want {
			t.Errorf("%+v: got %g", test, got)
		}
	}
}
