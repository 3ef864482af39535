package anneal

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// The kinds of move.
const (
	shortSwap = iota // some days between two employees
	longSwap
	fill     // one value on a few days of a row
	transfer // exchange two short blocks within a row
	tandem   // two swaps at once, of employees whom a rule ties together
	kinds
)

const (
	// The longest blocks, in days: about a run of work, a planning cycle and a run of one shift.
	shortSwapDays, longSwapDays, fillDays = 7, 28, 4
	// A transfer's blocks have at most transferDays, and begin at most transferReach days apart.
	transferDays, transferReach = 3, 14
	// Kinds are drawn from a wheel of so many places, which is dealt anew every wheelBatches.
	wheelPlaces, wheelBatches = 64, 32
	// A kind's record starts with priorTaken of priorTried moves, and each deal keeps this part of it.
	priorTaken, priorTried, memory = 0.1, 100, 0.9
	// quantiles of the exponential distribution stand in for a logarithm at each move.
	quantiles = 4096
)

// mover draws moves, more often of the kinds that have lately been taken.
type mover struct {
	state                  *engine.State
	roster                 *roster.Roster
	employees, days, width int
	source                 rand.PCG
	word                   uint64 // random bits that are still unused
	block                  [transferReach + transferDays]roster.Shift

	// partners are the pairs that a tandem can move.
	partners [][2]int
	// isTied says that there are links or checks, and linked counts the moves that were scored with them.
	isTied bool
	linked int

	tried, taken, shares [kinds]float64
	wheel                [wheelPlaces]uint8
	batches              int
}

// tolerances are a sample of the exponential distribution: a move is taken if it costs
// less than one of them times the temperature.
var tolerances = func() (t [quantiles]float64) {
	for i := range t {
		t[i] = -math.Log(float64(2*i+1) / (2 * quantiles))
	}
	return t
}()

func newMover(p *roster.Period, seed uint64) mover {
	return mover{employees: p.NumEmployees(), days: p.NumDays(), width: p.NumShiftTypes() + 1, source: *rand.NewPCG(seed, 1)}
}

func (m *mover) begin(state *engine.State) {
	m.state, m.roster, m.batches = state, state.Roster(), 0
	_, links := state.MoveWork()
	m.partners, m.isTied = state.Partners(), links > 0
	m.tried, m.taken = [kinds]float64{}, [kinds]float64{}
	m.rebalance()
}

// below draws a number from the unused bits, which last for about 50 bits' worth.
func (m *mover) below(n int) int {
	high, low := bits.Mul64(m.word, uint64(n))
	m.word = low
	return int(high)
}

// try reports whether it made a move.
func (m *mover) try(temperature float64) bool {
	m.word = m.source.Uint64()
	kind, e := m.wheel[m.below(len(m.wheel))], m.below(m.employees)
	tolerance := temperature * tolerances[m.below(len(tolerances))]
	m.tried[kind]++
	var made bool
	switch kind {
	case shortSwap:
		made = m.swap(e, 1+min(m.below(shortSwapDays), m.below(shortSwapDays+1)), tolerance)
	case longSwap:
		made = m.swap(e, 1+m.below(min(m.days, longSwapDays)), tolerance)
	case fill:
		block := m.block[:min(1+max(0, m.below(fillDays+2)-2), m.days)]
		for i, value := 0, roster.Shift(m.below(m.width)); i < len(block); i++ {
			block[i] = value
		}
		made = m.set(e, m.below(m.days-len(block)+1), block, tolerance)
	case tandem:
		made = m.tandem(tolerance)
	default:
		made = m.transfer(e, tolerance)
	}
	if made {
		m.taken[kind]++
	}
	return made
}

func (m *mover) swap(a, n int, tolerance float64) bool {
	b := m.below(m.employees)
	// A block may stick out at either end, so that the ends are swapped as often as the middle.
	day := m.below(m.days+n-1) - (n - 1)
	day, n = max(day, 0), min(day+n, m.days)-max(day, 0)
	if !m.state.SwapChanges(a, b, day, n) || m.isTied && (m.state.IsTied(a) || m.state.IsTied(b)) && m.refuses(m.state.BareSwapDelta(a, b, day, n), tolerance) ||
		float64(m.state.SwapDelta(a, b, day, n).Penalty) > tolerance {
		return false
	}
	m.state.Swap(a, b, day, n)
	return true
}

// refuses reports whether a move is too dear, whatever it saves in links and checks.
func (m *mover) refuses(bare int64, tolerance float64) bool {
	if float64(bare-m.state.LinkPenalty()) > tolerance {
		return true
	}
	m.linked++
	return false
}

// tandem swaps the same days of two partners, each with someone else. Either swap alone might part them.
func (m *mover) tandem(tolerance float64) bool {
	pair, n := m.partners[m.below(len(m.partners))], 1+min(m.below(shortSwapDays), m.below(shortSwapDays+1))
	m.word = m.source.Uint64()
	a, b, day := m.below(m.employees), m.below(m.employees), m.below(m.days+n-1)-(n-1)
	day, n = max(day, 0), min(day+n, m.days)-max(day, 0)
	if a == b || !m.state.SwapChanges(pair[0], a, day, n) || !m.state.SwapChanges(pair[1], b, day, n) ||
		m.refuses(m.state.BareSwapDelta(pair[0], a, day, n)+m.state.BareSwapDelta(pair[1], b, day, n), tolerance) {
		return false
	}
	first := m.state.Swap(pair[0], a, day, n)
	if m.state.SwapChanges(pair[1], b, day, n) && float64(first.Penalty+m.state.SwapDelta(pair[1], b, day, n).Penalty) <= tolerance {
		m.state.Swap(pair[1], b, day, n)
		return true
	}
	m.state.Swap(pair[0], a, day, n)
	return false
}

func (m *mover) transfer(e int, tolerance float64) bool {
	n := 1 + m.below(transferDays)
	gap := n + m.below(transferReach-n+1)
	if gap+n > m.days {
		return false
	}
	day, block := m.below(m.days-gap-n+1), m.block[:gap+n]
	copy(block, m.roster.Row(e)[day:])
	for i := range n {
		block[i], block[gap+i] = block[gap+i], block[i]
	}
	return m.set(e, day, block, tolerance)
}

func (m *mover) set(e, day int, block []roster.Shift, tolerance float64) bool {
	if !m.state.SetChanges(e, day, block) || m.isTied && m.state.IsTied(e) && m.refuses(m.state.BareSetDelta(e, day, block), tolerance) ||
		float64(m.state.SetDelta(e, day, block).Penalty) > tolerance {
		return false
	}
	m.state.Set(e, day, block)
	return true
}

// rebalance gives each kind a part of the wheel by the root of its success, and at least one place.
func (m *mover) rebalance() {
	m.batches++
	if m.batches%wheelBatches != 1 {
		return
	}
	var total float64
	used := kinds
	if len(m.partners) == 0 {
		used = tandem
	}
	for kind := range used {
		m.shares[kind] = math.Sqrt((m.taken[kind] + priorTaken) / (m.tried[kind] + priorTried))
		total += m.shares[kind]
		m.taken[kind], m.tried[kind] = memory*m.taken[kind], memory*m.tried[kind]
	}
	place := 0
	for kind := used - 1; kind >= 0; kind-- {
		for range 1 + int(float64(len(m.wheel)-used)*m.shares[kind]/total) {
			m.wheel[place], place = uint8(kind), place+1
		}
	}
	clear(m.wheel[place:])
}
