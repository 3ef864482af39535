package ical_test

import (
	"bytes"
	"fmt"
	"testing"
	"time"

	independent "github.com/emersion/go-ical"
	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/constraint/report/ical"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

var prague = must.Get(time.LoadLocation("Europe/Prague"))

const longName = "Žluťoučký kůň; úpěl, ďábelské \\ ódy příliš žluťoučký kůň úpěl ďábelské ódy"

func rosterOf(start time.Time, location *time.Location, row string) *roster.Roster {
	r := roster.New(must.Get(roster.NewPeriod(roster.Spec{
		Start: start, Days: 2, Location: location, Employees: []roster.Employee{{ID: "a", Name: longName}}, Combinations: [][]string{{"D", "N"}},
		Shifts: []roster.ShiftType{
			{ID: "D", Start: 8 * time.Hour, Length: 8 * time.Hour}, {ID: "N", Name: "Night", Start: 22 * time.Hour, Length: 8 * time.Hour}, {ID: "SICK", Leave: true},
		},
	})))
	must.Do(r.SetRow(0, row))
	return r
}

func events(r, earlier *roster.Roster, opts ical.Options) []independent.Event {
	rep := must.Get(report.New(must.Get(constraint.New(r.Period())), r))
	rep.Earlier = earlier
	var data bytes.Buffer
	must.Do(ical.Write(&data, rep, opts))
	return must.Get(independent.NewDecoder(&data).Decode()).Events()
}

func describe(all []independent.Event) (lines []string) {
	for _, e := range all {
		from, to := must.Get(e.DateTimeStart(prague)).In(prague), must.Get(e.DateTimeEnd(prague))
		lines = append(lines, fmt.Sprint(must.Get(e.Props.Text("SUMMARY")), from.Format(" 2 Jan 15:04 "), to.Sub(from), " ", must.Get(e.Status())))
	}
	return lines
}

func TestTimesAreRightAcrossBothChangesOfTheClocks(t *testing.T) {
	for _, test := range []struct {
		roster *roster.Roster
		want   []string
	}{
		{rosterOf(roster.Date(2027, 3, 27), prague, "N D"), []string{"Night 27 Mar 22:00 7h0m0s CONFIRMED", "D 28 Mar 08:00 8h0m0s CONFIRMED"}},
		{rosterOf(roster.Date(2027, 3, 28), prague, "D -"), []string{"D 28 Mar 08:00 8h0m0s CONFIRMED"}},
		{rosterOf(roster.Date(2027, 10, 30), prague, "N D"), []string{"Night 30 Oct 22:00 9h0m0s CONFIRMED", "D 31 Oct 08:00 8h0m0s CONFIRMED"}},
		{rosterOf(roster.Date(2027, 6, 1), nil, "N SICK"), []string{"Night 1 Jun 22:00 8h0m0s CONFIRMED", "SICK 2 Jun 00:00 24h0m0s CONFIRMED"}},
	} {
		if diff := cmp.Diff(test.want, describe(events(test.roster, nil, ical.Options{Employee: "a"}))); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	}
}

func TestAnEventKeepsItsIdentity(t *testing.T) {
	start := roster.Date(2027, 6, 1)
	old := rosterOf(start, prague, "D+N D")
	first, second := events(old, nil, ical.Options{Published: start}), events(rosterOf(start, prague, "N SICK"), old, ical.Options{Published: start.Add(time.Minute)})
	want := []string{longName + ": Night 1 Jun 22:00 8h0m0s CONFIRMED", longName + ": Night 1 Jun 22:00 8h0m0s CANCELLED", longName + ": away 2 Jun 00:00 24h0m0s CONFIRMED"}
	if diff := cmp.Diff(want, describe(second)); diff != "" {
		t.Fatalf("(-want +got):\n%s", diff)
	}
	uid := func(e independent.Event) string { return e.Props.Get("UID").Value }
	for i := range first {
		if uid(first[i]) != uid(second[i]) || must.Get(first[i].Props.Get("SEQUENCE").Int()) >= must.Get(second[i].Props.Get("SEQUENCE").Int()) {
			t.Errorf("%v is not followed by %v", first[i].Props, second[i].Props)
		}
	}
	if uid(first[0]) == uid(first[1]) || uid(first[0]) == uid(events(old, nil, ical.Options{Ward: "another"})[0]) {
		t.Error("two events are one")
	}
}
