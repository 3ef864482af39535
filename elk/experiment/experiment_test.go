package experiment_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/elk/experiment"
	"github.com/elkroster/elkroster/internal/sample"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
	"github.com/elkroster/elkroster/swap/search"
)

func smallWard(t *testing.T, weight int64) *constraint.Objective {
	p := rostertest.FromRows(t, slices.Repeat([]string{"- - - - - - -"}, 3)...).Period()
	return must.Get(constraint.New(p, constraint.ExactCover(2, "E").Weight(10), constraint.MaxShifts(4).Weight(weight), constraint.MinConsecutive(3)))
}

// small has 12 runs.
func small(t *testing.T) experiment.Experiment {
	return experiment.Experiment{
		Solvers:   []experiment.Solver{{"hill", search.HillClimb}, {"elk", elk.Config{}.Solve}},
		Instances: []experiment.Instance{{Name: "light", Objective: smallWard(t, 1)}, {Name: "heavy", Objective: smallWard(t, 30)}},
		Seeds:     3, Evaluations: 1000,
	}
}

var (
	whole    = cmp.Options{cmp.AllowUnexported(experiment.Record{}), cmp.Comparer(func(a, b json.RawMessage) bool { return bytes.Equal(a, b) })}
	anyTime  = cmpopts.IgnoreFields(search.Progress{}, "Elapsed")
	anyOrder = cmpopts.SortSlices(func(a, b experiment.Record) bool {
		return a.Instance+a.Solver+string(rune(a.Seed)) < b.Instance+b.Solver+string(rune(b.Seed))
	})
	sameRuns  = cmp.Options{whole, anyTime, anyOrder}
	resultsIn = func(t *testing.T) string { return filepath.Join(t.TempDir(), "results.jsonl") }
)

func TestRecordsAreReadAsTheyWereWritten(t *testing.T) {
	e, path := small(t), resultsIn(t)
	e.TimeLimit, e.Instances[0].Target, e.Solvers[0].Solve = 1234567890123, 3, elk.Solve // which names its parts
	records := must.Get(e.Run(t.Context(), path))
	if diff := cmp.Diff(records, must.Get(experiment.ReadFile(path)), whole, anyOrder); diff != "" || len(records) != 12 {
		t.Errorf("%d records (-run +read):\n%s", len(records), diff)
	}
	obj := e.Instances[1].Objective
	if last := records[11]; must.Get(obj.Score(must.Get(last.Roster(obj.Period())))) != last.Score {
		t.Errorf("the stored roster does not score %v", last.Score)
	}
}

func TestShardsMergeToTheWhole(t *testing.T) {
	e := small(t)
	want := must.Get(e.Run(t.Context(), ""))
	for _, e.Shards = range []int{1, 4, 5, 13} {
		var merged []byte
		for e.Shard = 1; e.Shard <= e.Shards; e.Shard++ {
			path := resultsIn(t)
			must.Get(e.Run(t.Context(), path))
			merged = append(merged, must.Get(os.ReadFile(path))...)
		}
		if diff := cmp.Diff(want, must.Get(experiment.Read(bytes.NewReader(merged))), sameRuns); diff != "" {
			t.Errorf("%d shards (-whole +merged):\n%s", e.Shards, diff)
		}
	}
}

