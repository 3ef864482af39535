package constraint_test

import (
	"strings"
	"testing"
	"time"

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/sample"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

func TestWhatIsSurelyNotMeantIsNamed(t *testing.T) {
	spec := grid("---,---,---").Period().Spec()
	spec.Groups["none"] = nil
	p := must.Get(roster.NewPeriod(spec))
	for _, test := range []struct {
		rule c.Rule
		want string
	}{
		{c.MaxShifts(1).Weight(0), "weight is 0"},
		{c.MaxShifts(1).Between(date(0), date(0)).Between(date(1), date(2)), "Between was called twice"},
		{c.MinCover(1).On(time.Sunday), "no day"},
		{c.MinCover(1).OnDates(), "no day"},
		{c.MaxShifts(1).OnDates(date(1)).ExceptDates(date(1)), "no day"},
		{c.MinHours(8).Rolling(4), "no day"},
		{c.WeeklyRest(35 * time.Hour), "no day"},
		{c.CompleteWeekends(), "no day"},
		{c.MaxShifts(1, "none"), "no shift type"},
		{c.FairShares(1).For("a"), "only one employee"},
		{c.MinCover(2, "N"), "wants 2, but the employees who qualify number 1"},
		{c.MinCover(2, "E").WithSkill("charge"), "qualify number 1"},
		{c.MinCover(1, "day").During(5*time.Hour, 9*time.Hour), "no shift serves 05:00–07:00"},
	} {
		got := must.Get(c.New(p, test.rule, test.rule, c.SkilledShifts())).Warnings()
		if len(got) != 1 || !strings.Contains(got[0], test.want) || !strings.Contains(got[0], test.rule.Name()) {
			t.Errorf("%s: got %q, want one with %q", test.rule.Name(), got, test.want)
		}
	}
	if got := must.Get(c.New(p, c.MaxShifts(0, "L").For("b", "c"))).Warnings(); len(got) != 1 || !strings.Contains(got[0], `"N" needs night`) {
		t.Errorf("got %q, want one about the skills of N", got)
	}
}

func TestASoundWardHasNoWarnings(t *testing.T) {
	p, rules, err := sample.Ward()
	must.Do(err)
	if got := must.Get(c.New(p, append(rules, c.MaxShifts(30).Weight(0).Hard())...)).Warnings(); len(got) > 0 {
		t.Error(got)
	}
	if got := must.Get(c.New(p, c.SkilledShifts())).Warnings(); len(got) != 1 || !strings.Contains(got[0], "applies to nobody") {
		t.Errorf("got %q, want one about a rule for nobody", got)
	}
}
