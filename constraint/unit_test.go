package constraint_test

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"pgregory.net/rapid"

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

var unitShifts = []roster.ShiftType{
	{ID: "A", Start: 7 * time.Hour, Length: 4 * time.Hour, Roles: []string{"lead"}},
	{ID: "P", Start: 13 * time.Hour, Length: 5 * time.Hour},
	{ID: "N", Start: 21 * time.Hour, Length: 11 * time.Hour, Worth: 10 * time.Hour},
	{ID: "C", Start: 17 * time.Hour, Length: 15 * time.Hour, Worth: 2 * time.Hour, Standby: true},
	{ID: "S", Worth: 6 * time.Hour, Leave: true},
}

// unit is a roster as text, with combinations, and with previous days or a cycle. Rules are counted from their sentences on it.
type unit struct {
	spec roster.Spec
	// rows has each employee's known days, up to the period's last.
	rows [][]string
}

func drawUnit(t *rapid.T) unit {
	u := unit{spec: roster.Spec{
		Start: roster.Date(2027, 2, rapid.IntRange(18, 28).Draw(t, "start")), Days: 7 * rapid.IntRange(1, 2).Draw(t, "weeks"),
		Cycle:     rapid.SampledFrom([]roster.Cycle{roster.Rotating, roster.Repeating, roster.Once}).Draw(t, "cycle"),
		WeekStart: new(time.Weekday(rapid.IntRange(0, 6).Draw(t, "week's start"))),
		Shifts:    unitShifts, Groups: map[string][]string{"day": {"A", "P"}}, Combinations: [][]string{{"A", "P"}, {"day", "C"}},
	}}
	labels := rapid.SampledFrom([]string{"-", "N", "A/lead", "A/lead+P", "P+C", "C", "S", "P", "-"})
	for e := range rapid.IntRange(1, 3).Draw(t, "employees") {
		fte := rapid.SampledFrom([]float64{1, 0.5, 0.75}).Draw(t, "fte")
		u.spec.Employees = append(u.spec.Employees, roster.Employee{ID: fmt.Sprint(e), Skills: []string{"lead"}, FTE: fte})
		days := u.spec.Days + rapid.IntRange(0, 9).Draw(t, "previous days")*oneIf(!u.isCycle())
		u.rows = append(u.rows, rapid.SliceOfN(labels, days, days).Draw(t, "row"))
	}
	return u
}

func (u unit) isCycle() bool { return u.spec.Cycle != roster.Once }

// at returns "" for a day that is not known.
func (u unit) at(e, day int) string {
	days := u.spec.Days
	switch u.spec.Cycle {
	case roster.Repeating:
		return u.rows[e][(day+100*days)%days]
	case roster.Rotating:
		ring := slices.Concat(u.rows...)
		return ring[(e*days+day+100*len(ring))%len(ring)]
	}
	if i := len(u.rows[e]) - days + day; i >= 0 && day < days {
		return u.rows[e][i]
	}
	return ""
}

func (u unit) parts(e, day int) (parts []roster.ShiftType) {
	for _, t := range unitShifts {
		if strings.Contains(u.at(e, day), t.ID) {
			parts = append(parts, t)
		}
	}
	return parts
}

func (u unit) has(id string) func(e, day int) bool {
	return func(e, day int) bool { return strings.Contains(u.at(e, day), id) }
}

func (u unit) works(e, day int) bool { return strings.ContainsAny(u.at(e, day), "APNC") }

func (u unit) date(day int) time.Time { return u.spec.Start.AddDate(0, 0, day) }

// duty returns the hours, from the start of day 0, at which a day's work that is not standby begins and ends.
func (u unit) duty(e, day int) (from, to int, has bool) {
	for _, t := range u.parts(e, day) {
		if !t.Leave && !t.Standby {
			if !has {
				from = 24*day + int(t.Start.Hours())
			}
			to, has = 24*day+int((t.Start+t.Length).Hours()), true
		}
	}
	return from, to, has
}

// sum adds up a count over each employee and each day of the period.
func (u unit) sum(count func(e, day int) int) (total int) {
	for e := range u.rows {
		total += u.over(e, 0, u.spec.Days-1, count)
	}
	return total
}

func (u unit) over(e, first, last int, count func(e, day int) int) (total int) {
	for day := first; day <= last; day++ {
		total += count(e, day)
	}
	return total
}

// each adds up a count over the employees.
func (u unit) each(count func(e int) int) int {
	return u.sum(func(e, day int) int { return oneIf(day == 0) * count(e) })
}

// back returns for how many days something holds, up to a day. All round a cycle, that is a hundred.
func (u unit) back(e, day int, holds func(e, day int) bool) (length int) {
	for length < 100 && holds(e, day-length) {
		length++
	}
	return length
}

func (u unit) hours(ids string) func(e, day int) int {
	return func(e, day int) (hours int) {
		for _, t := range u.parts(e, day) {
			if t.Worth == 0 {
				t.Worth = t.Length
			}
			hours += int(t.Worth.Hours()) * oneIf(strings.Contains(ids, t.ID))
		}
		return hours
	}
}

// require holds both evaluators to a count, the compiled one also when moves have led to the roster.
func (u unit) require(t *rapid.T, want int, rules ...c.Rule) {
	r, name := roster.New(must.Get(roster.NewPeriod(u.spec))), rules[len(rules)-1].Name()
	for e, row := range u.rows {
		if before := len(row) - u.spec.Days; !u.isCycle() {
			rules = append(rules, c.PreviousDays(fmt.Sprint(e), row[:before]...))
		}
		must.Do(r.SetRow(e, strings.Join(row[len(row)-u.spec.Days:], " ")))
	}
	obj, other := must.Get(c.New(r.Period(), rules...)), r.Clone()
	for e := range u.rows {
		for day, s := range r.Row(e) {
			if r.Period().Working().Has(s) {
				other.Set(e, day, roster.Off)
			}
		}
	}
	state := must.Get(obj.NewState(other))
	for e := range u.rows {
		state.Set(e, 3, r.Row(e)[3:]...)
		state.Set(e, 0, r.Row(e)[:3]...)
	}
	if plain := must.Get(obj.Score(r)); plain != state.Score() || plain != (c.Score{Penalty: int64(want)}) {
		t.Fatalf("%s from %s, cycle %d: plain %v and compiled %v, want %d, on %q", name, u.spec.Start.Format("Mon 2 Jan"), u.spec.Cycle, plain, state.Score(), want, u.rows)
	}
}
