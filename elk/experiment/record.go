package experiment

import (
	"bytes"
	"encoding/json"
	"time"

	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/release"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

// Budget is the settings of a run, as in [search.Options].
type Budget struct {
	TimeLimit   time.Duration
	Evaluations int64
	Target      int64
	Workers     int
}

// Record is one finished run.
type Record struct {
	// Solver and Instance are their names.
	Solver, Instance string
	Seed             uint64
	Budget           Budget
	// Release is the version of this module that made the run. It is empty for the first release.
	Release string

	// Progress, Optimal and Stop are those of the [search.Result].
	search.Progress
	Optimal bool
	Stop    search.Stop
	// Trace is the result's, thinned to at most 100 entries. The last is the best roster's.
	Trace []search.Progress

	fingerprint string
	roster      json.RawMessage
}

// TimeToBest returns how long the run took to find its best roster.
func (r Record) TimeToBest() time.Duration {
	if len(r.Trace) == 0 {
		return r.Elapsed
	}
	return r.Trace[len(r.Trace)-1].Elapsed
}

// Roster returns the run's best roster, given the period of its instance.
func (r Record) Roster(p *roster.Period) (*roster.Roster, error) {
	return report.ReadJSON(bytes.NewReader(r.roster), p)
}

// runKey is what makes two runs the same.
type runKey struct {
	solver, instance string
	seed             uint64
	budget           Budget
}

func (r Record) key() runKey { return runKey{r.Solver, r.Instance, r.Seed, r.Budget} }

func (r *Record) fill(result search.Result) {
	const longestTrace = 100
	r.Progress, r.Optimal, r.Stop, r.roster = result.Progress, result.Optimal, result.Stop, encodeRoster(result.Roster)
	r.Release = release.Version()
	trace := result.Trace
	if len(trace) == 0 || trace[len(trace)-1].Score != result.Score {
		trace = append(trace[:len(trace):len(trace)], result.Progress)
	}
	// Late gains are few and far apart, so the last are all kept.
	early := max(0, len(trace)-longestTrace/2)
	for i := range min(early, longestTrace/2) {
		r.Trace = append(r.Trace, trace[i*early/min(early, longestTrace/2)])
	}
	r.Trace = append(r.Trace, trace[early:]...)
}
