package colgen

import "math"

// When to stop generating columns. A miss is the master's, in squared heads; the other tolerances are penalties.
const (
	// The relaxation is solved below this miss, gain from pricing, and excess of the mix over the bound.
	solvedMiss, solvedGain, solvedExcess = 0.002, 0.3, 0.02
	// It is steady enough to find rosters from below this miss, after leastCycles, if a cycle changes the mix
	// by less than steadyChange or steadyPart of its value.
	steadyMiss, leastCycles, steadyChange, steadyPart = 0.05, 3, 0.05, 0.0003
	// A dive leaves a node below this miss, and this gain or rise over its parent.
	nodeMiss, nodeGain, nodeRise = 0.1, 0.5, 0.1
	// A node of the tree rests below this miss, gain, and change in a round. The last two may also be these parts of
	// its room under the cutoff.
	restingMiss, restingGain, restingChange, gainPart, changePart = 0.01, 0.15, 0.02, 0.03, 0.003
	// A dive spends diveRounds on a node. One that may be about to be fathomed gets doubtfulRounds.
	diveRounds, doubtfulRounds = 4, 16
)

// Rho changes by rhoStep at a time, from the lightest weight to mostRho times that, until the gain from pricing is
// about rhoBalance times what a step of the multipliers gains.
const rhoBalance, rhoStep, mostRho = 20, 1.5, 100

// While the value rises, prices are still on their way, and the gain counts only by this part.
const risingPart = 0.1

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
	lag := gain
	if count >= leastCycles && value > n.value && miss > steadyMiss {
		lag *= risingPart
	}
	n.value = value
	n.adaptRho(lag, miss)
	return solved, steady, gain
}

// reoptimise solves a node of a dive roughly.
func (s *Solver) reoptimise(n *node) {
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
		if round >= doubtfulRounds || !doubtful && round >= 2 && (round >= diveRounds || settled) {
			n.value = value
			s.solveMaster(n)
			return
		}
	}
}

// adaptRho raises rho while prices are what is slow to arrive, and lowers it while the rows are.
func (n *node) adaptRho(gain, miss float64) {
	switch rho := n.lp.Rho(); {
	case gain < rhoBalance*rho*miss:
		n.lp.SetRho(min(rho*rhoStep, mostRho*n.lightest))
	case gain > rhoBalance*rho*miss*rhoStep*rhoStep && rho > n.lightest:
		n.lp.SetRho(max(rho/rhoStep, n.lightest))
	}
}

// converge solves a node of the tree until it is fathomed or its value rests, or for so many rounds. It gets more
// while that is above the cutoff.
func (s *Solver) converge(n *node, rounds int) {
	s.spend(len(n.Links)*linkWork + n.employees*employeeWork)
	for round := 1; !n.isResting && !n.fathomed() && s.running(); round++ {
		s.solveMaster(n)
		gain := s.priceInTurn(n)
		s.solveMaster(n)
		value, miss := n.lp.Value()
		room := float64(n.scale.Price(n.cutoff)) - value
		if room < 0 || n.lacksColumns() {
			gain = s.priceAll(n, false)
		}
		n.adaptRho(gain, miss)
		n.isResting = room > 0 && miss < restingMiss && gain < max(restingGain*n.unit, room*gainPart) && math.Abs(value-n.value) < max(restingChange*n.unit, room*changePart)
		n.value = value
		if room > 0 && round >= rounds || round >= rounds+doubtfulRounds {
			return
		}
	}
}
