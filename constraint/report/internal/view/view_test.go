package view

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/constraint"
)

func TestCoverShowsTheTightestBounds(t *testing.T) {
	cost := constraint.Cost{Weight: 10}
	least, most := constraint.AtLeast, constraint.AtMost
	for wanted, limits := range map[string][]constraint.Limit{
		"3":   {least(3, cost), most(3, cost)},
		"3+":  {least(1, cost), least(3, cost)},
		"3–4": {least(3, cost), most(5, cost), most(4, cost)},
		"0–1": {most(1, cost)},
	} {
		want := Cover{Given: 2, Wanted: wanted, Price: constraint.Score{Penalty: 10}}
		if diff := cmp.Diff(want, coverOf(limits, 2)); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	}
}

func TestFiguresHaveOneDecimalAndNoNegativeZero(t *testing.T) {
	got := []string{number(7).Text, number(7.26).Text, number(-0.01).Text, hours(7).Text, hours(-0.01).Text}
	if diff := cmp.Diff([]string{"7", "7.3", "0", "7.0", "0.0"}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestHuesBecomeFills(t *testing.T) {
	got := []string{fromHSL(0, 100, 50), fromHSL(120, 100, 50), fromHSL(240, 100, 25), fromHSL(77, 0, 100)}
	if diff := cmp.Diff([]string{"ff0000", "00ff00", "000080", "ffffff"}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
