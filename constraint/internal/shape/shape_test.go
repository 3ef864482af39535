package shape_test

import (
	"strings"
	"testing"

	"github.com/elkroster/elkroster/constraint/internal/shape"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

var period = must.Get(roster.NewPeriod(roster.Spec{
	Start: roster.Date(2027, 3, 1), Days: 1, Shifts: []roster.ShiftType{{ID: "D"}, {ID: "N"}, {ID: "a b"}}, Employees: []roster.Employee{{ID: "A"}},
}))

func TestMatchesAreCountedOnTheirDays(t *testing.T) {
	for _, c := range [][4]string{
		{"N N", "NNNNN", ".xxxx", ".x.x."}, {"off{2,}", "---D--", ".xx..x", ".x...x"}, {"$ same", "DDND-D", ".x....", ".x...."},
		{"$ -{0,} other", "D-DN-D", "...x.x", "...x.."}, {`D | "a b" | !$ N`, "D-NN", "x.x.", "x.x."},
	} {
		for i, m := range []*shape.Matcher{must.Get(shape.Ends(period, c[0])), must.Get(shape.Apart(period, c[0]))} {
			state, got := 0, []byte(strings.Repeat(".", len(c[1])))
			for day, id := range c[1] {
				s, _ := period.ShiftByID(string(id))
				var isMatch bool
				if state, isMatch = m.Step(state, s); isMatch {
					got[day] = 'x'
				}
			}
			if string(got) != c[2+i] {
				t.Errorf("%s on %s: got %s, want %s", c[0], c[1], got, c[2+i])
			}
		}
	}
}

func FuzzPattern(f *testing.F) {
	f.Add(`(D | !N){1,2} same "a b"`)
	f.Fuzz(func(t *testing.T, pattern string) {
		if m, err := shape.Apart(period, pattern); (m == nil) == (err == nil) {
			t.Errorf("got %v and %v", m, err)
		}
	})
}
