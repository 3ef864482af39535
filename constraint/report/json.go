package report

import (
	"encoding/json"
	"io"
	"time"

	"github.com/elkroster/elkroster/constraint"
)

const (
	jsonFormat  = "elkroster-roster"
	jsonVersion = 1
)

// jsonRoster is the part of the JSON form that is read back.
type jsonRoster struct {
	Start string    `json:"start"`
	Rows  []jsonRow `json:"roster"`
}

type jsonRow struct {
	Employee string   `json:"employee"`
	Shifts   []string `json:"shifts"`
}

type jsonReport struct {
	Format   string `json:"format"`
	Version  int    `json:"version"`
	Title    string `json:"title,omitempty"`
	Penalty  int64  `json:"penalty"`
	Hard     int64  `json:"hard"`
	Feasible bool   `json:"feasible"`
	*jsonSearch
	jsonRoster
	Violations []jsonViolation `json:"violations"`
}

type jsonSearch struct {
	Method      string      `json:"method"`
	LowerBound  int64       `json:"lowerBound"`
	Optimal     bool        `json:"optimal"`
	Stop        string      `json:"stop"`
	Seed        uint64      `json:"seed"`
	Seconds     float64     `json:"seconds"`
	Evaluations int64       `json:"evaluations"`
	FoundBy     string      `json:"foundBy,omitempty"`
	LeftOut     []string    `json:"leftOut,omitempty"`
	Trace       []jsonPoint `json:"trace,omitempty"`
}

type jsonPoint struct {
	Seconds float64 `json:"seconds"`
	Penalty int64   `json:"penalty"`
	Hard    int64   `json:"hard"`
	FoundBy string  `json:"foundBy,omitempty"`
}

type jsonViolation struct {
	Rule     string `json:"rule"`
	Employee string `json:"employee,omitempty"`
	From     string `json:"from"`
	To       string `json:"to"`
	Hard     bool   `json:"hard"`
	Cost     int64  `json:"cost"`
	Detail   string `json:"detail"`
}

// WriteJSON writes one object, on one line, with the format's version, the score,
// the search if there was one, the roster and every violation.
func (r *Report) WriteJSON(w io.Writer) error {
	p := r.obj.Period()
	date := func(day int) string { return p.Date(day).Format(time.DateOnly) }
	doc := jsonReport{
		Format: jsonFormat, Version: jsonVersion, Title: r.Title,
		Penalty: r.score.Penalty, Hard: r.score.Hard, Feasible: r.score.Feasible(),
		jsonRoster: jsonRoster{Start: date(0)}, Violations: []jsonViolation{},
	}
	if s := r.Search; s != nil {
		doc.jsonSearch = &jsonSearch{s.Method, s.LowerBound, s.Optimal, s.Stop, s.Seed, s.Elapsed.Seconds(), s.Evaluations, s.FoundBy, s.LeftOut, nil}
		for _, p := range s.Curve {
			doc.Trace = append(doc.Trace, jsonPoint{p.Elapsed.Seconds(), p.Score.Penalty, p.Score.Hard, p.FoundBy})
		}
	}
	for e := range p.NumEmployees() {
		row := jsonRow{Employee: p.Employee(e).ID}
		for _, s := range r.roster.Row(e) {
			row.Shifts = append(row.Shifts, p.ShiftType(s).ID)
		}
		doc.Rows = append(doc.Rows, row)
	}
	for _, v := range r.violations {
		out := jsonViolation{v.Rule, "", date(v.Days.First), date(v.Days.Last), v.Hard, v.Cost, v.Detail}
		if v.Employee != constraint.Nobody {
			out.Employee = p.Employee(v.Employee).ID
		}
		doc.Violations = append(doc.Violations, out)
	}
	return json.NewEncoder(w).Encode(doc)
}
