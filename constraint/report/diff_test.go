package report_test

import (
	"encoding/json"
	"strings"
	"testing"

	"pgregory.net/rapid"

	_ "github.com/elkroster/elkroster/internal/testing/seeded"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

func TestADiffAddsUpToTheChangeInScore(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := rostertest.Period(rostertest.Shape{MaxDays: 20, Clinical: true}).Draw(t, "period")
		obj, before := constrainttest.Objective(p).Draw(t, "objective"), rostertest.Roster(p).Draw(t, "roster")
		after := before.Clone()
		for range rapid.IntRange(0, 6).Draw(t, "changes") {
			after.Set(rapid.IntRange(0, p.NumEmployees()-1).Draw(t, "employee"), rapid.IntRange(0, p.NumDays()-1).Draw(t, "day"), rostertest.Shift(p).Draw(t, "shift"))
		}
		d := must.Get(report.NewDiff(obj, before, after))
		var text strings.Builder
		var doc struct {
			Penalty, Hard int64
			Violations    []struct {
				Cost   int64
				Change string
			}
		}
		must.Do(d.WriteJSON(&text))
		must.Do(json.Unmarshal([]byte(text.String()), &doc))
		want, sum := must.Get(obj.Score(after)).Sub(must.Get(obj.Score(before))), int64(0)
		for _, v := range doc.Violations {
			sum += v.Cost * map[string]int64{"came": 1, "went": -1}[v.Change]
		}
		for _, change := range d.Cells {
			before.Set(change.Employee, change.Day, change.To)
		}
		if (constraint.Score{Hard: doc.Hard, Penalty: doc.Penalty}) != want || sum != want.Hard+want.Penalty || !before.Equal(after) {
			t.Fatalf("got %s, want %v", &text, want)
		}
	})
}

func TestADiffSaysWhetherASwapIsAllowed(t *testing.T) {
	before := rostertest.FromRows(t, "D D D -", "N N - D")
	p := before.Period()
	obj := must.Get(constraint.New(p, constraint.ForbidSequence("N", "D").Hard().Named("rest"), constraint.MaxShifts(1, "N").Weight(5).Named("nights")))
	after := before.Clone()
	after.Set(0, 0, before.At(1, 0))
	after.Set(1, 0, before.At(0, 0))
	for want, rosters := range map[string][2]*roster.Roster{
		"NOT ALLOWED: it brings 1 violation of hard rules. Penalty -5, hard violation +1.": {before, after},
		"Allowed: it breaks no further hard rule. Penalty +5, hard violation -1.":          {after, before},
		"D → N": {before, after}, "hard +1": {before, after}, "Nothing changed.": {before, before},
	} {
		var text strings.Builder
		if must.Do(must.Get(report.NewDiff(obj, rosters[0], rosters[1])).WriteText(&text)); !strings.Contains(text.String(), want) {
			t.Errorf("%q is missing:\n%s", want, &text)
		}
	}
}
