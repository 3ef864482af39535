package constraint

import (
	"cmp"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

// Account is how one employee stands in a roster.
type Account struct {
	// Hours is the worth of the row.
	Hours float64
	// Least and Most are the hours that are contracted for the period, or nil. They are the tightest limits on all of the
	// employee's hours in the whole period or, failing those, in each week or other stretch, scaled to the period.
	Least, Most *float64
	// Balance is the hours, with what is carried, above Most or below Least. With only one of those it is the
	// distance from that, and with neither 0.
	Balance float64
	// Shares has one for each rule of fairness that compares the employee.
	Shares []FairShare
	// Requests counts the employee's, and Granted those that are met.
	Requests, Granted int
}

// FairShare is an employee's total under a rule of fairness, with what is carried, and the part of the sum that is due.
type FairShare struct {
	// Rule is the rule's name.
	Rule string
	// Total and Due are in shifts, hours or weekends.
	Total, Due float64
}

// contract is a limit on all of an employee's hours, for the length of the period.
type contract struct {
	employee       int
	hours, carried float64
	isLower        bool
	// stretch is the days that it is stated for.
	stretch int
}

func (s *scope) noteContracts(m measure, lower bool, balances map[int]int64) {
	const narrowing = between | onWeekdays | during | ofShifts | withPoints | outside | inTotal | rolling
	if !m.hours || s.rule.given&narrowing != 0 {
		return
	}
	stretch := s.stretchOf(s.NumDays() / 2).Len()
	for _, e := range s.employees {
		bound := s.proRata(m.limits(lower, s.cost)[0], e).Bound
		hours := float64(bound) / secondsPerHour * float64(s.NumDays()) / float64(stretch)
		s.contracts = append(s.contracts, contract{e, hours, float64(balances[e]) / secondsPerHour, lower, stretch})
	}
}

// Accounts returns each employee's. It fails as [Objective.Score] does.
func (o *Objective) Accounts(r *roster.Roster) ([]Account, error) {
	if err := o.accepts(r); err != nil {
		return nil, err
	}
	accounts, contracts := make([]Account, o.period.NumEmployees()), map[int][]contract{}
	for _, c := range o.contracts {
		contracts[c.employee] = append(contracts[c.employee], c)
	}
	for e := range accounts {
		for day, s := range r.Row(e) {
			accounts[e].Hours += o.period.Worth(day, s).Hours()
		}
		accounts[e].settle(contracts[e], o.period.NumDays())
	}
	for _, t := range o.terms {
		if spread, isSpread := t.Term.(Spread); isSpread {
			spread.addShares(accounts, t.rule, r)
		}
		if t.isRequest {
			var out ledger
			Repriced(t.Term, func(Cost) Cost { return Cost{Weight: 1} }).evaluate(r, &out)
			accounts[rowOf(t.Term)].Requests++
			accounts[rowOf(t.Term)].Granted += 1 - int(min(out.total.Penalty, 1))
		}
	}
	return accounts, nil
}

func (a *Account) settle(contracts []contract, days int) {
	isPartial := func(c contract) bool { return c.stretch != days }
	if whole := slices.DeleteFunc(slices.Clone(contracts), isPartial); len(whole) > 0 {
		contracts = whole
	}
	var overLeast, overMost float64
	for _, c := range contracts {
		switch {
		case c.isLower && (a.Least == nil || c.hours > *a.Least):
			a.Least, overLeast = &c.hours, a.Hours+c.carried-c.hours
		case !c.isLower && (a.Most == nil || c.hours < *a.Most):
			a.Most, overMost = &c.hours, a.Hours+c.carried-c.hours
		}
	}
	if a.Balance = overLeast + overMost; a.Least != nil && a.Most != nil {
		a.Balance = cmp.Or(max(overMost, 0), min(overLeast, 0))
	}
}

func (s Spread) addShares(accounts []Account, rule string, r *roster.Roster) {
	var sum, shares int64
	for _, e := range s.Employees {
		sum, shares = sum+s.Total(r, e), shares+s.Share(e)
	}
	per := float64(max(s.Unit.Per, 1))
	for _, e := range s.Employees {
		due := float64(sum) * float64(s.Share(e)) / float64(shares)
		accounts[e].Shares = append(accounts[e].Shares, FairShare{rule, float64(s.Total(r, e)) / per, due / per})
	}
}
