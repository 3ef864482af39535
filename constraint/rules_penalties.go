package constraint

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// MaxPenalty allows each employee a penalty of at most n under the soft rules with these names or, with none, under
// all that read that employee's row alone; the breach is the excess. So MaxPenalty(0).Quadratic() charges the squares,
// which shares penalties out. A name also stands for the rules that add something in brackets to it.
//
// With [Rule.InTotal] it caps the sum, and the rules may be of any kind: cover, or [Pay] for a budget.
func MaxPenalty(n int64, rules ...string) Rule {
	return aboutPenalties(fmt.Sprintf("a penalty of at most %d", n), n, rules, inTotal, func(s *scope, bearers []Bearer, limits []Limit) {
		for i := range bearers {
			s.add(Burden{bearers[i : i+1], limits})
		}
	})
}

// WorstPenalty charges only for the employee whose penalty, as [MaxPenalty] counts it, is highest; the breach is
// what that has over n.
func WorstPenalty(n int64, rules ...string) Rule {
	return aboutPenalties(fmt.Sprintf("the worst penalty at most %d", n), n, rules, 0, func(s *scope, bearers []Bearer, limits []Limit) {
		if len(bearers) > 0 {
			s.add(Burden{bearers, limits})
		}
	})
}

// Uncharged takes a soft rule out of the score. Its penalty then counts only in a [MaxPenalty] or a [WorstPenalty]
// that names it.
func (r Rule) Uncharged() Rule {
	r.isUncharged = true
	return r
}

func aboutPenalties(name string, n int64, rules []string, also option, add func(*scope, []Bearer, []Limit)) Rule {
	if rules = slices.Clone(rules); len(rules) > 0 {
		name += " under " + strings.Join(rules, ", ")
	}
	r := newRule(name, priced|forStaff|carried|also, func(s *scope) error {
		bearers, err := s.bearers(rules)
		if err = firstError(err, inRange("number", n, 0)); err == nil {
			add(s, bearers, []Limit{AtMost(n, s.cost)})
		}
		return err
	})
	r.isAboutPenalties, r.measures = true, rules
	return r
}

// bearers returns one for each of the rule's employees or, in total, one for all.
func (s *scope) bearers(rules []string) (bearers []Bearer, err error) {
	carries, err := s.byEmployee("carried penalty", s.rule.carried, 1, 0)
	if err != nil {
		return nil, err
	}
	byRow, err := s.measuredTerms(rules)
	for _, e := range s.employees {
		bearers = append(bearers, Bearer{e, byRow[e], carries[e]})
	}
	if s.rule.given&inTotal == 0 {
		return bearers, err
	}
	ward := Bearer{Employee: Nobody, Terms: byRow[Nobody]}
	for _, b := range bearers {
		ward.Terms, ward.Carry = append(ward.Terms, b.Terms...), ward.Carry+b.Carry
	}
	return []Bearer{ward}, err
}

// measuredTerms returns the soft parts of some rules, by the row that they read.
func (s *scope) measuredTerms(rules []string) (map[int][]Term, error) {
	byRow, isFound := map[int][]Term{}, map[string]bool{}
	takesAny := s.rule.given&inTotal != 0 && s.rule.given&forStaff == 0
	for _, t := range s.others {
		isNamed := isAmong(rules, t.rule)
		if !isNamed && (len(rules) > 0 || t.isUncharged) || !slices.ContainsFunc(costsOf(t.Term), func(c Cost) bool { return !c.Hard }) {
			continue
		}
		row := rowOf(t.Term)
		if row == Nobody && !takesAny && isNamed {
			return nil, fmt.Errorf("the rule %q reads several rows, so only a cap in total, for everyone, can name it", t.rule)
		}
		if row != Nobody || takesAny {
			byRow[row] = append(byRow[row], Repriced(t.Term, softPart))
		}
		isFound[t.rule] = true
	}
	for _, name := range rules {
		if !slices.ContainsFunc(slices.Collect(maps.Keys(isFound)), func(rule string) bool { return isAmong([]string{name}, rule) }) {
			return nil, fmt.Errorf("no soft rule is named %q; there are %q", name, s.softRules())
		}
	}
	return byRow, nil
}

// isAmong lets "pay" stand for "pay (part time)" too.
func isAmong(names []string, rule string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return rule == name || strings.HasPrefix(rule, name+" (") })
}

func softPart(c Cost) Cost {
	if c.Hard {
		return Cost{}
	}
	return Cost{Weight: c.Weight, Shape: c.Shape}
}

// softRules names the first few.
func (s *scope) softRules() (names []string) {
	const most = 12
	for _, t := range s.others {
		if len(names) < most && !slices.Contains(names, t.rule) && slices.ContainsFunc(costsOf(t.Term), func(c Cost) bool { return !c.Hard }) {
			names = append(names, t.rule)
		}
	}
	return names
}
