package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// Column is one of the totals, with a figure for each employee.
type Column struct {
	Title, Note string
	// Shift is the one that it counts, if any.
	Shift   roster.Shift
	Figures []Figure
}

// Figure is empty, a number, or a text.
type Figure struct {
	Text   string
	Number *float64
}

func number(x float64) Figure {
	x = math.Round(10*x)/10 + 0 // which turns -0 into 0
	return Figure{strconv.FormatFloat(x, 'f', -1, 64), &x}
}

func hours(x float64) Figure {
	f := number(x)
	f.Text = fmt.Sprintf("%.1f", *f.Number)
	return f
}

// Totals returns the columns that have a figure for anyone.
func Totals(obj *constraint.Objective, r *roster.Roster, violations []constraint.Violation) []Column {
	p := obj.Period()
	accounts, _ := obj.Accounts(r) // the report has scored it
	t := totals{roster: r, accounts: accounts}
	t.count(Column{Title: "Shifts"}, func(_ int, s roster.Shift) int {
		return len(slices.DeleteFunc(slices.Clone(p.Parts(s)), func(part roster.Shift) bool { return !p.Working().Has(part) }))
	})
	t.add(Column{Title: "Hours"}, func(e int) Figure { return hours(accounts[e].Hours) })
	t.addContracts()
	t.count(Column{Title: "Weekend days"}, func(day int, s roster.Shift) int { return oneIf(p.Working().Has(s) && IsWeekend(p, day)) })
	for _, shift := range SingleShifts(p) {
		t.count(Column{Title: p.ShiftType(shift).ID, Note: p.Role(shift), Shift: shift}, func(_ int, s roster.Shift) int { return oneIf(slices.Contains(p.Parts(s), shift)) })
	}
	t.addShares()
	t.add(Column{Title: "Requests", Note: "granted"}, func(e int) (f Figure) {
		if accounts[e].Requests > 0 {
			f.Text = fmt.Sprint(accounts[e].Granted, " of ", accounts[e].Requests)
		}
		return f
	})
	scores := ByEmployee(p, violations)
	t.add(Column{Title: "Penalty"}, func(e int) Figure {
		if scores[e].Feasible() {
			return number(float64(scores[e].Penalty))
		}
		return Figure{Text: scores[e].String()}
	})
	return t.columns
}

// ByEmployee adds up each one's violations.
func ByEmployee(p *roster.Period, violations []constraint.Violation) []constraint.Score {
	scores := make([]constraint.Score, p.NumEmployees())
	for _, v := range violations {
		if v.Employee != constraint.Nobody {
			scores[v.Employee] = scores[v.Employee].Add(v.Score())
		}
	}
	return scores
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

type totals struct {
	roster   *roster.Roster
	accounts []constraint.Account
	columns  []Column
}

func (t *totals) add(c Column, figure func(employee int) Figure) {
	for e := range t.accounts {
		c.Figures = append(c.Figures, figure(e))
	}
	if slices.ContainsFunc(c.Figures, func(f Figure) bool { return f.Text != "" }) {
		t.columns = append(t.columns, c)
	}
}

func (t *totals) count(c Column, worth func(day int, s roster.Shift) int) {
	t.add(c, func(e int) Figure {
		var total int
		for day, s := range t.roster.Row(e) {
			total += worth(day, s)
		}
		if total == 0 && c.Shift != roster.Off {
			return Figure{}
		}
		return number(float64(total))
	})
}

func (t *totals) addContracts() {
	t.add(Column{Title: "Contracted"}, func(e int) Figure {
		switch a := t.accounts[e]; {
		case a.Least == nil && a.Most == nil:
			return Figure{}
		case a.Least != nil && a.Most != nil && *a.Least != *a.Most:
			return Figure{Text: number(*a.Least).Text + "–" + number(*a.Most).Text}
		default:
			return number(*cmp.Or(a.Least, a.Most))
		}
	})
	t.add(Column{Title: "Balance"}, func(e int) Figure {
		if a := t.accounts[e]; a.Least != nil || a.Most != nil {
			return hours(a.Balance)
		}
		return Figure{}
	})
}

// addShares gives rules of one name a column together, as far as they compare different employees.
func (t *totals) addShares() {
	type key struct {
		rule   string
		repeat int
	}
	var keys []key
	figures := map[key][]Figure{}
	for e, a := range t.accounts {
		repeats := map[string]int{}
		for _, share := range a.Shares {
			k := key{share.Rule, repeats[share.Rule]}
			if repeats[share.Rule]++; figures[k] == nil {
				keys, figures[k] = append(keys, k), make([]Figure, len(t.accounts))
			}
			figures[k][e].Text = number(share.Total).Text + " of " + number(share.Due).Text
		}
	}
	for _, k := range keys {
		t.columns = append(t.columns, Column{Title: "Fair share", Note: k.rule, Figures: figures[k]})
	}
}
