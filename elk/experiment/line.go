package experiment

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

const (
	lineFormat  = "elkroster-run"
	lineVersion = 1
	// lineStart begins every line. It cannot occur inside one, where a string's quotes are escaped.
	lineStart = `{"format":"` + lineFormat + `"`
)

// line is a record as it is stored.
type line struct {
	Format      string `json:"format"`
	Version     int    `json:"version"`
	Solver      string `json:"solver"`
	Instance    string `json:"instance"`
	Fingerprint string `json:"fingerprint"`
	Release     string `json:"release,omitempty"`
	Seed        uint64 `json:"seed"`
	Budget      struct {
		Seconds     float64 `json:"seconds"`
		Evaluations int64   `json:"evaluations"`
		Target      int64   `json:"target"`
		Workers     int     `json:"workers"`
	} `json:"budget"`
	point
	Feasible      bool            `json:"feasible"`
	Optimal       bool            `json:"optimal"`
	Stop          search.Stop     `json:"stop"`
	SecondsToBest float64         `json:"secondsToBest"`
	Trace         []point         `json:"trace"`
	Roster        json.RawMessage `json:"roster"`
}

type point struct {
	Penalty     int64   `json:"penalty"`
	Hard        int64   `json:"hard,omitempty"`
	LowerBound  int64   `json:"lowerBound,omitempty"`
	Seconds     float64 `json:"seconds"`
	Evaluations int64   `json:"evaluations"`
	FoundBy     string  `json:"foundBy,omitempty"`
}

func pointOf(p search.Progress) point {
	return point{p.Score.Penalty, p.Score.Hard, p.LowerBound, seconds(p.Elapsed), p.Evaluations, p.FoundBy}
}

func (p point) progress() search.Progress {
	score := constraint.Score{Hard: p.Hard, Penalty: p.Penalty}
	return search.Progress{Score: score, LowerBound: p.LowerBound, Evaluations: p.Evaluations, Elapsed: duration(p.Seconds), FoundBy: p.FoundBy}
}

// seconds prints with at most nine decimals, which Duration.Seconds need not.
func seconds(d time.Duration) float64 { return float64(d) / 1e9 }

func duration(seconds float64) time.Duration {
	return time.Duration(math.Round(min(max(seconds, -9e9), 9e9) * 1e9))
}

func encodeLine(r Record) ([]byte, error) {
	l := line{
		Format: lineFormat, Version: lineVersion, Solver: r.Solver, Instance: r.Instance, Fingerprint: r.fingerprint, Release: r.Release, Seed: r.Seed,
		point: pointOf(r.Progress), Feasible: r.Score.Feasible(), Optimal: r.Optimal, Stop: r.Stop,
		SecondsToBest: seconds(r.TimeToBest()), Roster: r.roster,
	}
	l.Budget.Seconds, l.Budget.Evaluations, l.Budget.Target, l.Budget.Workers = seconds(r.Budget.TimeLimit), r.Budget.Evaluations, r.Budget.Target, r.Budget.Workers
	for _, p := range r.Trace {
		l.Trace = append(l.Trace, pointOf(p))
	}
	text, err := json.Marshal(l)
	return append(text, '\n'), err
}

func decodeLine(text []byte) (Record, error) {
	l := line{point: point{Penalty: -1}}
	err := json.Unmarshal(text, &l)
	switch {
	case errors.As(err, new(*json.SyntaxError)):
		return Record{}, fmt.Errorf("this is not the record of a run: %w", err)
	case l.Format != lineFormat:
		return Record{}, fmt.Errorf(`this is not the record of a run, which has "format": %q`, lineFormat)
	case l.Version > lineVersion || l.Version < 1 && err == nil:
		return Record{}, fmt.Errorf("the format's version is %d, and this release reads versions 1 to %d", l.Version, lineVersion)
	case err != nil:
		return Record{}, err
	case l.Solver == "" || l.Instance == "" || min(l.Penalty, l.Hard) < 0 || l.Seconds < 0:
		return Record{}, errors.New("the record lacks its solver, instance or penalty, or has a negative score or time")
	}
	r := Record{
		Solver: l.Solver, Instance: l.Instance, Release: l.Release, Seed: l.Seed, Progress: l.progress(), Optimal: l.Optimal, Stop: l.Stop,
		Budget:      Budget{duration(l.Budget.Seconds), l.Budget.Evaluations, l.Budget.Target, l.Budget.Workers},
		fingerprint: l.Fingerprint, roster: l.Roster,
	}
	for _, p := range l.Trace {
		r.Trace = append(r.Trace, p.progress())
	}
	return r, nil
}

// encodeRoster writes the fields that report.ReadJSON needs, so that a stored roster is a roster file.
func encodeRoster(r *roster.Roster) json.RawMessage {
	type row struct {
		Employee string   `json:"employee"`
		Shifts   []string `json:"shifts"`
	}
	p := r.Period()
	rows := make([]row, p.NumEmployees())
	for e := range rows {
		rows[e].Employee = p.Employee(e).ID
		for _, s := range r.Row(e) {
			rows[e].Shifts = append(rows[e].Shifts, p.Label(s))
		}
	}
	text, _ := json.Marshal(rows) // strings cannot fail
	return fmt.Appendf(nil, `{"format":"elkroster-roster","version":1,"start":%q,"roster":%s}`, p.Date(0).Format(time.DateOnly), text)
}
