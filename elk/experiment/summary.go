package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/aclements/go-moremath/stats"
)

// SummaryOptions say what to hold the runs against.
type SummaryOptions struct {
	// BestKnown has penalties by the instance's name; see [ReadBestKnown].
	BestKnown map[string]int64
	// Compare names two solvers for a rank test. By default there is one if there are just two.
	Compare [2]string
}

// Summary is what some runs come to.
type Summary struct {
	// Rows has one entry for each instance and solver, in the order of their names.
	Rows []Row
	// Compared names the two solvers of Tests, which has one entry for each instance that both ran on.
	Compared [2]string
	Tests    []RankTest
	// Standings compare the solvers across instances, the best mean rank first, and PairedTests each two of them. Both
	// are empty unless there are several solvers, and several instances that all ran on.
	Standings   []Standing
	PairedTests []PairedTest
	// Warnings say why the rows may not be comparable.
	Warnings []string
}

// Row is one solver's runs on one instance. A figure that does not exist is NaN.
type Row struct {
	// Instance and Solver are names. Where a solver ran on an instance with several budgets, its name
	// is followed by the budget, and each has its own row.
	Instance, Solver string
	// Runs counts them all, and Feasible those that broke no hard rule.
	Runs, Feasible int
	// Best, Mean and Spread, the sample's standard deviation, are of the feasible runs' penalties.
	Best, Mean, Spread float64
	// BestKnown is from the options, and Gap is how far Mean lies above it, as a part of it.
	BestKnown, Gap float64
	// Success is the part of all runs that reached BestKnown or, without one, the best of any run.
	Success float64
	// Time and TimeToBest are means over all runs.
	Time, TimeToBest time.Duration

	records []Record
}

// Summarise counts a run that is listed twice only once, and does not depend on the order of the
// records otherwise.
func Summarise(records []Record, opts SummaryOptions) (*Summary, error) {
	if len(records) == 0 {
		return nil, errors.New("there are no runs to summarise")
	}
	if err := checkFingerprints(records); err != nil {
		return nil, err
	}
	s := &Summary{Rows: group(records), Warnings: mixedReleases(records)}
	lowest := map[string]float64{}
	for i := range s.Rows {
		row := &s.Rows[i]
		row.measure(opts.BestKnown)
		if best, seen := lowest[row.Instance]; row.Feasible > 0 && (!seen || row.Best < best) {
			lowest[row.Instance] = row.Best
		}
	}
	for i := range s.Rows {
		s.Rows[i].countSuccess(lowest[s.Rows[i].Instance])
	}
	s.Standings = s.standings()
	s.PairedTests = pairedTests(s.Standings)
	if err := s.compare(opts.Compare); err != nil {
		return nil, err
	}
	return s, nil
}

func mixedReleases(records []Record) []string {
	var releases []string
	for _, r := range records {
		releases = append(releases, cmp.Or(r.Release, "the first"))
	}
	slices.Sort(releases)
	if releases = slices.Compact(releases); len(releases) < 2 {
		return nil
	}
	return []string{"the runs come from different releases, whose solvers may differ: " + strings.Join(releases, ", ")}
}

func group(records []Record) (rows []Row) {
	budgets, varies := map[[2]string]Budget{}, map[string]bool{}
	for _, r := range records {
		cell := [2]string{r.Instance, r.Solver}
		if b, ok := budgets[cell]; ok && b != r.Budget {
			varies[r.Solver] = true
		}
		budgets[cell] = r.Budget
	}
	seen, index := map[runKey]bool{}, map[[2]string]int{}
	for _, r := range records {
		cell := [2]string{r.Instance, r.Solver}
		if varies[r.Solver] {
			cell[1] += " (" + r.Budget.describe() + ")"
		}
		if _, ok := index[cell]; !ok {
			index[cell], rows = len(rows), append(rows, Row{Instance: cell[0], Solver: cell[1]})
		}
		if row := &rows[index[cell]]; !seen[r.key()] {
			seen[r.key()], row.records = true, append(row.records, r)
		}
	}
	slices.SortFunc(rows, func(a, b Row) int {
		return cmp.Or(compareNames(a.Instance, b.Instance), compareNames(a.Solver, b.Solver))
	})
	return rows
}

// compareNames puts Instance2 before Instance10.
func compareNames(a, b string) int {
	stem := func(name string) string { return strings.TrimRight(name, "0123456789") }
	return cmp.Or(strings.Compare(stem(a), stem(b)), len(a)-len(b), strings.Compare(a, b))
}

func (b Budget) describe() string {
	var parts []string
	add := func(given bool, part string) {
		if given {
			parts = append(parts, part)
		}
	}
	add(b.TimeLimit != 0, b.TimeLimit.String())
	add(b.Evaluations != 0, fmt.Sprint(b.Evaluations, " evaluations"))
	add(len(parts) == 0, "no limit")
	add(b.Target != 0, fmt.Sprint("target ", b.Target))
	add(b.Workers != 1, fmt.Sprint(b.Workers, " workers"))
	return strings.Join(parts, " + ")
}

func (row *Row) measure(known map[string]int64) {
	var penalties []float64
	for _, r := range row.records {
		if row.Time, row.TimeToBest = row.Time+r.Elapsed, row.TimeToBest+r.TimeToBest(); r.Score.Feasible() {
			penalties = append(penalties, float64(r.Score.Penalty))
		}
	}
	slices.Sort(penalties)
	row.Runs, row.Feasible = len(row.records), len(penalties)
	row.Time, row.TimeToBest = row.Time/time.Duration(row.Runs), row.TimeToBest/time.Duration(row.Runs)
	row.Best, row.Mean, row.Spread, row.BestKnown, row.Gap = math.NaN(), math.NaN(), math.NaN(), math.NaN(), math.NaN()
	if len(penalties) > 0 {
		row.Best, row.Mean = penalties[0], stats.Mean(penalties)
	}
	if len(penalties) > 1 {
		row.Spread = stats.StdDev(penalties)
	}
	if best, ok := known[row.Instance]; ok {
		if row.BestKnown = float64(best); best > 0 || row.Mean == 0 {
			row.Gap = (row.Mean - row.BestKnown) / max(row.BestKnown, 1)
		}
	}
}

func (row *Row) countSuccess(goal float64) {
	if !math.IsNaN(row.BestKnown) {
		goal = row.BestKnown
	}
	for _, r := range row.records {
		if r.Score.Feasible() && float64(r.Score.Penalty) <= goal {
			row.Success++
		}
	}
	row.Success /= float64(row.Runs)
}

func (s *Summary) solvers() (names []string) {
	for _, row := range s.Rows {
		names = append(names, row.Solver)
	}
	slices.SortFunc(names, compareNames)
	return slices.Compact(names)
}
