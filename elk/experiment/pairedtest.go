package experiment

import (
	"cmp"
	"math"
	"slices"

	"github.com/aclements/go-moremath/stats"
)

// mostExact is the most differences for which the test's distribution is counted out.
const mostExact = 100

// PairedTest is a two-sided Wilcoxon signed-rank test of two solvers' gaps across instances, as Demšar advises
// ("Statistical comparisons of classifiers over multiple data sets", 2006).
type PairedTest struct {
	// Solvers has first the one that the test favours.
	Solvers [2]string
	// Wins and Losses count the instances on which that one is better, and worse.
	Wins, Losses int
	// P is the chance of a difference at least as large if the solvers were alike. Adjusted is Holm's correction of
	// it for testing every pair.
	P, Adjusted float64
}

// pairedTests returns the most significant first.
func pairedTests(standings []Standing) (tests []PairedTest) {
	for i, a := range standings {
		for _, b := range standings[i+1:] {
			tests = append(tests, pairedTest(a, b))
		}
	}
	slices.SortStableFunc(tests, func(a, b PairedTest) int { return cmp.Compare(a.P, b.P) })
	var highest float64
	for i := range tests {
		highest = max(highest, min(1, float64(len(tests)-i)*tests[i].P))
		tests[i].Adjusted = highest
	}
	return tests
}

func pairedTest(a, b Standing) PairedTest {
	t := PairedTest{Solvers: [2]string{a.Solver, b.Solver}}
	var sizes []result
	var isLoss []bool
	for i, own := range a.results {
		other := b.results[i]
		if order := own.compare(other); order != 0 {
			sizes = append(sizes, result{infeasible: rounded(own.infeasible - other.infeasible), gap: rounded(own.gap - other.gap)})
			isLoss = append(isLoss, order > 0)
		}
	}
	var won, lost float64
	weights := ranks(sizes, result.compare)
	for i, rank := range weights {
		if isLoss[i] {
			t.Losses, lost = t.Losses+1, lost+rank
		} else {
			t.Wins, won = t.Wins+1, won+rank
		}
	}
	if lost > won {
		t = PairedTest{Solvers: [2]string{b.Solver, a.Solver}, Wins: t.Losses, Losses: t.Wins}
	}
	t.P = min(1, 2*chanceOfAtMost(min(won, lost), weights))
	return t
}

// rounded returns the size of a difference, so that equal ones tie whatever their last bits are.
func rounded(difference float64) float64 { return math.Round(math.Abs(difference) * 1e12) }

// chanceOfAtMost is that of a sum of ranks, of which each counts at the toss of a coin.
func chanceOfAtMost(sum float64, ranks []float64) (chance float64) {
	if len(ranks) > mostExact {
		var normal stats.NormalDist
		for _, rank := range ranks {
			normal.Mu, normal.Sigma = normal.Mu+rank/2, math.Hypot(normal.Sigma, rank/2)
		}
		return normal.CDF(sum + 0.5)
	}
	chances := make([]float64, int(2*sum)+1) // by twice the sum, since tied ranks may be halves
	chances[0] = 1
	for _, rank := range ranks {
		for s := len(chances) - 1; s >= 0; s-- {
			chances[s] /= 2
			if before := s - int(2*rank); before >= 0 {
				chances[s] += chances[before] / 2
			}
		}
	}
	for _, c := range chances {
		chance += c
	}
	return chance
}
