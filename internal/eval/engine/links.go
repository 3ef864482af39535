package engine

import (
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// Nobody stands where an employee's number could.
const Nobody = -1

// fewPartners is the most employees in a link that ties each of them.
const fewPartners = 4

// Block is some employees on some days, and what each value in those cells adds to a total.
type Block struct {
	Employees, Days []int
	Worth           []int64
}

// Link limits a weighted sum of cells. A day off adds nothing to a compiled one.
type Link struct {
	Limits cost.Limits
	// Spread, if not nil, is the one that compares this total with others.
	Spread *Spread
	Term   int // see [Builder.Term]
	Role
	// Cap is the link that a feeding one adds its penalty to, in place of charging it.
	Cap   int32
	carry int64
}

// Role is a link's in a cap on penalties.
type Role uint8

// The roles.
const (
	Plain Role = iota
	Capping
	Feeding
)

// Entry is what a cell's value, or one unit of a measure, adds to a link.
type Entry struct {
	Link  int32
	Worth int64
}

// Measure is a weighted sum of a row's cells, and the links that it adds to. Links of several days reach
// a row only through measures, so that those which count the same thing share the counting.
type Measure struct {
	Days  []int
	Worth []int64
	Links []Entry
	// counts is Days as a set, which rows share.
	counts *[]bool
}

// Link adds limits on the blocks' total. Unless payer is [Nobody], they count in that employee's score.
func (b *Builder) Link(blocks []Block, limits cost.Limits, payer int) {
	if len(limits) == 0 {
		return
	}
	link := b.newLink(Link{Limits: limits})
	if ofOneDay := b.enter(link, blocks); ofOneDay != nil {
		b.tie(ofOneDay)
	}
	if payer != Nobody {
		b.program.rows[payer].pays = append(b.program.rows[payer].pays, link)
	}
}

// enter puts a link into its rows. If all its cells lie on one day, it returns the blocks that have any.
func (b *Builder) enter(link int32, blocks []Block) (ofOneDay []Block) {
	blocks = slices.DeleteFunc(slices.Clone(blocks), func(k Block) bool { return len(k.Days) == 0 })
	wide := slices.ContainsFunc(blocks, func(k Block) bool { return len(k.Days) > 1 || k.Days[0] != blocks[0].Days[0] })
	for _, k := range blocks {
		if wide {
			b.measure(link, k)
		} else {
			b.count(link, k)
		}
	}
	if wide {
		return nil
	}
	return blocks
}

// tie notes the partners in a small link: those of whom one's shift can make up for the other's.
func (b *Builder) tie(blocks []Block) {
	var raising, lowering []int
	for _, k := range blocks {
		if slices.Max(k.Worth) > k.Worth[roster.Off] {
			raising = append(raising, k.Employees...)
		}
		if slices.Min(k.Worth) < k.Worth[roster.Off] {
			lowering = append(lowering, k.Employees...)
		}
	}
	for i := 0; len(raising)+len(lowering) <= fewPartners && i < len(raising)*len(lowering); i++ {
		e, other := raising[i/len(lowering)], lowering[i%len(lowering)]
		if pair := [2]int{min(e, other), max(e, other)}; e != other && !b.tied[pair] {
			b.tied[pair], b.program.partners = true, append(b.program.partners, pair)
		}
	}
}

// Partners returns the pairs of employees whom a link wants on the same shifts.
func (s *State) Partners() [][2]int { return s.program.partners }

func (b *Builder) newLink(l Link) int32 {
	l.Term = b.Term
	b.program.links = append(b.program.links, l)
	return int32(len(b.program.links) - 1)
}

// count enters a block of one day in its cells.
func (b *Builder) count(link int32, k Block) {
	b.program.links[link].carry += k.Worth[roster.Off] * int64(len(k.Employees))
	for _, e := range k.Employees {
		r, day := &b.program.rows[e], k.Days[0]
		if r.counted == nil {
			r.counted = make([][][]Entry, b.program.period.NumDays())
		}
		if r.counted[day] == nil {
			r.counted[day] = make([][]Entry, b.width)
		}
		for value, worth := range k.Worth {
			if worth != k.Worth[roster.Off] {
				r.counted[day][value] = Enter(r.counted[day][value], Entry{link, worth - k.Worth[roster.Off]})
			}
		}
	}
}

// Enter appends an entry, or adds it to the last one if that is of the same link.
func Enter(entries []Entry, e Entry) []Entry {
	if n := len(entries); n > 0 && entries[n-1].Link == e.Link {
		entries[n-1].Worth += e.Worth
		return entries
	}
	return append(entries, e)
}

// measure enters a block in its rows' measures.
func (b *Builder) measure(link int32, k Block) {
	b.program.links[link].carry += k.Worth[roster.Off] * int64(len(k.Employees)*len(k.Days))
	worth, unit := slices.Clone(k.Worth), int64(0)
	for value := range worth {
		worth[value] -= k.Worth[roster.Off]
		unit = cost.GCD(unit, max(worth[value], -worth[value]))
	}
	if unit == 0 {
		return
	}
	for value := range worth {
		worth[value] /= unit
	}
	name := string(key{}.list(k.Days).ints(worth...))
	m, known := b.measures[name]
	if !known {
		counts := make([]bool, b.program.period.NumDays())
		for _, day := range k.Days {
			counts[day] = true
		}
		m = Measure{Days: k.Days, Worth: worth, counts: &counts}
		b.measures[name] = m
	}
	for _, e := range k.Employees {
		r := &b.program.rows[e]
		i := slices.IndexFunc(r.measures, func(other Measure) bool { return other.counts == m.counts })
		if i < 0 {
			i, r.measures = len(r.measures), append(r.measures, m)
		}
		r.measures[i].Links = Enter(r.measures[i].Links, Entry{link, unit})
	}
}
