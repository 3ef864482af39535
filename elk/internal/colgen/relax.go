package colgen

import "math"

// When to stop generating columns. A miss is the master's, in squared heads; the other tolerances are penalties.
const (
	// The relaxation is solved below this miss, gain from pricing, and excess of the mix over the bound.
	solvedMiss, solvedGain, solvedExcess = 0.002, 0.3, 0.02
	// It is steady enough to dive from below this miss, after leastCycles, if a cycle changes the mix
	// by less than steadyChange or steadyPart of its value.
	steadyMiss, leastCycles, steadyChange, steadyPart = 0.05, 3, 0.05, 0.0003
	// A dive leaves a node below this miss, and this gain or rise over its parent.
	nodeMiss, nodeGain, nodeRise = 0.1, 0.5, 0.1
	// doubtfulRounds are spent, at least, on a node that may be about to be fathomed.
	doubtfulRounds = 16
)

// cycle is three rounds of column generation, of which the last gives a bound. count is the number of cycles so far.
func (s *Solver) cycle(n *node, count int) (solved, steady bool, gain float64) {
	for range 2 {
		s.lower(n)
		s.solveMaster(n)
		s.priceInTurn(n)
	}
	s.solveMaster(n)
	value, miss := n.lp.Value()
	gain = s.priceAll(n, false)
	solved = n.fathomed() || miss < solvedMiss && gain < solvedGain*n.unit && value < float64(n.scale.Price(n.scale.Penalty(n.bound)))+solvedExcess*n.unit
	steady = solved || count >= leastCycles && miss < steadyMiss && math.Abs(value-n.value) < max(steadyChange*n.unit, steadyPart*value)
	n.value = value
	return solved, steady, gain
}

// reoptimise solves a node of a dive roughly, in about so many rounds.
func (s *Solver) reoptimise(n *node, rounds int) {
	s.spend(len(n.Links)*linkWork + n.employees*employeeWork)
	for round := 1; !n.fathomed() && s.running(); round++ {
		s.solveMaster(n)
		value, miss := n.lp.Value()
		var gain float64
		if round%2 == 1 {
			gain = s.priceInTurn(n)
		} else {
			gain = s.priceAll(n, round == 2)
		}
		doubtful := value > float64(n.scale.Price(n.cutoff)) || n.lacksColumns()
		settled := miss < nodeMiss && (gain < nodeGain*n.unit || value < n.value+nodeRise*n.unit)
		if round >= max(doubtfulRounds, 2*rounds) || !doubtful && round >= 2 && (round >= rounds || settled) {
			n.value = value
			s.solveMaster(n)
			return
		}
	}
}
