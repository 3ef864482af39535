package experiment

import (
	"cmp"
	"math"
	"slices"
)

// Standing is how a solver did across the instances that every solver ran on.
type Standing struct {
	Solver string
	// Instances counts those, and Feasible the ones on which all its runs broke no hard rule.
	Instances, Feasible int
	// MeanGap is how far its mean penalties lie above the best known ones or, without one, the best of any run, as a
	// part of those, or of 1 where that is 0. It is NaN unless all its runs are feasible.
	MeanGap float64
	// MeanRank is 1 for a solver that is always the best alone. Tied ones share their ranks.
	MeanRank float64

	results []result // by instance
}

// result is a solver's on one instance. Fewer infeasible runs beat any gap.
type result struct {
	infeasible, gap float64
	// ratio is its mean penalty plus 1, over that of the best solver. With an infeasible run it is infinite.
	ratio float64
}

func (a result) compare(b result) int {
	return cmp.Or(cmp.Compare(a.infeasible, b.infeasible), cmp.Compare(a.gap, b.gap))
}

// byInstance parts rows that are in order.
func byInstance(rows []Row) (parts [][]Row) {
	for i, row := range rows {
		if i == 0 || row.Instance != rows[i-1].Instance {
			parts = append(parts, nil)
		}
		parts[len(parts)-1] = append(parts[len(parts)-1], row)
	}
	return parts
}

// standings returns none unless two solvers or more have two instances in common.
func (s *Summary) standings() []Standing {
	solvers := s.solvers()
	common := slices.DeleteFunc(byInstance(s.Rows), func(rows []Row) bool { return len(rows) < len(solvers) })
	if len(solvers) < 2 || len(common) < 2 {
		return nil
	}
	all := make([]Standing, len(solvers))
	for _, rows := range common {
		results := resultsOf(rows)
		for i, rank := range ranks(results, result.compare) {
			all[i].Solver = rows[i].Solver
			all[i].add(results[i], rank)
		}
	}
	for i := range all {
		all[i].MeanGap /= float64(len(common))
		all[i].MeanRank /= float64(len(common))
	}
	slices.SortStableFunc(all, func(a, b Standing) int { return cmp.Compare(a.MeanRank, b.MeanRank) })
	return all
}

// add sums what will be means.
func (s *Standing) add(r result, rank float64) {
	s.Instances++
	s.results, s.MeanGap, s.MeanRank = append(s.results, r), s.MeanGap+r.gap, s.MeanRank+rank
	if r.infeasible > 0 {
		s.MeanGap = math.NaN()
	} else {
		s.Feasible++
	}
}

func resultsOf(rows []Row) (results []result) {
	reference, bestMean := math.Inf(1), math.Inf(1)
	for _, row := range rows {
		if row.Feasible > 0 {
			reference = min(reference, row.Best)
		}
		if row.Feasible == row.Runs {
			bestMean = min(bestMean, row.Mean)
		}
	}
	if known := rows[0].BestKnown; !math.IsNaN(known) {
		reference = known
	}
	for _, row := range rows {
		r := result{infeasible: 1 - float64(row.Feasible)/float64(row.Runs), ratio: math.Inf(1)}
		if row.Feasible > 0 {
			r.gap = (row.Mean - reference) / max(reference, 1)
		}
		if row.Feasible == row.Runs {
			r.ratio = (row.Mean + 1) / (bestMean + 1)
		}
		results = append(results, r)
	}
	return results
}

// ranks counts from 1, and gives equal results the mean of their ranks.
func ranks(results []result, compare func(a, b result) int) []float64 {
	order, all := slices.SortedFunc(slices.Values(results), compare), make([]float64, len(results))
	for i, r := range results {
		first, _ := slices.BinarySearchFunc(order, r, compare)
		end := first
		for end < len(order) && compare(order[end], r) == 0 {
			end++
		}
		all[i] = float64(first+1+end) / 2
	}
	return all
}
