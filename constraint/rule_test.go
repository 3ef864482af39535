package constraint_test

import (
	"testing"
	"time"

	"github.com/elkroster/elkroster/constraint"
)

func TestNamesRoundTheirHours(t *testing.T) {
	const hours, rest = 311.0 / 3, 11*time.Hour + 20*time.Minute
	for want, rule := range map[string]constraint.Rule{
		"at most 103.67 hours":                   constraint.MaxHours(hours),
		"at least 2000000 hours":                 constraint.MinHours(2e6),
		"hours shared to within 103.67":          constraint.FairHours(hours),
		"hours within 103.67 of a fair share":    constraint.NearFairHours(hours),
		"11.33 hours between shifts":             constraint.MinRest(rest),
		"weekly rest of 11.33 hours":             constraint.WeeklyRest(rest),
		"requests on from 00:00 for 35.33 hours": constraint.RequestOn("A", time.Time{}).During(0, 24*time.Hour+rest),
	} {
		if rule.Name() != want {
			t.Errorf("got %q, want %q", rule.Name(), want)
		}
	}
}
