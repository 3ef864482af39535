package engine

import (
	"cmp"
	"context"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/automaton"
	"github.com/elkroster/elkroster/internal/eval/cost"
)

func (b *Builder) layOutRows(ctx context.Context) {
	for e := 0; e < len(b.drafts) && ctx.Err() == nil; e++ {
		b.roll(&b.drafts[e])
	}
	// Joining the most widely shared automata first lets employees share the
	// products too, up to their first difference.
	users, order := map[*automaton.Automaton]int{}, map[*automaton.Automaton]int{}
	for _, d := range b.drafts {
		for _, a := range d.automata {
			users[a]++
			if users[a] == 1 {
				order[a] = len(order)
			}
		}
	}
	for e, d := range b.drafts {
		if ctx.Err() != nil {
			return
		}
		slices.SortFunc(d.automata, func(x, y *automaton.Automaton) int {
			return cmp.Or(users[y]-users[x], order[x]-order[y])
		})
		b.program.rows[e].groups = b.layOutRow(d)
	}
}

// groupDraft is a group and what is still to be compiled into it.
type groupDraft struct {
	group
	used     int // bits of the word
	rules    []cellRule
	automata []*automaton.Automaton
}

// layOutRow packs counters in order of their first day, so that in a long
// period a move touches only a few groups. Before them go those that follow sequences: each
// group with one needs a walk, which the first has anyway.
func (b *Builder) layOutRow(d draft) []group {
	drafts := []*groupDraft{{group: group{days: b.program.period.Span()}, rules: d.cells, automata: d.automata}}
	days := b.program.period.NumDays()
	place := func(c *counter) int {
		switch {
		case c.automata != nil:
			return -days - 2 // they have the states of those that charge
		case !slices.ContainsFunc(c.patterns, func(p Pattern) bool { return len(p.Days) > 1 }):
			return c.days.First
		case 2*c.days.Len() > days:
			return -days - 1
		}
		return c.days.First - days
	}
	d.counters = append(d.counters, d.metered...)
	slices.SortStableFunc(d.counters, func(x, y *counter) int { return place(x) - place(y) })
	for _, c := range d.counters {
		width := c.width()
		if len(drafts) == 1 && place(c) >= 0 && b.isLarge() {
			drafts = append(drafts, drafts[0].splitOffSteady())
		}
		if drafts[len(drafts)-1].used+width > 64 {
			drafts = append(drafts, &groupDraft{group: group{days: c.days}})
		}
		c.word = len(drafts) - 1
		b.addField(drafts[len(drafts)-1], c, width)
	}
	groups := make([]group, len(drafts))
	for i, bd := range drafts {
		bd.cells = b.tabulateCells(bd.rules)
		bd.usual, bd.steady = bd.cells[0], slices.Min(bd.cells) == slices.Max(bd.cells)
		for _, a := range b.joinAutomata(bd.automata) {
			bd.tracks = append(bd.tracks, b.storeAutomaton(a))
		}
		if i == 0 && bd.tracks == nil {
			bd.tracks = [][]int32{make([]int32, len(bd.cells))}
		}
		bd.tables, bd.formulas = b.priceFields(bd.fields)
		groups[i] = bd.group
	}
	return groups
}

// isLarge reports whether a table for each request of each employee would outgrow the processor's cache.
func (b *Builder) isLarge() bool {
	return b.program.period.NumEmployees()*b.program.period.NumDays()*b.width > 500_000
}

// splitOffSteady moves the costs that hold on every day into a new group. The tables that remain
// differ only by their requests, so employees share them.
func (bd *groupDraft) splitOffSteady() *groupDraft {
	steady := &groupDraft{group: group{days: bd.days}}
	var dated []cellRule
	for _, rule := range bd.rules {
		if len(rule.days) == bd.days.Len() && rule.tally == 0 {
			steady.rules = append(steady.rules, rule)
		} else {
			dated = append(dated, rule)
		}
	}
	bd.rules = dated
	return steady
}

