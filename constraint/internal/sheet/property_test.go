package sheet_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/roster"
)

// pool is what a period's IDs and names are drawn from.
type pool struct {
	employees, names, shifts []string
	fewestDays               int
}

var (
	fullNames = []string{"Ann Lee", "Lee, Bo", "Nurse One", "Nurse Two", "Jan de Vries", ""}
	plainIDs  = pool{strings.Fields("Ann Bob RN3 Zoë 1042 S"), fullNames, strings.Fields("E L N AL LD CLIN+C1"), 2}
	// In fewer days these are as good as the dates.
	dateLikeIDs    = pool{strings.Fields("D01 D02 D03 May 1042"), fullNames, strings.Fields("N1 N2 7-3 M T"), 3}
	numberedStaff  = pool{strings.Fields("1 2 3 4 5 6 7"), fullNames, strings.Fields("E L N"), 5}
	numberedShifts = pool{strings.Fields("Ann Bob Cy Di Ed"), fullNames, strings.Fields("1 2 3 8"), 5}
	confusedIDs    = pool{strings.Fields("1 2 3 4 A B D N"), []string{"A", "B", "A B", "Ann", "D", "Cy"}, strings.Fields("1 2 3 A B D N"), 1}
)

func (from pool) drawRoster(t *rapid.T) *roster.Roster {
	draw := func(label string, of []string, least, most int) []string {
		return rapid.SliceOfNDistinct(rapid.SampledFrom(of), least, most, rapid.ID).Draw(t, label)
	}
	spec := roster.Spec{
		Start: roster.Date(2027, time.January, rapid.IntRange(1, 365).Draw(t, "start")),
		Days:  rapid.OneOf(rapid.IntRange(from.fewestDays, 8), rapid.IntRange(from.fewestDays, 70)).Draw(t, "days"), OffMarks: []string{"D/O"},
	}
	ids := draw("employees", from.employees, 1, 5)
	for i, name := range draw("names", from.names, len(ids), len(ids)) {
		spec.Employees = append(spec.Employees, roster.Employee{ID: ids[i], Name: name})
	}
	for _, id := range draw("shifts", from.shifts, 1, 4) {
		spec.Shifts = append(spec.Shifts, roster.ShiftType{ID: id})
	}
	if rapid.IntRange(0, 4).Draw(t, "roles") == 4 {
		spec.Shifts[0].Roles = []string{"lead", "aide"}
	}
	r := roster.New(must.Get(roster.NewPeriod(spec)))
	for e := range ids {
		for day := range spec.Days {
			r.Set(e, day, roster.Shift(rapid.IntRange(0, r.Period().NumShiftTypes()).Draw(t, "cell")))
		}
	}
	return r
}

func read(text string, p *roster.Period) (*roster.Roster, []string, error) {
	return report.ReadSheet(strings.NewReader(text), p)
}

func hasNumberedIDs(p *roster.Period) bool {
	return strings.Contains("123456789", p.Employee(0).ID) || strings.Contains("123456789", p.ShiftType(1).ID)
}

func TestEveryLayoutReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.SampledFrom([]pool{plainIDs, dateLikeIDs, numberedStaff, numberedShifts}).Draw(t, "IDs").drawRoster(t)
		for range 5 {
			s := drawStyle(t)
			s.Totals = s.Totals && !hasNumberedIDs(want.Period()) // or they would be refused as IDs
			text := s.write(want)
			if got, _, err := read(text, want.Period()); !got.Equal(want) {
				t.Fatalf("%+v\n%s\ngot %v\n%v\nwant\n%v", s, text, err, got, want)
			}
		}
	})
}

func TestNoLayoutIsMisread(t *testing.T) {
	var sheets, refused int
	rapid.Check(t, func(t *rapid.T) {
		want := confusedIDs.drawRoster(t)
		for range 5 {
			s := drawStyle(t)
			text := s.write(want)
			got, _, err := read(text, want.Period())
			sheets++
			if errors.As(err, new(*roster.ParseError)) {
				refused++
			} else if !got.Equal(want) {
				t.Fatalf("%+v\n%s\ngot %v\n%v\nwant\n%v", s, text, err, got, want)
			}
		}
	})
	if 2*refused > sheets && !testing.Short() {
		t.Errorf("%d of %d were refused", refused, sheets)
	}
}

func TestWhatIsWrittenIsReadWhateverTheIDs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := confusedIDs.drawRoster(t)
		var sheet, grid strings.Builder
		must.Do(errors.Join(report.WriteCSV(&sheet, want), report.WriteGrid(&grid, want)))
		for _, text := range []string{sheet.String(), grid.String()} {
			if got, notices, err := read(text, want.Period()); !got.Equal(want) || notices != nil {
				t.Fatalf("%s\ngot %v %q\n%v", text, err, notices, got)
			}
		}
	})
}

