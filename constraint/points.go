package constraint

import (
	"fmt"
	"slices"
	"time"

	"github.com/elkroster/elkroster/roster"
)

const mostPoints = 1000

type shiftPoints struct {
	shifts []string
	points int
}

type datePoints struct {
	dates  []time.Time
	points int
}

// Points makes each of these shifts count so many times, from 0 to 1000, in a limit or a fairness rule. Other shifts
// count once. A later call replaces an earlier one for the shifts that it names.
func (r Rule) Points(points int, shift string, more ...string) Rule {
	r.given, r.points = r.given|withPoints, append(slices.Clip(r.points), shiftPoints{append([]string{shift}, more...), points})
	return r
}

// PointsOn is [Rule.Points] for the shifts that start on some dates. The two multiply, so a night of 2 points on a
// holiday of 3 counts for 6.
func (r Rule) PointsOn(points int, dates ...time.Time) Rule {
	r.given, r.datePoints = r.given|withPoints, append(slices.Clip(r.datePoints), datePoints{slices.Clone(dates), points})
	return r
}

// points has those that a rule gives.
type points struct {
	ofShift map[roster.Shift]int64
	ofDay   map[int]int64
}

func checkPoints(points int) error {
	if points < 0 || points > mostPoints {
		return fmt.Errorf("its points, %d, are not from 0 to %d", points, mostPoints)
	}
	return nil
}

func (s *scope) readPoints() error {
	if s.rule.given&withPoints == 0 {
		return nil
	}
	s.points = points{map[roster.Shift]int64{}, map[int]int64{}}
	for _, given := range s.rule.points {
		set, err := s.Shifts(given.shifts...)
		if err = firstError(err, checkPoints(given.points)); err != nil {
			return err
		}
		for shift := range set.All() {
			s.ofShift[shift] = int64(given.points)
		}
	}
	for _, given := range s.rule.datePoints {
		if err := checkPoints(given.points); err != nil {
			return err
		}
		for _, date := range given.dates {
			day, _ := s.Day(date)
			s.ofDay[day] = int64(given.points)
		}
	}
	return nil
}

func (s *scope) pointsOf(day int, shift roster.Shift) int64 {
	product := int64(1)
	if n, given := s.ofShift[shift]; given {
		product *= n
	}
	if n, given := s.ofDay[s.column(day)]; given {
		product *= n
	}
	return product
}