func (b *Builder) addField(bd *groupDraft, c *counter, width int) {
	c.shift, bd.fields = uint(bd.used), append(bd.fields, bitField{c, uint(width)})
	for _, rule := range c.cells {
		bd.rules = append(bd.rules, cellRule{days: rule.days, values: rule.values, tally: uint64(rule.cost.Penalty/c.unit) << bd.used})
	}
	for _, a := range c.automata {
		bd.automata = append(bd.automata, b.factory.Tallied(a, c.unit, c.shift))
	}
	for _, p := range c.patterns {
		tally := uint64(p.Worth/c.unit) << bd.used
		if len(p.Days) == 1 {
			bd.rules = append(bd.rules, cellRule{days: p.Starts, values: p.Days[0], tally: tally})
		} else {
			bd.automata = append(bd.automata, b.matcher(p, cost.Score{}, tally))
		}
	}
	bd.used += width
	bd.days = hull(bd.days, c.days)
}

// tabulateCells returns each day's table of effects. Days share a table until
// a rule tells them apart.
func (b *Builder) tabulateCells(rules []cellRule) []int32 {
	type table struct {
		effects []effect
		rule    *cellRule // the last that was applied to this table,
		changed *table    // and what it became
		stored  bool
		at      int32
	}
	tables := slices.Repeat([]*table{{effects: make([]effect, b.width)}}, b.program.period.NumDays())
	for i := range rules {
		rule := &rules[i]
		for _, day := range rule.days {
			t := tables[day]
			if t.rule != rule {
				t.rule, t.changed = rule, &table{effects: slices.Clone(t.effects)}
				for s := range rule.values.All() {
					t.changed.effects[s] = t.effects[s].plus(effect{b.program.packing.pack(rule.cost), rule.tally})
				}
			}
			tables[day] = t.changed
		}
	}
	cells := make([]int32, len(tables))
	for day, t := range tables {
		if !t.stored {
			t.stored, t.at = true, b.storeEffects(t.effects)
		}
		cells[day] = t.at
	}
	return cells
}

func (b *Builder) storeEffects(effects []effect) int32 {
	k := make(key, 0, 4*len(effects))
	for _, e := range effects {
		k = k.ints(e.cost, int64(e.tally))
	}
	at, ok := b.effectsAt[string(k)]
	if !ok {
		at = int32(len(b.program.arcs))
		for _, e := range effects {
			b.program.arcs = append(b.program.arcs, arc{effect: e})
		}
		b.effectsAt[string(k)] = at
	}
	return at
}

// mostPassing is the arcs of one row's passing products that are kept. Runs of weeks have hundreds of those.
const mostPassing = 500_000

// joinAutomata multiplies automata into as few as stay small.
func (b *Builder) joinAutomata(parts []*automaton.Automaton) []*automaton.Automaton {
	for _, dear := range b.dearJoins {
		if slices.Equal(dear.parts, parts) {
			return dear.joined
		}
	}
	var joined []*automaton.Automaton
	began, kept := b.factory.Made, b.factory.Made
	for _, part := range parts {
		if b.factory.Made > kept+mostPassing {
			b.factory.Forget()
			kept = b.factory.Made
		}
		if last := len(joined) - 1; last >= 0 {
			if product := b.factory.Product(joined[last], part); product != nil {
				joined[last] = product
				continue
			}
		}
		joined = append(joined, part)
	}
	for i, a := range joined {
		joined[i] = b.factory.Minimise(a)
	}
	if kept > began {
		b.dearJoins = append(b.dearJoins, join{parts, joined})
	}
	return joined
}

// join is some automata, and what they were multiplied into.
type join struct{ parts, joined []*automaton.Automaton }

func (b *Builder) storeAutomaton(a *automaton.Automaton) []int32 {
	if track, ok := b.trackOf[a]; ok {
		return track
	}
	track := make([]int32, len(a.Layers))
	for day, layer := range a.Layers {
		at, ok := b.layerAt[layer]
		if !ok {
			at = int32(len(b.program.arcs))
			b.layerAt[layer] = at
			for _, x := range layer.Arcs {
				b.program.arcs = append(b.program.arcs, arc{effect{b.program.packing.pack(x.Cost), x.Tally}, offsetOf(int(x.Next) * b.width)})
			}
		}
		track[day] = at
	}
	b.trackOf[a] = track
	return track
}
