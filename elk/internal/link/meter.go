package link

import (
	"slices"

	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// mostHeads of a meter keep what its rate charges a row well below a ban.
const mostHeads = 1 << 11

// Meter is a penalty or a count of patterns in one row, as an amount in some links. A row's graph counts it
// in a total, and is charged a rate on that.
type Meter struct {
	*engine.Meter
	Links []Entry
	// Place is its total's among the row's.
	Place int

	total    rowgraph.Total
	isPriced bool
	// before and after are the row's days outside the part.
	before, after []roster.Shift
}

// Of returns the reading of the whole row, with some shifts in the part.
func (m *Meter) Of(shifts []roster.Shift) int64 {
	if len(m.before)+len(m.after) > 0 {
		shifts = slices.Concat(m.before, shifts, m.after)
	}
	return m.Meter.Of(shifts)
}

// Price returns that of a unit of its total, rounded down.
func (m *Meter) Price(rates []Rate) int64 { return sum(m.Links, rates).Times(m.total.Unit) }

func (m *Meter) head() int64 { return max(m.Head, m.Most/mostHeads, 1) }

// Meters returns an employee's.
func (m *Model) Meters(employee int) []*Meter { return m.rows[employee].meters }

// newMeter gives the part's i-th employee one.
func (r *reader) newMeter(i int, whole *engine.Meter) *Meter {
	row := r.state.Roster().Row(whole.Employee)
	m := &Meter{Meter: whole, Place: -1, before: slices.Clone(row[:r.Days.First]), after: slices.Clone(row[r.Days.Last+1:])}
	m.total, m.isPriced = rowgraph.MeterTotal(whole)
	r.rows[i].meters = append(r.rows[i].meters, m)
	return m
}

// addMeter moves a reading from outside some links into them.
func (r *reader) addMeter(m *Meter, links ...Entry) {
	present := m.Of(r.rowOf(m.Employee))
	_, feeders := m.Counters()
	for _, e := range links {
		l := &r.Links[e.Link]
		l.Outside, l.Head, l.isRising = l.Outside-e.Worth*present, max(l.Head, e.Worth*m.head()), l.isRising || len(feeders) > 0
		l.widen(e.Worth, 0, m.Most)
	}
	m.Links = append(m.Links, links...)
}

// placeMeters puts the totals of those that are no stake's after the stakes'.
func (m *Model) placeMeters() {
	for _, r := range m.rows {
		next := len(r.stakes)
		for _, meter := range r.meters {
			if meter.Place < 0 {
				meter.Place, next = next, next+1
			}
		}
	}
}

// readCaps adds the links on sums of penalties. The penalty of a cover or another link is a level: the steps by which
// that is missed.
func (r *reader) readCaps() {
	first := len(r.Links)
	r.readLinks(func(l engine.Link) bool { return l.Role != engine.Plain })
	for i, e := range r.Employees {
		for _, whole := range r.state.Meters(e) {
			if r.state.Links()[whole.Link].Role == engine.Capping {
				r.addMeter(r.newMeter(i, whole), Entry{Link: r.number(whole.Link), Worth: 1})
			}
		}
	}
	for link, l := range r.state.Links() {
		if n, isRead := r.numbers[int32(link)]; isRead && l.Role == engine.Feeding {
			r.addShortfall(n, r.number(l.Cap), r.state.Totals()[link])
		}
	}
	for _, l := range r.Links[first:] {
		r.see(l.Limits)
	}
}

// addShortfall makes a feeding link's limit hard, but for a level that the cap is charged for. A square counts only
// as its root, which lowers the bound.
func (r *reader) addShortfall(feeding, limited int32, now int64) {
	l, whole := &r.Links[feeding], &r.Links[limited]
	limit := l.Limits[0]
	past, sign := l.Outside+l.High-limit.Bound, int64(-1)
	if limit.Lower {
		past, sign = limit.Bound-l.Outside-l.Low, 1
	}
	step := limit.Step
	if limit.Shape == cost.Constant {
		step = max(past, 1)
	}
	l.Limits = cost.Limits{hardLimit(limit.Bound, limit.Lower)}
	whole.Outside, whole.Head = whole.Outside-limit.Price(now).Penalty, max(whole.Head, limit.Weight.Penalty)
	r.addLevel([2]int64{0, ceilDiv(max(past, 0), step)}, []Entry{{Link: feeding, Worth: sign * step}, {Link: limited, Worth: limit.Weight.Penalty}})
}
