package files_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/files"
	"github.com/elkroster/elkroster/internal/testing/must"
)

// hospital is a made-up instance with 12 shift types, and a request every five days.
type hospital struct{ employees, days int }

const hospitalShifts = 12

func (h hospital) requests(each func(e, day, shift, weight int)) {
	rng := rand.New(rand.NewPCG(1, 1))
	for e := range h.employees {
		for day := range h.days {
			if rng.IntN(5) == 0 {
				each(e, day, rng.IntN(hospitalShifts), 1+rng.IntN(3))
			}
		}
	}
}

func (h hospital) text(b *strings.Builder) {
	fmt.Fprintf(b, "SECTION_HORIZON\n%d\nSECTION_SHIFTS\n", h.days)
	var most []string
	for s := range hospitalShifts {
		fmt.Fprintf(b, "s%d,%d,s%d\n", s, 480+s%2*120, s/3)
		most = append(most, fmt.Sprintf("s%d=%d", s, h.days/(2+s)))
	}
	b.WriteString("SECTION_STAFF\n")
	for e := range h.employees {
		fmt.Fprintf(b, "e%d,%s,%d,%d,%d,2,2,%d\n", e, strings.Join(most, "|"), 310*h.days, 300*h.days, 4+e%3, h.days/14)
	}
	b.WriteString("SECTION_SHIFT_ON_REQUESTS\n")
	h.requests(func(e, day, shift, weight int) { fmt.Fprintf(b, "e%d,%d,s%d,%d\n", e, day, shift, weight) })
	b.WriteString("SECTION_COVER\n")
	for i := range h.days * hospitalShifts {
		fmt.Fprintf(b, "%d,s%d,%d,100,1\n", i/hospitalShifts, i%hospitalShifts, h.employees/20)
	}
}

func (h hospital) xml(b *strings.Builder) {
	end := time.Date(2027, 1, 3+h.days, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	fmt.Fprintf(b, "<SchedulingPeriod><StartDate>2027-01-04</StartDate><EndDate>%s</EndDate><ShiftTypes>\n", end)
	for s := range hospitalShifts {
		fmt.Fprintf(b, "<Shift ID='s%d'><StartTime>%d:0</StartTime><Duration>%d</Duration></Shift>\n", s, 6+s/4*8, 480+s%2*120)
	}
	b.WriteString("</ShiftTypes><Contracts><Contract ID='all'><MinRestTime>840</MinRestTime></Contract>\n")
	for e := range h.employees {
		fmt.Fprintf(b, "<Contract ID='%d'><MaxSeq value='%d' shift='$'/><MinSeq value='2' shift='-'/><MaxTot value='%d' shift='s0'/>"+
			"<Workload><TimeUnits><Max><Count>%d</Count></Max></TimeUnits></Workload></Contract>\n", e, 4+e%3, h.days/9, 310*h.days)
	}
	b.WriteString("</Contracts><Employees>\n")
	for e := range h.employees {
		fmt.Fprintf(b, "<Employee ID='e%d'><ContractID>all</ContractID><ContractID>%[1]d</ContractID></Employee>\n", e)
	}
	b.WriteString("</Employees><ShiftOnRequests>\n")
	h.requests(func(e, day, shift, weight int) {
		fmt.Fprintf(b, "<ShiftOn weight='%d'><Shift>s%d</Shift><EmployeeID>e%d</EmployeeID><Day>%d</Day></ShiftOn>\n", weight, shift, e, day)
	})
	b.WriteString("</ShiftOnRequests><CoverRequirements>\n")
	for i := range h.days * hospitalShifts {
		fmt.Fprintf(b, "<CoverReq><Day>%d</Day><Cover><Shift>s%d</Shift><Min weight='100'>%d</Min></Cover></CoverReq>\n", i/hospitalShifts, i%hospitalShifts, h.employees/20)
	}
	b.WriteString("</CoverRequirements></SchedulingPeriod>\n")
}

// load returns the seconds and bytes that reading and compiling a file take.
func load(path string) (seconds, bytes float64) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	began := time.Now()
	inst := must.Get(files.ReadInstance(path))
	must.Get(constraint.New(inst.Period, inst.Rules...))
	seconds = time.Since(began).Seconds()
	runtime.ReadMemStats(&after)
	return seconds, float64(after.TotalAlloc - before.TotalAlloc)
}

// BenchmarkGrowth reads and compiles a year of 150 employees, and that with ten times
// the employees or the days. x-time and x-memory are the median ratios of the two.
func BenchmarkGrowth(b *testing.B) {
	for _, format := range []string{"text", "xml"} {
		write := func(h hospital) string {
			var text strings.Builder
			map[string]func(*strings.Builder){"text": h.text, "xml": h.xml}[format](&text)
			path := filepath.Join(b.TempDir(), "instance")
			must.Do(os.WriteFile(path, []byte(text.String()), 0o600))
			return path
		}
		for _, large := range []hospital{{1500, 364}, {150, 3640}} {
			b.Run(fmt.Sprintf("%s/%dx%d", format, large.employees, large.days), func(b *testing.B) {
				smallPath, largePath := write(hospital{150, 364}), write(large)
				var times, memories []float64
				for b.Loop() {
					smallTime, smallMemory := load(smallPath)
					largeTime, largeMemory := load(largePath)
					times, memories = append(times, largeTime/smallTime), append(memories, largeMemory/smallMemory)
				}
				slices.Sort(times)
				slices.Sort(memories)
				b.ReportMetric(times[len(times)/2], "x-time")
				b.ReportMetric(memories[len(memories)/2], "x-memory")
			})
		}
	}
}
