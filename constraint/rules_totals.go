package constraint

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"maps"
	"math"

	"github.com/elkroster/elkroster/roster"
)

// MaxShifts allows each employee at most n of the given shifts; the breach is
// the excess. It counts the shifts that start in the period, and previous days
// only with [Rule.PerWeek] or [Rule.Rolling]. With [Rule.On] it limits work on some weekdays, and
// with [roster.DayOff] it counts days off. Each part of a combination counts.
func MaxShifts(n int, shifts ...string) Rule { return shiftTotal(n, false, shifts) }

// MinShifts wants at least n of the given shifts from each employee; the breach
// is the shortfall. It counts as [MaxShifts] does.
func MinShifts(n int, shifts ...string) Rule { return shiftTotal(n, true, shifts) }

// MaxHours limits the worth of each employee's shifts; the breach is the excess
// in started hours. A shift counts in full on the day it starts, even if it runs
// into the next week or past the period, unless the rule has [Rule.During]. Leave
// adds its worth. Previous days count only with [Rule.PerWeek] or [Rule.Rolling].
func MaxHours(hours float64) Rule { return hourTotal(hours, false) }

// MinHours wants a least worth of each employee's shifts; the breach is the
// shortfall in started hours. It counts as [MaxHours] does.
func MinHours(hours float64) Rule { return hourTotal(hours, true) }

func shiftTotal(n int, lower bool, shifts []string) Rule {
	return total(fmt.Sprintf("%s %d %s", limitWords(lower), n, nounFor(shifts)), lower, 0, shiftMeasure(n, shifts))
}

func hourTotal(hours float64, lower bool) Rule {
	return total(fmt.Sprintf("%s %s hours", limitWords(lower), rounded(hours)), lower, ofShifts, hourMeasure(hours))
}

func total(name string, lower bool, also option, resolve func(*scope) (measure, error)) Rule {
	return newRule(name, measured|stretched|rolling|inTotal|proRata|carried|balanced|also, func(s *scope) error {
		m, err := resolve(s)
		balances, fault := s.balances(m, lower)
		if err = firstError(err, fault, s.checkClock(1)); err != nil {
			return err
		}
		s.noteContracts(m, lower, balances)
		for t := range s.tallies(m) {
			switch {
			case t.stretch.Last < 0 && len(t.inside) == 0:
			case s.rule.given&inTotal != 0:
				s.limitTeam(m, lower, t, balances)
			default:
				s.limitEach(m, lower, t, balances)
			}
		}
		if len(s.terms)+len(s.seams) == 0 {
			s.doubt(noDay)
		}
		return nil
	})
}

// balances returns what employees carry into a limit.
func (s *scope) balances(m measure, lower bool) (map[int]int64, error) {
	switch given := s.rule.given; {
	case given&(carried|balanced) != 0 && given&(stretched|rolling) != 0:
		return nil, errors.New("only a limit on the whole period takes Carried or Balanced; give the others previous days")
	case given&proRata != 0 && given&inTotal != 0:
		return nil, errors.New("it takes either ProRata or InTotal")
	}
	balances := map[int]int64{}
	given, err := s.byEmployee("carried total", s.rule.carried, max(m.unit.Per, 1), -mostPersonal)
	if maps.Copy(balances, given); s.rule.given&balanced != 0 {
		s.addEarlierBalances(balances, m, lower)
	}
	return balances, err
}

// tallies yields one for each stretch of days that has a total.
func (s *scope) tallies(m measure) iter.Seq[tally] {
	return func(yield func(tally) bool) {
		if s.rule.given&(stretched|rolling) == 0 {
			yield(s.wholeTally(m))
			return
		}
		for _, day := range s.clockSpan().Days() {
			stretch := s.stretchOf(day)
			isLast := day == stretch.Last || day == s.span.Last && !s.wraps
			if isLast && (s.room.isSpent() || !yield(s.tally(m, stretch, false))) {
				return
			}
		}
	}
}

// stretchOf returns the whole week, month or other stretch in which a day lies, or the window that ends on it.
func (s *scope) stretchOf(day int) roster.Span {
	first, length := s.span.First, s.span.Len()
	switch given := s.rule.given; {
	case given&rolling != 0:
		first, length = day+1-s.rule.window, s.rule.window
	case given&perWeek != 0:
		first, length = s.weekOf(day), 7
	case given&perMonth != 0:
		date := s.Date(day)
		first, length = day+1-date.Day(), date.AddDate(0, 0, 1-date.Day()).AddDate(0, 1, -1).Day()
	case given&perDays != 0:
		start, _ := s.Day(s.rule.stretchStart)
		length = s.rule.stretchDays
		first = day - ((day-start)%length+length)%length
	}
	return roster.Span{First: first, Last: first + length - 1}
}

// weekOf returns the first day of a day's week.
func (s *scope) weekOf(day int) int { return day - int(s.Weekday(day)-s.WeekStart()+7)%7 }

func (s *scope) limitEach(m measure, lower bool, t tally, balances map[int]int64) {
	patterns, limits := t.patterns(), m.limits(lower, s.cost)
	for _, e := range s.employees {
		if s.rule.given&proRata != 0 {
			limits = []Limit{s.proRata(m.limits(lower, s.cost)[0], e)}
		}
		if carry, complete := s.carry(t, e); complete || !lower {
			s.add(Count{Employee: e, Patterns: patterns, Carry: min(carry, limits[0].Bound) + balances[e], Limits: limits, Unit: m.unit})
		}
	}
}

// proRata scales a limit by an employee's FTE, if the rule asks for that.
func (s *scope) proRata(l Limit, employee int) Limit {
	const noise = 1e-6
	if s.rule.given&proRata == 0 {
		return l
	}
	scaled := float64(l.Bound) * s.fte(employee)
	if l.Bound = int64(math.Floor(scaled + noise)); l.Lower {
		l.Bound = int64(math.Ceil(scaled - noise))
	}
	return l
}

func (s *scope) fte(employee int) float64 { return cmp.Or(s.Employee(employee).FTE, 1) }

func (s *scope) limitTeam(m measure, lower bool, t tally, balances map[int]int64) {
	var sum, balance int64
	for _, e := range s.employees {
		carry, complete := s.carry(t, e)
		if sum, balance = sum+carry, balance+balances[e]; lower && !complete {
			return
		}
	}
	s.add(Link{t.inside, min(sum, m.bound) + balance, m.limits(lower, s.cost), m.unit})
}

// Pay charges so much, from 0 to 1e9, for each hour of the rule's employees, leave included. A cell's pay is rounded
// to a whole number. Several such rules add up: a basic rate for each grade, and with [Rule.Shifts], [Rule.On] or
// [Rule.During] a supplement. Overtime is [MaxHours] with the supplement for its weight. To make them
// a budget and not a cost, see [MaxPenalty].
func Pay(hourly float64) Rule {
	r := newRule("pay", measured|ofShifts, func(s *scope) error {
		m, err := hourMeasure(0)(s)
		if err = firstError(err, s.checkClock(1)); err != nil {
			return err
		}
		if !(hourly >= 0 && hourly <= mostPersonal) {
			return errors.New("its rate is not between 0 and 1e9")
		}
		var paid []Pattern
		for _, p := range s.wholeTally(m).patterns() {
			if p.Worth = int64(math.Round(hourly * float64(p.Worth) / secondsPerHour)); p.Worth > 0 {
				paid = append(paid, p)
			}
		}
		for _, e := range s.employees {
			s.add(Forbid{e, paid, s.cost, rounded(hourly) + " an hour"})
		}
		return nil
	})
	return r.Named(r.name)
}
