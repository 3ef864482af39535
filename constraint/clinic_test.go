package constraint_test

import (
	"fmt"
	"slices"
	"strings"
	"time"
	_ "time/tzdata"

	"pgregory.net/rapid"

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

// No shift starts or ends from 01:00 to 03:00, when package time leaves open what a clock change means.
var clinicShifts = []roster.ShiftType{
	{ID: "E", Start: 7 * time.Hour, Length: 8 * time.Hour, Roles: []string{"lead", "nurse"}},
	{ID: "L", Start: 14 * time.Hour, Length: 8 * time.Hour, Worth: 450 * time.Minute},
	{ID: "N", Start: 21*time.Hour + 30*time.Minute, Length: 10 * time.Hour},
	{ID: "M", Start: 0, Length: 6 * time.Hour, Worth: 6 * time.Hour},
	{ID: "X", Start: 8 * time.Hour, Length: 44 * time.Hour},
	{ID: "AL", Length: 7 * time.Hour, Leave: true},
}

// clinic is a roster as text, to count rules from their sentences with package time alone.
type clinic struct {
	spec roster.Spec
	// cells has each employee's known days, from before the period to its end.
	cells []map[int]string
}

func drawClinic(t *rapid.T) clinic {
	type change struct {
		zone string
		date time.Time
	}
	at := rapid.SampledFrom([]change{
		{"Europe/Prague", roster.Date(2027, 3, 28)}, {"Europe/Prague", roster.Date(2027, 10, 31)},
		{"America/New_York", roster.Date(2027, 3, 14)}, {"America/New_York", roster.Date(2027, 11, 7)}, {"", roster.Date(2027, 3, 28)},
	}).Draw(t, "clock change")
	days := rapid.IntRange(1, 18).Draw(t, "days")
	w := clinic{spec: roster.Spec{Start: at.date.AddDate(0, 0, -rapid.IntRange(-2, days).Draw(t, "days before it")), Days: days, Shifts: clinicShifts}}
	if at.zone != "" {
		w.spec.Location = must.Get(time.LoadLocation(at.zone))
	}
	labels := rapid.SampledFrom([]string{"-", "N", "E/lead", "E/nurse", "L", "AL", "M", "-", "X"})
	for e := range rapid.IntRange(1, 3).Draw(t, "employees") {
		w.spec.Employees, w.cells = append(w.spec.Employees, roster.Employee{ID: fmt.Sprint(e), Skills: []string{"lead", "nurse"}}), append(w.cells, map[int]string{})
		for day := -rapid.IntRange(0, 9).Draw(t, "previous days"); day < days; day++ {
			w.cells[e][day] = labels.Draw(t, "cell")
		}
	}
	return w
}

// require holds both evaluators to a count.
func (w clinic) require(t *rapid.T, rule c.Rule, want int) {
	r, rules := roster.New(must.Get(roster.NewPeriod(w.spec))), []c.Rule{rule}
	for e, cells := range w.cells {
		var row []string
		for day := w.spec.Days - len(cells); day < w.spec.Days; day++ {
			row = append(row, cells[day])
		}
		rules = append(rules, c.PreviousDays(fmt.Sprint(e), row[:len(row)-w.spec.Days]...))
		must.Do(r.SetRow(e, strings.Join(row[len(row)-w.spec.Days:], " ")))
	}
	obj := must.Get(c.New(r.Period(), rules...))
	if plain, compiled := must.Get(obj.Score(r)), must.Get(obj.NewState(r)).Score(); plain != compiled || plain != (c.Score{Penalty: int64(want)}) {
		t.Fatalf("%s from %s: plain %v and compiled %v, want %d, on %v", rule.Name(), w.spec.Start.Format(time.DateOnly), plain, compiled, want, w.cells)
	}
}

func (w clinic) date(day int) time.Time { return w.spec.Start.AddDate(0, 0, day) }

func (w clinic) instant(day int, wall time.Duration) time.Time {
	zone := w.spec.Location
	if zone == nil {
		zone = time.UTC
	}
	return time.Date(w.spec.Start.Year(), w.spec.Start.Month(), w.spec.Start.Day()+day, 0, int(wall.Minutes()), 0, 0, zone)
}

func (w clinic) knows(employee, first, last int) bool {
	return first >= w.spec.Days-len(w.cells[employee]) && last < w.spec.Days
}

// shift returns the zero value for a day off and an unknown day.
func (w clinic) shift(employee, day int) roster.ShiftType {
	id, _, _ := strings.Cut(w.cells[employee][day], "/")
	if i := slices.IndexFunc(clinicShifts, func(t roster.ShiftType) bool { return t.ID == id }); i >= 0 {
		return clinicShifts[i]
	}
	return roster.ShiftType{}
}

func (w clinic) works(employee, day int) bool {
	t := w.shift(employee, day)
	return t.ID != "" && !t.Leave
}

// stint is a stretch of real time.
type stint struct{ from, to time.Time }

func (w clinic) stint(day int, from, to time.Duration) stint {
	if to <= from {
		to += 24 * time.Hour
	}
	return stint{w.instant(day, from), w.instant(day, to)}
}

func (a stint) shares(b stint) time.Duration {
	return max(0, min(a.to.Sub(a.from), a.to.Sub(b.from), b.to.Sub(a.from), b.to.Sub(b.from)))
}

func (w clinic) duty(employee, day int) stint {
	if t := w.shift(employee, day); w.works(employee, day) {
		return w.stint(day, t.Start, t.Start+t.Length)
	}
	return stint{}
}

func (w clinic) hours(employee, day int) time.Duration {
	switch t := w.shift(employee, day); {
	case t.Worth > 0:
		return t.Worth
	case t.Leave:
		return t.Length
	}
	duty := w.duty(employee, day)
	return duty.to.Sub(duty.from)
}

// sum adds up a count over each employee and each day from first to the period's last.
func (w clinic) sum(first int, count func(employee, day int) int) (total int) {
	for e := range w.cells {
		for day := first; day < w.spec.Days; day++ {
			total += count(e, day)
		}
	}
	return total
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

func startedHours(d time.Duration) int { return int((max(d, 0) + time.Hour - 1) / time.Hour) }

func drawInterval(t *rapid.T) (from, to time.Duration) {
	hours := rapid.SampledFrom([]time.Duration{0, 22, 6, 7, 4, 14, 15, 23})
	return hours.Draw(t, "from") * time.Hour, hours.Draw(t, "to") * time.Hour
}
