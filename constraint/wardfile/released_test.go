package wardfile_test

import (
	"testing"

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/wardfile"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/roster"
)

// The scores are those of 35f600c.
func TestWardsScoreAsWhenTheyWereWritten(t *testing.T) {
	seeded.SkipLong(t)
	for name, want := range map[string]c.Score{
		"calls-1":       {Hard: 13502, Penalty: 1923075},
		"doctors":       {Hard: 21234, Penalty: 78210},
		"general-1":     {Hard: 1925, Penalty: 19325},
		"general-2":     {Hard: 1595, Penalty: 18994},
		"hospital-1":    {Hard: 33198, Penalty: 261952},
		"icu-1":         {Hard: 72998, Penalty: 127827},
		"icu-2":         {Hard: 73602, Penalty: 128900},
		"icu-agency":    {Hard: 18608, Penalty: 48442},
		"icu-averaged":  {Hard: 28130, Penalty: 87219},
		"placements":    {Hard: 2228, Penalty: 0},
		"quarter-1":     {Hard: 6188, Penalty: 66591},
		"residents":     {Hard: 101218, Penalty: 165215},
		"small-1":       {Hard: 865, Penalty: 9758},
		"small-2":       {Hard: 976, Penalty: 8515},
		"weekends-year": {Hard: 856, Penalty: 1544},
	} {
		ward := must.Get(wardfile.ReadFile(benchdata.Path(t, "..", "wards", name+".yaml")))
		p, r := ward.Period, roster.New(ward.Period)
		for e := range p.NumEmployees() {
			for day := range p.NumDays() {
				r.Set(e, day, roster.Shift((e+day*day/5)%(p.NumShiftTypes()+1)))
			}
		}
		if got := must.Get(must.Get(c.New(p, ward.Rules...)).Score(r)); got != want || ward.Warnings != nil {
			t.Errorf("%s: got %v and %q, want %v", name, got, ward.Warnings, want)
		}
	}
}