func TestAFileCutAnywhereResumesAndMerges(t *testing.T) {
	e, path := small(t), resultsIn(t)
	want, text := must.Get(e.Run(t.Context(), path)), must.Get(os.ReadFile(path))
	var calls atomic.Int64
	for i, s := range e.Solvers {
		e.Solvers[i].Solve = func(ctx context.Context, obj *constraint.Objective, opts search.Options) (search.Result, error) {
			calls.Add(1)
			return s.Solve(ctx, obj, opts)
		}
	}
	lineEnd := bytes.LastIndexByte(text[:len(text)-1], '\n')
	rapid.Check(t, func(t *rapid.T) {
		// Late cuts leave few runs to make again.
		cut := text[:len(text)-rapid.IntRange(0, len(text)/4).Draw(t, "lost")]
		if rapid.Bool().Draw(t, "near the start of a line") {
			cut = text[:lineEnd+rapid.IntRange(-2, 30).Draw(t, "bytes")]
		}
		kept := bytes.Count(text[:min(len(cut)+1, len(text))], []byte("\n"))
		if merged := must.Get(experiment.Read(bytes.NewReader(slices.Concat(cut, text)))); len(merged) != kept+12 {
			t.Fatalf("%d whole records and 12 more are read as %d", kept, len(merged))
		}
		must.Do(os.WriteFile(path, cut, 0o600))
		calls.Store(0)
		got, now := must.Get(e.Run(t.Context(), path)), must.Get(os.ReadFile(path))
		if diff := cmp.Diff(want, got, sameRuns) + cmp.Diff(want, must.Get(experiment.ReadFile(path)), sameRuns); diff != "" {
			t.Fatal(diff)
		}
		if int(calls.Load()) != 12-kept || bytes.Count(now, []byte("\n")) != 12 {
			t.Fatalf("%d runs were made after %d, and the file is\n%s", calls.Load(), kept, now)
		}
	})
}

func TestRunsCutShortAreNotRecorded(t *testing.T) {
	p, rules, err := sample.Ward()
	must.Do(err)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	impatient := func(ctx context.Context, obj *constraint.Objective, opts search.Options) (search.Result, error) {
		if opts.Seed == 2 {
			cancel()
		}
		return search.HillClimb(ctx, obj, opts)
	}
	path := resultsIn(t)
	records, err := experiment.Experiment{
		Solvers: []experiment.Solver{{"hill", impatient}}, Instances: []experiment.Instance{{Name: "ward", Objective: must.Get(constraint.New(p, rules...))}},
		Evaluations: 5000, Jobs: 1,
	}.Run(ctx, path)
	if !errors.Is(err, context.Canceled) || len(records) != 2 || len(must.Get(experiment.ReadFile(path))) != 2 {
		t.Errorf("%d records and %v", len(records), err)
	}
}

func TestFaultsAreNamedAndHarmNoFile(t *testing.T) {
	boastful := func(ctx context.Context, obj *constraint.Objective, opts search.Options) (search.Result, error) {
		result, err := search.Random(ctx, obj, opts)
		result.Score.Penalty--
		return result, err
	}
	path := resultsIn(t)
	must.Get(small(t).Run(t.Context(), path))
	text := string(must.Get(os.ReadFile(path)))
	for _, test := range []struct {
		want, file string
		change     func(*experiment.Experiment)
	}{
		{`two solvers are named "elk"`, text, func(e *experiment.Experiment) { e.Solvers[0].Name = "elk" }},
		{"has no instance", text, func(e *experiment.Experiment) { e.Instances = nil }},
		{"no shard 0 of 4", text, func(e *experiment.Experiment) { e.Shards = 4 }},
		{`instance "light" does not have the same rules`, text, func(e *experiment.Experiment) { e.Instances[0].Objective = smallWard(t, 2) }},
		{"but its roster scores", text, func(e *experiment.Experiment) { e.Solvers[0] = experiment.Solver{Name: "mine", Solve: boastful} }},
		{"results.jsonl:13: this is not the record", text + "notes", func(*experiment.Experiment) {}},
		{"results.jsonl:1: the format's version is 2", strings.Replace(text, `"version":1`, `"version":2`, 1), func(*experiment.Experiment) {}},
	} {
		e := small(t)
		test.change(&e)
		must.Do(os.WriteFile(path, []byte(test.file), 0o600))
		_, err := e.Run(t.Context(), path)
		if err == nil || !strings.Contains(err.Error(), test.want) || string(must.Get(os.ReadFile(path))) != test.file {
			t.Errorf("got %v, want %q and the file as it was", err, test.want)
		}
		if run, ok := errors.AsType[*experiment.RunError](err); ok != (e.Solvers[0].Name == "mine") || ok && run.Solver != "mine" {
			t.Errorf("%v: is the error of a run: %v", err, ok)
		}
		if isParse := errors.As(err, new(*roster.ParseError)); isParse != strings.Contains(test.want, ".jsonl:") {
			t.Errorf("%v: is a parse error: %v", err, isParse)
		}
	}
}

