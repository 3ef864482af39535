package ask

import (
	"cmp"
	"context"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// A chain has the wish and at most longestChain further moves, each of at most longestSwap days, within reach
// of the wish's. So many chains of each length are kept.
const longestChain, longestSwap, reach, beamWidth = 4, 3, 7, 8

// change is a roster that has the wish.
type change struct {
	roster *roster.Roster
	// delta is its score less the old roster's.
	delta constraint.Score
	cells int
}

// compare orders changes as [Why] does, but gives no credit for a gain, which is not the wish's.
func (q *question) compare(a, b change) int {
	size := func(c change) float64 { return float64(max(c.delta.Penalty, 0)/q.unit)*cellsPerUnit + float64(c.cells) }
	return cmp.Or(cmp.Compare(max(a.delta.Hard, 0), max(b.delta.Hard, 0)), cmp.Compare(size(a), size(b)), a.delta.Compare(b.delta))
}

func (q *question) stateOf(r *roster.Roster) (*constraint.State, change, error) {
	state, err := q.obj.NewState(r)
	if err != nil {
		return nil, change{}, err
	}
	return state, change{r, state.Score().Sub(constraint.Score{Hard: q.levels[0], Penalty: q.levels[len(q.levels)-1]}), distanceOf(q.old, r)}, nil
}

// followChains is a beam search, which ends with the first length of chain that makes the wish free.
func (q *question) followChains(ctx context.Context) error {
	first := &beam{question: q}
	for value := range q.values().All() {
		r := q.old.Clone()
		r.Set(q.Employee, q.Day, value)
		_, c, err := q.stateOf(r)
		if err != nil {
			return err
		}
		first.offer(c, func() *roster.Roster { return r })
	}
	kept, best := first.kept, first.kept[0]
	for length := 0; length < longestChain && (constraint.Score{}).Less(best.delta) && ctx.Err() == nil; length++ {
		next := &beam{question: q}
		if length == 0 {
			kept = append(kept, change{roster: q.old}) // a swap may bring the wish
		}
		for _, c := range kept {
			if err := next.extend(c.roster); err != nil {
				return err
			}
		}
		kept = next.kept
		best = slices.MinFunc(append([]change{best}, kept...), q.compare)
	}
	q.Roster, q.chained = best.roster, best.roster
	return nil
}

// beam keeps the least changes of one length.
type beam struct {
	*question
	kept []change
	// state holds the change that is being extended.
	state *constraint.State
	from  change
}

func (b *beam) wants(c change) bool {
	return len(b.kept) < beamWidth || b.compare(c, b.kept[beamWidth-1]) < 0
}

func (b *beam) offer(c change, build func() *roster.Roster) {
	if !b.wants(c) {
		return
	}
	c.roster = build()
	c.cells = distanceOf(b.old, c.roster)
	isKnown := slices.ContainsFunc(b.kept, func(other change) bool { return other.roster.Equal(c.roster) })
	if !isKnown && b.Shifts.Has(c.roster.At(b.Employee, b.Day)) {
		i, _ := slices.BinarySearchFunc(b.kept, c, b.compare)
		b.kept = slices.Insert(b.kept, i, c)[:min(len(b.kept)+1, beamWidth)]
	}
}

// extend tries the moves in the rows and on the days that have changed.
func (b *beam) extend(r *roster.Roster) (err error) {
	if b.state, b.from, err = b.stateOf(r); err != nil {
		return err
	}
	p := r.Period()
	days := p.Span().Intersect(roster.Span{First: b.Day - reach, Last: b.Day + reach})
	rows, columns := changed(b.old, r)
	for e := range p.NumEmployees() {
		isChanged := e == b.Employee || slices.Contains(rows, e)
		for day := days.First; day <= days.Last; day++ {
			if isChanged {
				b.trySwaps(e, day)
			}
			if isChanged || slices.Contains(columns, day) {
				b.tryValues(e, day)
			}
		}
	}
	return b.state.Err()
}

func changed(before, after *roster.Roster) (rows, days []int) {
	for e := range before.Period().NumEmployees() {
		for day, s := range before.Row(e) {
			if s != after.At(e, day) {
				rows, days = append(rows, e), append(days, day)
			}
		}
	}
	return slices.Compact(rows), slices.Compact(slices.Sorted(slices.Values(days)))
}

// further returns by how many cells a value takes the roster further from the old one.
func (b *beam) further(e, day int, s roster.Shift) int {
	switch old := b.old.At(e, day); {
	case s == b.from.roster.At(e, day):
		return 0
	case s == old:
		return -1
	case b.from.roster.At(e, day) == old:
		return 1
	}
	return 0
}

func (b *beam) trySwaps(e, day int) {
	r := b.from.roster
	for other := range r.Period().NumEmployees() {
		cells := b.from.cells
		for last := day; last < min(day+longestSwap, r.Period().NumDays()) && r.At(e, day) != r.At(other, day); last++ {
			cells += b.further(e, last, r.At(other, last)) + b.further(other, last, r.At(e, last))
			if n := last - day + 1; b.keepsWish(e, other, roster.Span{First: day, Last: last}) {
				b.offer(change{delta: b.from.delta.Add(b.state.SwapDelta(e, other, day, n)), cells: cells}, func() *roster.Roster {
					b.state.Swap(e, other, day, n)
					defer b.state.Swap(e, other, day, n)
					return b.state.Roster()
				})
			}
		}
	}
}

func (b *beam) keepsWish(e, other int, days roster.Span) bool {
	source := b.Employee
	if days.Has(b.Day) && (e == source || other == source) {
		source = e + other - source
	}
	return b.Shifts.Has(b.from.roster.At(source, b.Day))
}

func (b *beam) tryValues(e, day int) {
	r := b.from.roster
	if !b.Shifts.Has(r.At(b.Employee, b.Day)) || e == b.Employee && day == b.Day {
		return
	}
	for s := range r.Period().Movable(e, day).All() {
		if b.state.SetChanges(e, day, s) {
			b.offer(change{delta: b.from.delta.Add(b.state.SetDelta(e, day, s)), cells: b.from.cells + b.further(e, day, s)}, func() *roster.Roster {
				next := r.Clone()
				next.Set(e, day, s)
				return next
			})
		}
	}
}

// takeBack undoes the parts of a search's change that the wish does not need: a few days of it, or one row or two.
func (q *question) takeBack() error {
	const longest, mostRows = 7, 40
	state, best, err := q.stateOf(q.Roster)
	if err != nil || q.obj.Priorities() != nil {
		return err
	}
	undo := func(rows []int, days roster.Span) {
		tried := best
		for _, e := range rows {
			tried.delta = tried.delta.Add(state.Set(e, days.First, q.old.Row(e)[days.First:days.Last+1]...))
		}
		tried.roster = state.Roster()
		if tried.cells = distanceOf(q.old, tried.roster); q.Shifts.Has(state.At(q.Employee, q.Day)) && q.compare(tried, best) < 0 {
			best = tried
		}
		for _, e := range rows {
			state.Set(e, 0, best.roster.Row(e)...)
		}
	}
	whole := q.old.Period().Span()
	rows, days := changed(q.old, q.Roster)
	for i, first := range days {
		for _, last := range days[i:min(i+longest, len(days))] {
			undo(rows, roster.Span{First: first, Last: last})
		}
		undo(rows, roster.Span{Last: first})
		undo(rows, roster.Span{First: first, Last: whole.Last})
	}
	rows, _ = changed(q.old, best.roster)
	for i := 0; i < len(rows) && len(rows) <= mostRows; i++ {
		for _, other := range rows[i:] {
			undo([]int{rows[i], other}, whole)
		}
	}
	q.Roster = best.roster
	return state.Err()
}
