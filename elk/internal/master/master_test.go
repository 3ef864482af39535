package master

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
)

// generate returns a master, and the same problem in LP format. Links cost a line on each side of a wanted
// count, and some have a hard maximum, which the empty columns can always meet. After the covers come
// some links with any amounts, and a level.
func generate(rng *rand.Rand) (*LP, string) {
	blocks, covers := 2+rng.IntN(12), 3+rng.IntN(40)
	links, reach := covers+rng.IntN(2)*rng.IntN(8), 10*blocks
	var objective, constraints strings.Builder
	hulls, wanted, caps := make([]Hull, links), make([]int, links), make([]int, links)
	for i := range hulls {
		under, over := []float64{0, 1, 7, 100}[rng.IntN(4)], []float64{0, 1, 30}[rng.IntN(3)]
		wanted[i] = rng.IntN(blocks)
		caps[i] = wanted[i] + []int{0, 1, reach}[rng.IntN(3)]
		var points []Point
		for heads := -reach; heads <= min(caps[i], reach); heads++ {
			points = append(points, Point{float64(heads), max(under*float64(wanted[i]-heads), over*float64(heads-wanted[i]))})
		}
		hulls[i] = NewHull(points, float64(-reach), float64(reach))
		fmt.Fprintf(&objective, " + %g under%d + %g over%d\n", under, i, over, i)
	}
	lp, sums := New(blocks, hulls, covers, 2), make([]string, links)
	amounts := func(name string) (drawn []Amount) {
		for i := covers; i < links; i++ {
			if heads := float64(rng.IntN(13)-4) / 2; rng.IntN(2) == 0 {
				drawn, sums[i] = append(drawn, Amount{int32(i), heads}), sums[i]+fmt.Sprintf(" %+g %s\n", heads, name)
			}
		}
		return drawn
	}
	for b := range blocks {
		lp.Add(b, lp.NewColumn(nil, nil, nil), 20)
		fmt.Fprintf(&objective, " + 20 empty%d\n", b)
		for j := range 1 + rng.IntN(25) {
			var in []int32
			name, cost := fmt.Sprintf("x%d_%d", b, j), float64(rng.IntN(40))
			for i := range covers {
				if rng.IntN(3) == 0 {
					in, sums[i] = append(in, int32(i)), sums[i]+" + "+name+"\n"
				}
			}
			lp.Add(b, lp.NewColumn(nil, in, amounts(name)), cost)
			fmt.Fprintf(&objective, " + %g %s\n", cost, name)
			fmt.Fprintf(&constraints, " + %s\n", name)
		}
		fmt.Fprintf(&constraints, " + empty%d = 1\n", b)
	}
	lp.SetLevel(0, [2][]Amount{nil, amounts("level")}, 0)
	for i, sum := range sums {
		fmt.Fprintf(&constraints, "%s + under%d - over%d = %d\n + over%d <= %d\n", sum, i, i, wanted[i], i, caps[i]-wanted[i])
	}
	return lp, "Minimize\n obj:" + objective.String() + "Subject To\n" + constraints.String() + " level <= 1\nEnd\n"
}

// dual returns the Lagrangian bound at the present prices.
func (lp *LP) dual() float64 {
	value, _ := lp.Value()
	for _, shares := range slices.Concat(lp.Blocks, lp.levels) {
		lowest := math.Inf(1)
		for _, s := range shares {
			lowest, value = min(lowest, lp.Reduced(s)), value-s.Weight*lp.Reduced(s)
		}
		value += lowest
	}
	return value
}

// restore stands in for pricing: it adds the columns that have been dropped.
func (lp *LP) restore(all [][]Share) {
	for b, shares := range all {
		for _, s := range shares {
			if !slices.ContainsFunc(lp.Blocks[b], func(kept Share) bool { return kept.Column == s.Column }) {
				lp.Add(b, s.Column, s.Cost)
			}
		}
	}
}

func TestTheOptimumAgreesWithClp(t *testing.T) {
	clp := benchdata.Program(t, "clp", "coinor-clp")
	path := filepath.Join(t.TempDir(), "master.lp")
	for seed := range uint64(30) {
		lp, text := generate(rand.New(rand.NewPCG(seed, 0)))
		must.Do(os.WriteFile(path, []byte(text), 0o600))
		output := must.Get(exec.CommandContext(t.Context(), clp, path, "-solve").CombinedOutput())
		match := regexp.MustCompile(`Optimal objective (\S+)`).FindSubmatch(output)
		if match == nil {
			t.Fatalf("clp printed:\n%s", output)
		}
		want := must.Get(strconv.ParseFloat(string(match[1]), 64))
		var value, missed float64
		all := lp.Clone().Blocks
		for step := 0; step < 5_000 && (step < 10 || missed > 1e-12 || value-lp.dual() > 1e-5); step++ {
			lp.Solve(func(int) bool { return true })
			lp.Advance()
			if lp.restore(all); step%1000 == 999 {
				lp.rho *= 10 // prices climb slowly where a mix all but meets the links
			}
			value, missed = lp.Value()
		}
		if math.Abs(value-want) > 1e-3 || math.Abs(lp.dual()-want) > 1e-3 {
			t.Errorf("seed %d: value %.5f and bound %.5f, but Clp has %.5f", seed, value, lp.dual(), want)
		}
	}
}
