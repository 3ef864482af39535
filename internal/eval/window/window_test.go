package window

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/roster"
)

func TestEqualWindowsShareAPatternWhileTheirStartsIncrease(t *testing.T) {
	day, night := roster.SetOf(1), roster.SetOf(2)
	var c Collector[pattern]
	c.Add(0, 1, night, day)
	c.Add(1, 2, night, day)
	c.Add(2, 1, night, day)
	c.Add(2, 1, night, day)
	c.Add(3, 0, night, day)
	c.Add(3, 1, night, roster.ShiftSet{})
	days := []roster.ShiftSet{night, day}
	want := []pattern{{[]int{0, 2}, days, 1}, {[]int{1}, days, 2}, {[]int{2}, days, 1}}
	if diff := cmp.Diff(want, c.Patterns, cmp.Comparer(func(a, b roster.ShiftSet) bool { return a == b })); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
