package mip

import (
	"errors"
	"slices"

	"github.com/elkroster/elkroster/constraint"
)

// mostExact is the highest objective that solvers still tell from the next.
const mostExact = 1 << 50

func (m *model) addBurden(t constraint.Burden) error {
	var penalties []sum
	var most int64
	for _, b := range t.Bearers {
		m.burden = new(constant(b.Carry))
		for _, term := range b.Terms {
			if err := m.add(term); err != nil {
				return err
			}
		}
		penalties, most, m.burden = append(penalties, *m.burden), max(most, m.burden.most), nil
	}
	highest := m.integer(most)
	for _, penalty := range penalties {
		m.atMost(penalty, highest)
	}
	return m.limit(highest, t.Limits)
}

// weighPriorities makes the weights of each so heavy that all the later ones could not pay for one of its breaches.
func (m *model) weighPriorities(obj *constraint.Objective) error {
	factors, later := map[int]int64{}, 0.0
	for _, priority := range slices.Backward(obj.Priorities()) {
		m.factors = map[int]int64{priority: 1}
		if err := m.addAll(obj); err != nil {
			return err
		}
		factors[priority] = int64(later) + 1
		if later += (later + 1) * float64(m.objective.most); later > mostExact {
			return errors.New("it cannot be exported: its priorities need weights of more than 15 digits")
		}
		m.factors, m.objective, m.entries = factors, sum{}, 0
	}
	return nil
}

func (m *model) weighed(c constraint.Cost) constraint.Cost {
	if !c.Hard {
		c.Weight *= m.factors[c.Priority]
	}
	return c
}
