package elk_test

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
	"time"

	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
)

const peerSeconds = 60

// peer is a solver of mixed-integer programs, and how to read its log.
type peer struct {
	name    string
	command func(model string) []string
	// found matches a solution's value and its time, and proven the claim that the last is optimal.
	found, proven *regexp.Regexp
}

var peers = []peer{{
	"highs",
	func(model string) []string {
		return []string{"stdbuf", "-oL", "highs", "--options_file", "testdata/highs.options", "--time_limit", fmt.Sprint(peerSeconds), model}
	},
	regexp.MustCompile(`(?m)^.*% +\S+ +(-?[\d.e+-]+) +\S+ +\d+ +\d+ +\d+ +\S+ +([\d.]+)s$`),
	regexp.MustCompile(`Status +Optimal`),
}, {
	"cbc",
	func(model string) []string {
		return []string{"stdbuf", "-oL", "cbc", model, "threads", "2", "timeMode", "elapsed", "seconds", fmt.Sprint(peerSeconds), "solve"}
	},
	regexp.MustCompile(`(?m)^Cbc00(?:04|12|16)I Integer solution of (\S+) found .*\(([\d.]+) seconds\)`),
	regexp.MustCompile(`Result - Optimal solution found`),
}}

// outcome is a peer's best penalty, and when it came to it by its own clock. Both are infinite if it has none.
type outcome struct {
	penalty, seconds float64
	proven           bool
}

func (p peer) solve(b *testing.B, model string) outcome {
	b.Helper()
	// A peer may not look at its clock during a long linear program.
	ctx, cancel := context.WithTimeout(b.Context(), (peerSeconds+3)*time.Second)
	defer cancel()
	command := p.command(model)
	log, err := exec.CommandContext(ctx, command[0], command[1:]...).CombinedOutput()
	// HiGHS has an exit status of 1 at its time limit.
	if err != nil && ctx.Err() == nil && !bytes.Contains(log, []byte("Time limit reached")) {
		b.Fatalf("%s: %v\n%s", p.name, err, log[max(0, len(log)-2000):])
	}
	out := outcome{math.Inf(1), math.Inf(1), p.proven.Match(log)}
	for _, match := range p.found.FindAllSubmatch(log, -1) {
		if penalty := math.Round(must.Get(strconv.ParseFloat(string(match[1]), 64))); penalty < out.penalty {
			out.penalty, out.seconds = penalty, must.Get(strconv.ParseFloat(string(match[2]), 64))
		}
	}
	if out.proven && math.IsInf(out.penalty, 1) {
		b.Fatalf("%s claims an optimum, but its log shows no solution:\n%s", p.name, log)
	}
	return out
}

// BenchmarkPeers gives HiGHS and CBC 60 s each on the exported program, one after the other. The default
// solver then has 60 s to do as well as the better, with 3 seeds. Where a peer proves an optimum, it also
// runs to its own proof, and the two must agree.
func BenchmarkPeers(b *testing.B) {
	benchdata.Program(b, "cbc", "coinor-cbc")
	benchdata.Program(b, "highs", "highs")
	for i := range 19 {
		b.Run(fmt.Sprint("Instance", i+1), func(b *testing.B) { racePeers(b, "schema3", fmt.Sprint("Instance", i+1)) })
	}
	for _, instance := range thesisInstances {
		b.Run(instance.name, func(b *testing.B) { racePeers(b, "schema2.4", instance.name) })
	}
}

func racePeers(b *testing.B, folder, name string) {
	obj, model := benchmarkObjective(b, folder, name), filepath.Join(b.TempDir(), "model.lp")
	var text bytes.Buffer
	must.Do(report.WriteLP(&text, obj))
	must.Do(os.WriteFile(model, text.Bytes(), 0o600))
	for b.Loop() {
		goal, proven := float64(1<<50), false
		for _, p := range peers {
			out := p.solve(b, model)
			b.ReportMetric(out.penalty, p.name)
			b.ReportMetric(out.seconds, p.name+"-s")
			goal, proven = min(goal, out.penalty), proven || out.proven
		}
		var all results
		for seed := range uint64(3) {
			all = append(all, must.Get(elk.Solve(b.Context(), obj, elk.Options{Seed: seed, TimeLimit: peerSeconds * time.Second, Target: int64(goal)})))
		}
		b.ReportMetric(all.median(secondsTo(int64(goal))), "auto-s")
		if !proven {
			continue
		}
		own := must.Get(elk.Solve(b.Context(), obj, elk.Options{TimeLimit: peerSeconds * time.Second}))
		if float64(own.Score.Penalty) < goal || float64(own.LowerBound) > goal {
			b.Errorf("a peer proves %v, but the default solver has %v and a bound of %d", goal, own.Score, own.LowerBound)
		}
		b.ReportMetric(goal, "peer-proves")
		b.ReportMetric(float64(own.LowerBound), "auto-proves")
	}
	b.ReportMetric(0, "ns/op")
}
