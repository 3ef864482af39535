package report

import (
	"encoding/json"
	"io"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/internal/sheet"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

const jsonFormat, jsonVersion = sheet.JSONFormat, sheet.JSONVersion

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
	Format   string      `json:"format"`
	Version  int         `json:"version"`
	Title    string      `json:"title,omitempty"`
	Penalty  int64       `json:"penalty"`
	Hard     int64       `json:"hard"`
	Feasible bool        `json:"feasible"`
	Levels   []jsonLevel `json:"levels,omitempty"`
	*jsonSearch
	jsonRoster
	Violations   []jsonViolation   `json:"violations"`
	Past         []jsonViolation   `json:"past,omitempty"`
	Alternatives []jsonAlternative `json:"alternatives,omitempty"`
	Warnings     []string          `json:"warnings,omitempty"`
}

type jsonLevel struct {
	Priority   int   `json:"priority"`
	Penalty    int64 `json:"penalty"`
	LowerBound int64 `json:"lowerBound"`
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
	NoBound     string      `json:"noBound,omitempty"`
	Stats       *jsonStats  `json:"stats,omitempty"`
	Trace       []jsonPoint `json:"trace,omitempty"`

	Conflict        []jsonMember  `json:"conflict,omitempty"`
	ConflictMinimal *bool         `json:"conflictMinimal,omitempty"`
	Shortage        *jsonShortage `json:"shortage,omitempty"`
}

// jsonPlace is a rule, and whom and when it concerns.
type jsonPlace struct {
	Rule     string `json:"rule"`
	Employee string `json:"employee,omitempty"`
	From     string `json:"from"`
	To       string `json:"to"`
}

func placeOf(p *roster.Period, rule string, employee int, days roster.Span) jsonPlace {
	place := jsonPlace{rule, "", textfile.ISODate(p, days.First), textfile.ISODate(p, days.Last)}
	if employee != constraint.Nobody {
		place.Employee = p.Employee(employee).ID
	}
	return place
}

type jsonMember struct {
	jsonPlace
	Detail string `json:"detail,omitempty"`
}

type jsonPoint struct {
	Seconds float64 `json:"seconds"`
	Penalty int64   `json:"penalty"`
	Hard    int64   `json:"hard"`
	FoundBy string  `json:"foundBy,omitempty"`
}

type jsonViolation struct {
	jsonPlace
	Hard   bool   `json:"hard"`
	Cost   int64  `json:"cost"`
	Detail string `json:"detail"`
}

// WriteJSON writes one object, on one line, with the format's version, the score,
// the search if there was one, the roster, every violation and the warnings.
func (r *Report) WriteJSON(w io.Writer) error {
	p := r.obj.Period()
	doc := jsonReport{
		Format: jsonFormat, Version: jsonVersion, Title: r.Title,
		Penalty: r.score.Penalty, Hard: r.score.Hard, Feasible: r.score.Feasible(),
		jsonRoster: jsonRoster{Start: textfile.ISODate(p, 0)}, Warnings: r.Warnings,
	}
	for _, l := range r.levels() {
		doc.Levels = append(doc.Levels, jsonLevel(l))
	}
	if s := r.Search; s != nil {
		doc.jsonSearch = s.toJSON(p)
	}
	doc.Rows, doc.Violations, doc.Past = rowsToJSON(r.roster), violationsToJSON(p, r.violations), violationsToJSON(p, r.forgiven)
	for _, a := range r.Alternatives {
		doc.Alternatives = append(doc.Alternatives, jsonAlternative{a.Score.Penalty, r.gap(a), a.Distance, rowsToJSON(a.Roster)})
	}
	return json.NewEncoder(w).Encode(doc)
}

func rowsToJSON(r *roster.Roster) (rows []jsonRow) {
	p := r.Period()
	for e := range p.NumEmployees() {
		row := jsonRow{Employee: p.Employee(e).ID}
		for _, s := range r.Row(e) {
			row.Shifts = append(row.Shifts, p.Label(s))
		}
		rows = append(rows, row)
	}
	return rows
}

func violationsToJSON(p *roster.Period, violations []constraint.Violation) []jsonViolation {
	all := []jsonViolation{}
	for _, v := range violations {
		all = append(all, jsonViolation{placeOf(p, v.Rule, v.Employee, v.Days), v.Hard, v.Cost, v.Detail})
	}
	return all
}

func membersToJSON(p *roster.Period, c *constraint.Conflict) (members []jsonMember) {
	for _, m := range c.Members {
		members = append(members, jsonMember{placeOf(p, m.Rule, m.Employee, m.Days), m.Detail})
	}
	return members
}

func (s *Search) toJSON(p *roster.Period) *jsonSearch {
	out := &jsonSearch{
		Method: s.Method, LowerBound: s.LowerBound, Optimal: s.Optimal, Stop: s.Stop, Seed: s.Seed,
		Seconds: s.Elapsed.Seconds(), Evaluations: s.Evaluations, FoundBy: s.FoundBy, LeftOut: s.LeftOut, NoBound: s.NoBound,
	}
	if s.Stats != nil {
		out.Stats = s.Stats.toJSON()
	}
	for _, point := range s.Curve {
		out.Trace = append(out.Trace, jsonPoint{point.Elapsed.Seconds(), point.Score.Penalty, point.Score.Hard, point.FoundBy})
	}
	if s.Conflict != nil {
		out.ConflictMinimal, out.Shortage = &s.Conflict.Minimal, shortageToJSON(p, s.Conflict.Shortage)
		out.Conflict = membersToJSON(p, s.Conflict)
	}
	return out
}
