package engine

import (
	"context"
	"encoding/binary"

	"github.com/elkroster/elkroster/internal/eval/automaton"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// Builder collects rules and compiles them. Its methods trust their arguments.
// Those that return false have found the rule too large to compile and
// added nothing; the caller adds a check in its place.
type Builder struct {
	// Term is the caller's number for what it is adding, which covers and links keep.
	Term int

	// dearJoins are those whose steps the factory has forgotten.
	dearJoins []join

	program *Program
	width   int // values of a cell
	drafts  []draft
	covers  []Cover

	// The most that one row or cover can cost, and cover alone.
	worst, coverWorst cost.Score

	factory  *automaton.Factory
	machines map[string]*automaton.Automaton
	setIDs   map[roster.ShiftSet]int
	measures map[string]Measure
	tied     map[[2]int]bool

	// What is already in the program's pools.
	layerAt      map[*automaton.Layer]int32
	trackOf      map[*automaton.Automaton][]int32
	effectsAt    map[string]int32
	tables       map[string][]packed
	tableEntries int
}

// draft is one employee's rules before they are laid out.
type draft struct {
	cells      []cellRule
	automata   []*automaton.Automaton
	counters   []*counter
	metered    []*counter
	counterFor map[string]*counter
	worst      cost.Score
}

// NewBuilder returns a builder without rules.
func NewBuilder(p *roster.Period) *Builder {
	return &Builder{
		program: &Program{
			period: p, rows: make([]row, p.NumEmployees()),
			dayChecks: make([][]int, p.NumDays()),
		},
		width:    p.NumShiftTypes() + 1,
		drafts:   make([]draft, p.NumEmployees()),
		factory:  automaton.NewFactory(p.NumDays(), p.NumShiftTypes()+1),
		machines: map[string]*automaton.Automaton{},
		setIDs:   map[roster.ShiftSet]int{},
		measures: map[string]Measure{}, tied: map[[2]int]bool{},
		layerAt:   map[*automaton.Layer]int32{},
		trackOf:   map[*automaton.Automaton][]int32{},
		effectsAt: map[string]int32{},
		tables:    map[string][]packed{},
	}
}

// Build returns the program, or nil if ctx is done first. The builder must not be used again.
func (b *Builder) Build(ctx context.Context) *Program {
	b.program.packing, _ = packingFor(b.worst)
	b.storeEffects(make([]effect, b.width))
	b.layOutRows(ctx)
	if ctx.Err() != nil {
		return nil
	}
	b.layOutCover()
	b.linkRows()
	for e := range b.program.rows {
		b.program.rows[e].findFixedCells(b.program.period, e)
	}
	return b.program
}

func (r *row) findFixedCells(p *roster.Period, employee int) {
	movable, fixed := make([]roster.ShiftSet, p.NumDays()), make([]uint16, p.NumDays()+1)
	for day := range movable {
		movable[day] = p.Movable(employee, day)
		fixed[day+1] = fixed[day] + uint16(bit(movable[day] != p.Everything()))
	}
	if fixed[p.NumDays()] > 0 {
		r.movable, r.fixedBefore = movable, fixed
	}
}

// key spells out a value, so that equal values are compiled once.
type key []byte

func (k key) ints(numbers ...int64) key {
	for _, n := range numbers {
		k = binary.AppendVarint(k, n)
	}
	return k
}

func (k key) list(numbers []int) key {
	k = k.ints(int64(len(numbers)))
	for _, n := range numbers {
		k = binary.AppendVarint(k, int64(n))
	}
	return k
}

func (k key) limits(limits cost.Limits) key {
	k = k.ints(int64(len(limits)))
	for _, l := range limits {
		k = k.ints(l.Bound, l.Step, l.Weight.Hard, l.Weight.Penalty, int64(l.Shape), bit(l.Lower), l.Radix)
	}
	return k
}

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

func (b *Builder) setID(set roster.ShiftSet) int {
	id, ok := b.setIDs[set]
	if !ok {
		id = len(b.setIDs)
		b.setIDs[set] = id
	}
	return id
}

// unfold returns the automaton known by k, building it at first use.
func (b *Builder) unfold(k key, machine func() automaton.Machine) *automaton.Automaton {
	a, ok := b.machines[string(k)]
	if !ok {
		a = b.factory.Unfold(machine())
		b.machines[string(k)] = a
	}
	return a
}

// Unfold returns the automaton of a step function, or nil if it is too large.
func (b *Builder) Unfold(m automaton.Machine) *automaton.Automaton { return b.factory.Unfold(m) }

// Automaton adds the result of [Builder.Unfold] to a row.
func (b *Builder) Automaton(employee int, a *automaton.Automaton) bool {
	d := &b.drafts[employee]
	if a == nil || !b.reserve(&d.worst, a.Worst()) {
		return false
	}
	if a.Worst() != (cost.Score{}) {
		d.automata = append(d.automata, a)
	}
	return true
}