func FuzzRead(f *testing.F) {
	want := twoNurses()
	for _, path := range must.Get(filepath.Glob("testdata/*.csv")) {
		f.Add(string(must.Get(os.ReadFile(path))), false)
	}
	for _, s := range everyLayout() {
		f.Add(s.write(want), false)
		f.Add(strings.NewReplacer("A", "1", "B", "2", "D", "2", "N", "3").Replace(s.write(want)), true)
	}
	spec := want.Period().Spec()
	spec.Employees, spec.Shifts = []roster.Employee{{ID: "1", Name: "2"}, {ID: "2", Name: "A B"}}, []roster.ShiftType{{ID: "2"}, {ID: "3", Roles: []string{"a", "b"}}}
	periods := map[bool]*roster.Period{false: want.Period(), true: must.Get(roster.NewPeriod(spec))}
	f.Fuzz(func(t *testing.T, text string, isConfusing bool) {
		got, _, err := read(text, periods[isConfusing])
		if err != nil {
			if !errors.As(err, new(*roster.ParseError)) {
				t.Errorf("not a parse error: %v", err)
			}
			return
		}
		var written strings.Builder
		must.Do(report.WriteCSV(&written, got))
		if again, _, err := read(written.String(), got.Period()); !again.Equal(got) {
			t.Errorf("the roster does not survive a round trip: %v", err)
		}
	})
}

func everyLayout() map[string]style {
	all := map[string]style{"list": plainStyle("list")}
	for _, labels := range []string{"employee", "shift"} {
		across, down, weeks := plainStyle(labels), plainStyle(labels), plainStyle(labels)
		down.DaysDown, weeks.BlockDays = true, 7
		all[labels+"-across"], all[labels+"-down"], all[labels+"-weeks"] = across, down, weeks
	}
	return all
}

// rotation returns a roster in which all go round three shifts and two days off.
func rotation(employees, days int) *roster.Roster {
	spec := roster.Spec{Start: roster.Date(2027, time.March, 1), Days: days, Shifts: []roster.ShiftType{{ID: "E"}, {ID: "L"}, {ID: "N"}}}
	for e := range employees {
		spec.Employees = append(spec.Employees, roster.Employee{ID: fmt.Sprint("RN", 100+e)})
	}
	r := roster.New(must.Get(roster.NewPeriod(spec)))
	for e := range employees {
		for day := range days {
			r.Set(e, day, roster.Shift((e+day+e*day/7)%5%4))
		}
	}
	return r
}

// cost returns the seconds and bytes that reading a sheet takes.
func cost(text string, p *roster.Period, times int) (seconds, bytes float64) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	began := time.Now()
	for range times {
		must.Get(report.ReadCSV(strings.NewReader(text), p))
	}
	seconds = time.Since(began).Seconds()
	runtime.ReadMemStats(&after)
	return seconds / float64(times), float64(after.TotalAlloc-before.TotalAlloc) / float64(times)
}

// BenchmarkGrowth reads four weeks of 40 employees, and that with ten times the employees or the days. x-time and
// x-memory are the median ratios of the two.
func BenchmarkGrowth(b *testing.B) {
	small := rotation(40, 28)
	for name, s := range everyLayout() {
		for _, large := range []*roster.Roster{rotation(400, 28), rotation(40, 280)} {
			b.Run(fmt.Sprintf("%s/%dx%d", name, large.Period().NumEmployees(), large.Period().NumDays()), func(b *testing.B) {
				smallText, largeText := s.write(small), s.write(large)
				var times, memories, usual []float64
				for b.Loop() {
					smallTime, smallMemory := cost(smallText, small.Period(), 30)
					largeTime, largeMemory := cost(largeText, large.Period(), 3)
					times, memories, usual = append(times, largeTime/smallTime), append(memories, largeMemory/smallMemory), append(usual, 1000*smallTime)
				}
				for unit, values := range map[string][]float64{"x-time": times, "x-memory": memories, "ms-usual": usual} {
					b.ReportMetric(slices.Sorted(slices.Values(values))[len(values)/2], unit)
				}
			})
		}
	}
}

func TestEveryLayoutTellsItsOwnDates(t *testing.T) {
	var sheets, refused int
	rapid.Check(t, func(t *rapid.T) {
		want, s := plainIDs.drawRoster(t), drawStyle(t)
		spec := want.Period().Spec()
		spec.Start = want.Period().Date(spec.Days)
		next, text := must.Get(roster.NewPeriod(spec)), s.write(want)
		got, _, err := report.ReadEarlier(strings.NewReader(text), next, spec.Start)
		if sheets++; err != nil {
			refused++
		} else if !must.Get(want.CopyTo(got.Period())).Equal(got) && got.Period().NumDays() <= spec.Days {
			t.Fatalf("%+v\n%s\ngot %v, want %v", s, text, got, want)
		}
	})
	if 10*refused > sheets && !testing.Short() {
		t.Errorf("%d of %d were refused", refused, sheets)
	}
}
