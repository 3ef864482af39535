package colgen

import (
	"math"

	"github.com/elkroster/elkroster/elk/internal/rowgraph"
)

const (
	// The relaxation is solved below this miss, gain from pricing, and excess of the mix over the bound.
	solvedMiss, solvedGain, solvedExcess = 0.002, 0.3, 0.02
	// It is steady below this miss, after leastRounds, if a round changes the mix by less than steadyChange or
	// steadyPart of its value.
	steadyMiss, leastRounds, steadyChange, steadyPart = 0.05, 3, 0.05, 0.0003
	// Rho changes by rhoStep at a time, from the lightest weight to mostRho times that, until the gain from pricing is
	// about rhoBalance times what a step of the multipliers gains.
	rhoBalance, rhoStep, mostRho = 20, 1.5, 100
	// Below leastMiss a higher rho would only make the prices noisy.
	leastMiss = 0.0002
	// While the value rises, prices are still on their way, and the gain counts only by this part.
	risingPart = 0.1
	// The box grows when the gain is below this part of what the miss costs at its edge, or what one head does.
	boxedPart = 0.3
)

// Tolerance says how a node is solved, and when that is enough.
type Tolerance struct {
	// In a round each employee has so many Turns, each after a solve of the master.
	Turns int
	// IsProving ends every round with a bound, and IsPruning prunes by the first.
	IsProving, IsPruning bool
	// There are from LeastRounds to Rounds. A node that may be about to be fathomed gets DoubtfulRounds.
	LeastRounds, Rounds, DoubtfulRounds int
	// It is met below a Miss of the master, in squared heads, and a Gain from pricing and a Change in a round, in penalties.
	Miss, Gain, Change float64
}

// Steady returns the tolerance of a mix that is good enough to find rosters from.
func (n *Node) Steady(rounds int) Tolerance {
	return Tolerance{
		Turns: 2, IsProving: true, LeastRounds: leastRounds, Rounds: rounds,
		Miss: steadyMiss, Gain: math.Inf(1), Change: max(steadyChange, steadyPart*n.Value/n.Unit),
	}
}

// Progress is where the latest round has left a node.
type Progress struct {
	// Gain is a penalty.
	Miss, Gain float64
	// IsMet says that it is within the tolerance, and IsSolved that its bound can prove no more.
	IsMet, IsSolved bool
}

// Relax generates columns until a tolerance is met, its rounds are used up, or the node is fathomed.
func (s *Solver) Relax(n *Node, t Tolerance) (p Progress) {
	s.Spend(len(n.Links)*linkWork + n.Employees*employeeWork)
	for round := 1; !n.Fathomed() && s.Running(); round++ {
		p = s.round(n, t)
		t.IsPruning = false
		if n.IsDoubtful() && round < t.DoubtfulRounds {
			continue
		}
		if p.IsMet || round >= t.Rounds {
			break
		}
	}
	return p
}

// IsDoubtful reports whether the node may be about to be fathomed.
func (n *Node) IsDoubtful() bool { return n.Room() < 0 || n.LacksColumns() }

func (s *Solver) round(n *Node, t Tolerance) Progress {
	var gain, miss float64
	for range t.Turns {
		s.Lower(n)
		s.SolveMaster(n)
		gain = s.priceInTurn(n)
	}
	s.SolveMaster(n)
	before := n.Value
	n.Value, miss = n.LP.Value()
	n.Rounds++
	if t.IsProving {
		gain = s.PriceAll(n, t.IsPruning)
	} else if n.IsDoubtful() {
		gain = s.tryToFathom(n, gain)
	}
	p := Progress{Miss: miss, Gain: gain / n.Unit}
	excess := n.Value - float64(n.Scale.Price(n.Scale.Penalty(n.Bound)))
	p.IsSolved = n.Fathomed() || miss < solvedMiss && p.Gain < solvedGain && excess < solvedExcess*n.Unit
	p.IsMet = p.IsSolved || n.Rounds >= t.LeastRounds && miss < t.Miss && p.Gain < t.Gain && math.Abs(n.Value-before) < t.Change*n.Unit
	n.adaptBox(gain, miss)
	if n.Rounds >= leastRounds && n.Value > before && miss > steadyMiss {
		gain *= risingPart
	}
	n.adaptRho(gain, miss)
	return p
}

// adaptBox widens the box once the rows have nearly caught up with the prices at its edge (Marsten, Hogan and
// Blankenship, "The boxstep method for large-scale optimization", 1975).
func (n *Node) adaptBox(gain, miss float64) {
	if gain < n.LP.Box*max(boxedPart*math.Sqrt(miss), 1) && !n.LacksColumns() {
		n.LP.Box = min(2*n.LP.Box, rowgraph.MaxPrice)
	}
}

// adaptRho raises rho while prices are what is slow to arrive, and lowers it while the rows are.
func (n *Node) adaptRho(gain, miss float64) {
	switch rho := n.LP.Rho(); {
	case gain < rhoBalance*rho*miss && miss > leastMiss:
		n.LP.SetRho(min(rho*rhoStep, mostRho*n.Lightest, max(n.Lightest, n.LP.Box/2)))
	case gain > rhoBalance*rho*miss*rhoStep*rhoStep && rho > n.Lightest:
		n.LP.SetRho(max(rho/rhoStep, n.Lightest))
	}
}
