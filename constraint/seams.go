package constraint

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// In a cycle, rules state their terms as if the days around a row were its own. This file turns those into terms of
// the period: the cells of other rows where a term can name them, and otherwise a ring.

// mostRingLaps is how many rows back a total of single days may reach, and still be a ring and not a link.
const mostRingLaps = 2

// seam is a [Forbid] or a [Count] that begins before day 0, and the employees who have it.
type seam struct {
	key       string
	patterns  []Pattern
	cost      Cost
	reason    string
	count     *Count
	employees []int
}

// column returns the day of the period that any day stands for.
func (s *scope) column(day int) int {
	if s.wraps {
		_, day = s.Wrap(0, day)
	}
	return day
}

// checkWeeks refuses stretches that would fall on other days each time round.
func (s *scope) checkWeeks() error {
	length := 1
	if s.rule.takes&weekendDays != 0 || s.rule.given&perWeek != 0 {
		length = 7
	} else if s.rule.given&perDays != 0 {
		length = s.rule.stretchDays
	}
	return s.checkRepeats(length)
}

func (s *scope) checkRepeats(days int) error {
	if s.wraps && s.NumDays()%days != 0 {
		return fmt.Errorf("it goes by stretches of %d days, of which a cycle of %d is no multiple", days, s.NumDays())
	}
	return nil
}

// byLap groups some days by how many rows they lie after the present one, and numbers them within that row.
func (s *scope) byLap(days []int, visit func(lap int, days []int)) {
	laps := map[int][]int{}
	for _, day := range days {
		lap := (day - s.column(day)) / s.NumDays()
		laps[lap] = append(laps[lap], s.column(day))
	}
	for _, lap := range slices.Sorted(maps.Keys(laps)) {
		visit(lap, laps[lap])
	}
}

func (s *scope) rowAfter(employee, laps int) int {
	row, _ := s.Wrap(employee, laps*s.NumDays())
	return row
}

func (s *scope) rowsAfter(employees []int, laps int) (rows []int) {
	for _, e := range employees {
		rows = append(rows, s.rowAfter(e, laps))
	}
	slices.Sort(rows)
	return rows
}

func (s *scope) wrap(term Term) {
	switch t := term.(type) {
	case Cover:
		s.byLap([]int{t.Day}, func(lap int, days []int) { t.Day, t.Employees = days[0], s.rowsAfter(t.Employees, lap) })
		s.keep(t)
	case Link:
		t.Blocks = s.wrapBlocks(t.Blocks)
		s.keep(t)
	case Forbid:
		s.wrapForbid(t)
	case Count:
		s.wrapCount(t)
	default:
		s.keep(term)
	}
}

func (s *scope) wrapBlocks(blocks []Block) (wrapped []Block) {
	for _, b := range blocks {
		s.byLap(b.Days, func(lap int, days []int) {
			wrapped = append(wrapped, Block{s.rowsAfter(b.Employees, lap), days, b.Worth})
		})
	}
	return wrapped
}

func (s *scope) wrapForbid(t Forbid) {
	var inside, across []Pattern
	for _, p := range t.Patterns {
		s.byLap(p.Starts, func(lap int, starts []int) {
			part := Pattern{starts, p.Days, p.Worth}
			switch {
			case lap == 0:
				inside = append(inside, part)
			case len(p.Days) == 1:
				s.keep(Forbid{s.rowAfter(t.Employee, lap), []Pattern{part}, t.Cost, t.Reason})
			default:
				across = append(across, moved(part, lap*s.NumDays()))
			}
		})
	}
	if across != nil {
		s.addSeam(seam{patterns: across, cost: t.Cost}, t.Employee)
		t.Reason = ""
	}
	if t.Patterns = inside; inside != nil {
		s.keep(t)
	}
}

func moved(p Pattern, days int) Pattern {
	p.Starts = slices.Clone(p.Starts)
	for i := range p.Starts {
		p.Starts[i] += days
	}
	return p
}

func isLong(p Pattern) bool { return len(p.Days) > 1 }

func (s *scope) wrapCount(t Count) {
	days := t.days(s.Period)
	if days.Intersect(s.span) == days {
		s.keep(t)
		return
	}
	var patterns []Pattern
	if s.rowAfter(t.Employee, 1) == t.Employee && !slices.ContainsFunc(t.Patterns, isLong) {
		for _, p := range t.Patterns {
			s.byLap(p.Starts, func(_ int, starts []int) { patterns = append(patterns, Pattern{starts, p.Days, p.Worth}) })
		}
		t.Patterns = patterns
		s.keep(t)
		return
	}
	ahead := max(days.Last, 0) / s.NumDays() // the row in which it ends is charged
	for _, p := range t.Patterns {
		patterns = append(patterns, moved(p, -ahead*s.NumDays()))
	}
	row := s.rowAfter(t.Employee, ahead)
	t.Employee, t.Patterns = 0, patterns
	s.addSeam(seam{patterns: patterns, cost: t.Limits[0].Cost, reason: t.Unit.breaking(t.Limits[0]), count: &t}, row)
}

