package experiment

import (
	"fmt"
	"slices"

	"github.com/aclements/go-moremath/stats"

	"github.com/elkroster/elkroster/constraint"
)

// RankTest is a two-sided Mann-Whitney U test of two solvers' scores on one instance.
type RankTest struct {
	Instance string
	// Wins is the part of all pairs of runs in which the first solver's is better; a tie counts half.
	Wins float64
	// P is the chance of a difference at least as large if the solvers were alike.
	P float64
}

func (s *Summary) compare(pair [2]string) error {
	solvers := s.solvers()
	if pair == [2]string{} && len(solvers) != 2 {
		return nil
	} else if pair == [2]string{} {
		pair = [2]string(solvers)
	}
	for _, name := range pair {
		if !slices.Contains(solvers, name) {
			return fmt.Errorf("there are no runs of %q to compare; there are of %q", name, solvers)
		}
	}
	s.Compared = pair
	for _, a := range s.Rows {
		for _, b := range s.Rows {
			if a.Instance == b.Instance && a.Solver == pair[0] && b.Solver == pair[1] {
				s.Tests = append(s.Tests, rankTest(a, b))
			}
		}
	}
	return nil
}

// rankTest ranks whole scores, so that every infeasible run is behind every feasible one.
func rankTest(a, b Row) RankTest {
	var scores []constraint.Score
	for _, r := range slices.Concat(a.records, b.records) {
		scores = append(scores, r.Score)
	}
	order := slices.SortedFunc(slices.Values(scores), constraint.Score.Compare)
	var ranks []float64
	for _, score := range scores {
		rank, _ := slices.BinarySearchFunc(order, score, constraint.Score.Compare)
		ranks = append(ranks, float64(rank))
	}
	// With ties the statistic is not symmetric, so each side is tested on its own.
	lower, lowerErr := stats.MannWhitneyUTest(ranks[:a.Runs], ranks[a.Runs:], stats.LocationLess)
	higher, higherErr := stats.MannWhitneyUTest(ranks[a.Runs:], ranks[:a.Runs], stats.LocationLess)
	if lowerErr != nil || higherErr != nil {
		return RankTest{a.Instance, 0.5, 1} // all scores are equal
	}
	return RankTest{a.Instance, higher.U / float64(a.Runs*b.Runs), min(1, 2*lower.P, 2*higher.P)}
}