func TestAPanicIsAnErrorOfItsRun(t *testing.T) {
	e := small(t)
	p := e.Instances[0].Objective.Period()
	e.Workers, e.Evaluations, e.Solvers[0].Solve, e.Solvers = 2, 100_000, elk.Solve, e.Solvers[:1]
	e.Instances[1].Objective = must.Get(constraint.New(p, constraint.MinShifts(7), constraint.PerRow("mine", func(r constraint.Row) {
		if !slices.Contains(r.Shifts, roster.Off) {
			panic("boom")
		}
	})))
	_, err := e.Run(t.Context(), "")
	run, _ := errors.AsType[*experiment.RunError](err)
	if rule, ok := errors.AsType[*constraint.RuleError](err); !ok || rule.Rule != "mine" || run == nil || run.Instance != "heavy" || run.Roster == nil {
		t.Errorf("in a rule: got %v", err)
	}

	e.Solvers[0].Solve = func(context.Context, *constraint.Objective, search.Options) (search.Result, error) { panic("boom") }
	_, err = e.Run(t.Context(), "")
	if caught, ok := errors.AsType[*constraint.PanicError](err); !ok || caught.Value != "boom" || !errors.As(err, &run) {
		t.Errorf("in a solver: got %v", err)
	}
}

// The file was written by the first release, and stays as it is.
func TestVersion1StillOpensAndResumes(t *testing.T) {
	e, path := small(t), resultsIn(t)
	must.Do(os.WriteFile(path, must.Get(os.ReadFile("testdata/version1.jsonl")), 0o600))
	e.Solvers, e.Seeds = e.Solvers[:1], 1
	e.Solvers[0].Solve = func(context.Context, *constraint.Objective, search.Options) (search.Result, error) {
		return search.Result{}, errors.New("a stored run was made again")
	}
	for i, r := range must.Get(e.Run(t.Context(), path)) {
		obj := e.Instances[i].Objective
		score := must.Get(obj.Score(must.Get(r.Roster(obj.Period()))))
		if score != r.Score || score != r.Trace[len(r.Trace)-1].Score || r.Stop != search.OutOfEvaluations || r.TimeToBest() <= 0 || r.Evaluations == 0 {
			t.Errorf("its roster scores %v: %+v", score, r)
		}
	}
}

func TestAResultsFileHasOneWriter(t *testing.T) {
	e, path := small(t), resultsIn(t)
	var second error
	e.Progress = func(int, int) { _, second = small(t).Run(t.Context(), path) }
	must.Get(e.Run(t.Context(), path))
	if second == nil || !strings.Contains(second.Error(), "another experiment is using it") || len(must.Get(small(t).Run(t.Context(), path))) != 12 {
		t.Errorf("got %v", second)
	}
}

func TestRunsOfDifferentReleasesAreWarnedOf(t *testing.T) {
	records := must.Get(small(t).Run(t.Context(), ""))
	alike := must.Get(experiment.Summarise(records, experiment.SummaryOptions{}))
	records[0].Release = ""
	var text strings.Builder
	must.Do(must.Get(experiment.Summarise(records, experiment.SummaryOptions{})).WriteMarkdown(&text))
	if len(alike.Warnings) > 0 || !strings.Contains(text.String(), "different releases") {
		t.Errorf("got %q, and\n%s", alike.Warnings, &text)
	}
}