func (s *scope) addSeam(m seam, employee int) {
	if m.key = fmt.Sprint(m.patterns); m.count != nil {
		m.key += fmt.Sprint(m.count.Limits, m.count.Carry)
	}
	i := slices.IndexFunc(s.seams, func(other seam) bool { return other.key == m.key && !slices.Contains(other.employees, employee) })
	if i < 0 {
		i, s.seams = len(s.seams), append(s.seams, m)
	}
	s.seams[i].employees = append(s.seams[i].employees, employee)
	s.room.work(len(m.key))
}

// closeSeams makes the terms of those that the rule has left.
func (s *scope) closeSeams() {
	for _, m := range s.seams {
		r := newSeamReader(m, s.NumDays())
		rings := ringOf[string]{scope: s, employees: m.employees, step: r.step, isShared: true}
		rings.like = Automaton{Cost: m.cost, Reason: "across the seam, " + m.reason, Window: r.window}
		if m.count == nil {
			rings.like.Cost.Shape, rings.like.Reason = Linear, "across the seam"
		}
		canLink := m.count != nil && !slices.ContainsFunc(m.patterns, isLong)
		switch {
		case (!canLink || r.laps <= mostRingLaps) && rings.addTables():
		case canLink:
			s.linkSeam(m)
		default:
			rings.addFunctions()
		}
	}
}

func (s *scope) linkSeam(m seam) {
	for _, e := range m.employees {
		link := Link{Carry: m.count.Carry, Limits: m.count.Limits, Unit: m.count.Unit}
		for _, p := range m.patterns {
			link.Blocks = append(link.Blocks, Block{[]int{e}, p.Starts, worthOf(s.Period, p.Days[0], p.worth())})
		}
		s.wrap(link)
	}
}

// match is a pattern at one start, and its place in a state.
type match struct {
	Pattern
	start, place int
}

// seamReader follows a seam's matches for the present row, and for each later one that reaches back to it. For each of
// those rows a state has the total, and which matches of several days are under way.
type seamReader struct {
	seam
	days, laps int
	// size is that of one row's part of a state.
	size  int
	onDay map[int][]match
	// A count is charged on the last day. A breach is shown on so many.
	last, window int
}

func newSeamReader(m seam, days int) *seamReader {
	r := &seamReader{seam: m, days: days, size: 1, onDay: map[int][]match{}}
	for _, p := range m.patterns {
		for _, start := range p.Starts {
			for _, day := range p.at(start).Days() {
				r.onDay[day] = append(r.onDay[day], match{p, start, r.size})
			}
			if isLong(p) {
				r.size++
			}
			r.laps, r.last = max(r.laps, (days-1-start)/days), max(r.last, p.at(start).Last)
		}
	}
	r.window = r.last + 1
	return r
}

func (r *seamReader) step(state string, today Cell) (string, int64) {
	numbers := make([]int64, (r.laps+2)*r.size)
	for i, rest := 0, []byte(state); len(rest) > 0; i++ {
		n, length := binary.Varint(rest)
		numbers[i], rest = n, rest[length:]
	}
	for lap := range r.laps + 1 {
		r.read(numbers[lap*r.size:], today.Day-lap*r.days, today.Shift)
	}
	var breach int64
	if r.count == nil {
		breach, numbers[0] = numbers[0], 0
	} else if today.Day == r.last {
		breach, numbers[0] = r.count.Limits[0].breach(r.count.Carry+numbers[0]), 0
	}
	if today.Day == r.days-1 {
		numbers = numbers[r.size:]
	}
	for len(numbers) > 0 && numbers[len(numbers)-1] == 0 {
		numbers = numbers[:len(numbers)-1]
	}
	var next []byte
	for _, n := range numbers {
		next = binary.AppendVarint(next, n)
	}
	return string(next), breach
}

// read takes a day into one row's part of a state.
func (r *seamReader) read(part []int64, day int, shift roster.Shift) {
	for _, m := range r.onDay[day] {
		fits := m.Days[day-m.start].Has(shift) && (day == m.start || part[m.place] == 1)
		if isLong(m.Pattern) {
			part[m.place] = 0
		}
		switch {
		case !fits:
		case day < m.at(m.start).Last:
			part[m.place] = 1
		case r.count == nil:
			part[0] += cost.Shape(r.cost.Shape).Of(m.worth())
		default:
			part[0] += m.worth()
		}
	}
}
