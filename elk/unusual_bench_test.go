package elk_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/elkroster/elkroster/asapxml/instance"
	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/wardfile"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/swap/search"
)

// BenchmarkRotas times reading, compiling and solving or refuting each of the benchmark's files.
func BenchmarkRotas(b *testing.B) {
	var times []float64
	var total float64
	for seed := uint64(0); b.Loop(); seed++ {
		for _, path := range benchdata.Glob(b, "rotating", "*.dzn") {
			began := time.Now()
			got := must.Get(elk.Solve(b.Context(), objectiveAt(path), elk.Options{Seed: seed}))
			if !got.Optimal && got.Stop != search.Infeasible {
				b.Errorf("%s, seed %d: it is open", benchdata.Name(path), seed)
			}
			times, total = append(times, time.Since(began).Seconds()), total+time.Since(began).Seconds()
		}
	}
	b.ReportMetric(total/float64(len(times)), "mean-s")
	b.ReportMetric(slices.Max(times), "slowest-s")
}

func reportUnusual(b *testing.B, ward *wardfile.Ward, limit time.Duration, more ...c.Rule) {
	all := solveSeeds(b, elk.Solve, must.Get(c.New(ward.Period, append(ward.Rules, more...)...)), elk.Options{TimeLimit: limit})
	for _, r := range all {
		b.Logf("%v, bound %d, %.1f s %v", r.Score, r.LowerBound, elapsed(r), r.Levels)
	}
	b.ReportMetric(all.median(elapsed), "median-s")
}

func BenchmarkSoftRota(b *testing.B) {
	reportUnusual(b, must.Get(instance.Open("../examples/rota/ward.yaml")), 10*time.Second)
}

func BenchmarkWorstPenalty(b *testing.B) {
	for _, path := range []string{"schema3/Instance8.ros", "../wards/general-1.yaml"} {
		ward := must.Get(instance.Open(benchdata.Path(b, path)))
		b.Run(benchdata.Name(path), func(b *testing.B) { reportUnusual(b, ward, 30*time.Second, c.WorstPenalty(0).Weight(10)) })
	}
}

func BenchmarkPriorities(b *testing.B) {
	ward := must.Get(instance.Open(benchdata.Path(b, "schema3", "Instance8.ros")))
	for i, rule := range ward.Rules {
		ward.Rules[i] = rule.Priority(1 + slices.Index([]string{"Cover", "RequestedShiftsOff", "RequestedShiftsOn"}, rule.Name()))
	}
	reportUnusual(b, ward, 30*time.Second)
}

// BenchmarkDoctors solves the doctors' ward with a shift type for each post and call, and with combinations.
func BenchmarkDoctors(b *testing.B) {
	const shifts = `shifts:
  - {id: WARD, start: 08:00, end: 17:00, worth: 8h}
  - {id: CLIN, start: 08:00, end: 17:00, worth: 8h}
  - {id: THE, start: 08:00, end: 17:00, worth: 8h, skills: theatre}
  - {id: ADM, start: 08:00, end: 17:00, worth: 8h}
  - {id: C1, start: 17:00, end: 08:00, worth: 8h}
  - {id: C2, start: 17:00, end: 08:00, worth: 2h, standby: true}
  - {id: AL, worth: 8h, leave: true}
groups: {clinical: [WARD, CLIN, THE], post: [WARD, CLIN, THE, ADM], call: [C1, C2]}
combinations: [[clinical, C1], [post, C2]]
employees:`
	// On working days a call goes on top of a post.
	const onTopOfPosts = `restrictions:
  - {employee: [seniors, juniors], dates: [2027-04-05..2027-05-02, 2027-05-04..2027-05-30, 2027-06-01..2027-07-04], on: Mon..Fri,
     allowed: [off, AL, post, WARD+C1, CLIN+C1, THE+C1, WARD+C2, CLIN+C2, THE+C2, ADM+C2]}
`
	flat := string(must.Get(os.ReadFile(benchdata.Path(b, "..", "wards", "doctors.yaml"))))
	// A call is worth the same with a post and without, so the flat form gets that too.
	flat = strings.NewReplacer("resident call, start: 08:00, end: 08:00, worth: 16h}\n  - {id: C2", "resident call, start: 17:00, end: 08:00, worth: 8h}\n  - {id: C2",
		"start: 08:00, end: 14:00, worth: 8h", "start: 17:00, end: 08:00, worth: 2h, standby: true").Replace(flat)
	combined := regexp.MustCompile(`(?s)shifts:\n.*\nemployees:`).ReplaceAllString(flat, shifts)
	combined = strings.NewReplacer("any", "", "call1", "C1", "call2", "C2", "  - {maxCover: 0, shifts: [C1, C2]", "#").Replace(combined) + onTopOfPosts
	b.Run("flat", func(b *testing.B) { reportUnusual(b, must.Get(wardfile.Read(strings.NewReader(flat))), 20*time.Second) })
	b.Run("combined", func(b *testing.B) {
		reportUnusual(b, must.Get(wardfile.Read(strings.NewReader(combined))), 20*time.Second)
	})
}
