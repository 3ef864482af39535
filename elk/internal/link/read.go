package link

import (
	"slices"

	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// reader makes a model.
type reader struct {
	*Model
	Part
	state *engine.State
	// numbers has the model's number of each of the state's links that it has met.
	numbers map[int32]int32
}

// Read returns the model of a part of the roster that a state holds.
func Read(state *engine.State, part Part) *Model {
	p := state.Roster().Period()
	r := reader{&Model{width: p.NumShiftTypes() + 1, rows: make([]row, len(part.Employees)), crowd: 1}, part, state, map[int32]int32{}}
	r.readCovers()
	r.readLinks(func(l engine.Link) bool { return l.Role == engine.Plain })
	r.Plain = len(r.Links)
	r.roundCovers()
	r.readCaps()
	for _, s := range state.Spreads() {
		r.readSpread(s)
		r.see(s.Limits)
	}
	for _, l := range r.Links[:r.Plain] {
		r.see(l.Limits)
	}
	r.placeMeters()
	r.capPrices()
	return r.Model
}

// readLinks takes in some of the state's, but for those of spreads.
func (r *reader) readLinks(kind func(engine.Link) bool) {
	p := r.state.Roster().Period()
	if !slices.ContainsFunc(r.state.Links(), kind) {
		return
	}
	isWanted := func(link int32) bool { return r.state.Links()[link].Spread == nil && kind(r.state.Links()[link]) }
	if r.Closed || len(r.Employees) == p.NumEmployees() && r.Days == p.Span() {
		// A bound must also have those that no cell can change.
		for i := range int32(len(r.state.Links())) {
			if isWanted(i) {
				r.number(i)
			}
		}
	}
	for i, e := range r.Employees {
		if r.state.IsLinked(e) {
			r.readCells(i, e, isWanted)
			r.readMeasures(i, e, isWanted)
		}
	}
}

func (r *reader) readCovers() {
	leaders := map[int]int{}
	for i, e := range r.Employees {
		if leader, known := leaders[r.state.CoverClass(e)]; known {
			r.rows[i].covers = r.rows[leader].covers
		} else {
			leaders[r.state.CoverClass(e)], r.rows[i].covers = i, make([][]int32, r.Days.Len()*r.width)
		}
	}
	for _, c := range r.state.Covers() {
		if r.Days.Has(c.Day) {
			r.Links, r.Present = append(r.Links, r.readCover(c, leaders)), r.Present.Add(c.Limits.Price(r.state.Heads(c)))
		}
	}
	r.Covers = len(r.Links)
}

func (r *reader) readCover(c engine.Cover, leaders map[int]int) Link {
	l := Link{Limits: c.Limits, Outside: r.state.Heads(c), Head: 1}
	for i, e := range r.Employees {
		if _, counts := slices.BinarySearch(c.Employees, e); !counts {
			continue
		}
		l.High++
		if c.Values.Has(r.state.Roster().At(e, c.Day)) {
			l.Outside--
		}
		if leaders[r.state.CoverClass(e)] != i {
			continue
		}
		for s := range c.Values.All() {
			cell := &r.rows[i].covers[(c.Day-r.Days.First)*r.width+int(s)]
			*cell = append(*cell, int32(len(r.Links)))
			r.crowd = max(r.crowd, len(*cell))
		}
	}
	return l
}

// number takes one of the state's links into the model, with all of its total outside so far.
func (r *reader) number(link int32) int32 {
	n, known := r.numbers[link]
	if !known {
		l, total := r.state.Links()[link], r.state.Totals()[link]
		if n = r.add(Link{Limits: l.Limits, Outside: total}); l.Role != engine.Feeding {
			r.Present = r.Present.Add(l.Limits.Price(total))
		}
		r.numbers[link] = n
	}
	return n
}

func (r *reader) add(l Link) int32 {
	l.Head = max(l.Head, 1)
	r.Links = append(r.Links, l)
	return int32(len(r.Links) - 1)
}

// widen lets a link's amount change by so many times one of two numbers, or anything between.
func (l *Link) widen(times, a, b int64) {
	l.Low, l.High = l.Low+min(times*a, times*b), l.High+max(times*a, times*b)
}

func (r *reader) readCells(i, employee int, isWanted func(link int32) bool) {
	counted := r.rows[i].counted
	if counted == nil {
		counted = make([][]Entry, r.Days.Len()*r.width)
	}
	reach := map[int32][2]int64{} // by link: the least and the most that one cell adds
	for day, present := range r.rowOf(employee) {
		for value := range roster.Shift(r.width) {
			for _, e := range r.state.Counted(employee, r.Days.First+day, value) {
				if !isWanted(e.Link) {
					continue
				}
				e.Link = r.number(e.Link)
				if value == present {
					r.Links[e.Link].Outside -= e.Worth
				}
				cell := day*r.width + int(value)
				counted[cell], r.rows[i].counted, r.Size = append(counted[cell], e), counted, r.Size+1
				reach[e.Link] = [2]int64{min(reach[e.Link][0], e.Worth), max(reach[e.Link][1], e.Worth)}
			}
		}
	}
	for link, ends := range reach {
		l := &r.Links[link]
		l.Head = max(l.Head, -ends[0], ends[1])
		l.widen(1, ends[0], ends[1])
	}
}

func (r *reader) readMeasures(i, employee int, isWanted func(link int32) bool) {
	for _, whole := range r.state.Measures(employee) {
		m := r.within(whole.Days, whole.Worth)
		for _, e := range whole.Links {
			if len(m.Days) > 0 && isWanted(e.Link) {
				m.Links = append(m.Links, Entry{Link: r.number(e.Link), Worth: e.Worth})
			}
		}
		r.addMeasure(i, m)
	}
}

// within returns a measure of those days that are in the part.
func (r *reader) within(days []int, worth []int64) engine.Measure {
	m := engine.Measure{Worth: worth}
	for _, day := range days {
		if r.Days.Has(day) {
			m.Days = append(m.Days, day-r.Days.First)
		}
	}
	return m
}

// addMeasure moves the measured cells of the part's i-th employee from outside its links into them.
func (r *reader) addMeasure(i int, m engine.Measure) {
	if len(m.Links) == 0 {
		return
	}
	r.rows[i].measures, r.Size = append(r.rows[i].measures, m), r.Size+len(m.Days)*r.width
	present, low, high, days := totalOf(m, r.rowOf(r.Employees[i])), slices.Min(m.Worth), slices.Max(m.Worth), int64(len(m.Days))
	for _, e := range m.Links {
		l := &r.Links[e.Link]
		l.Outside, l.Head = l.Outside-e.Worth*present, max(l.Head, max(e.Worth, -e.Worth)*max(-low, high))
		l.widen(e.Worth, days*low, days*high)
	}
}

func (r *reader) rowOf(employee int) []roster.Shift {
	return r.state.Roster().Row(employee)[r.Days.First : r.Days.Last+1]
}
