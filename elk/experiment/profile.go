package experiment

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
)

// In a profile's picture: the end of the curves, right of which the legend stands, and the height of one of its lines.
const profileRight, legendLine = 470.0, 15

// profile is a performance profile (Dolan and Moré, "Benchmarking optimization software with performance profiles", 2002).
type profile struct {
	Width, Height  int
	Curves         []legendCurve
	XTicks, YTicks []tick
}

type legendCurve struct {
	curve
	LegendAt int
}

// WriteProfile writes a performance profile as SVG: for each solver, the part of the instances on which its mean
// penalty is within so many percent of the best solver's. It fails if there are no [Summary.Standings].
func (s *Summary) WriteProfile(w io.Writer) error {
	if len(s.Standings) == 0 {
		return errors.New("a performance profile needs two solvers that have both run on two instances")
	}
	return pageTemplate().ExecuteTemplate(w, "profile", s.profile())
}

func (s *Summary) profile() *profile {
	if len(s.Standings) == 0 {
		return nil
	}
	const legendLeft, letter, leastHeight = 520, 7, 330
	// The axis is logarithmic from 0.1% on, since good solvers differ by little and poor ones by much.
	position := func(ratio float64) float64 { return math.Log1p(1000 * (ratio - 1)) }
	widest, out := position(1.01), &profile{Height: max(leastHeight, legendLine*(len(s.Standings)+2))}
	for _, standing := range s.Standings {
		out.Width = max(out.Width, legendLeft+letter*len([]rune(standing.Solver)))
		for _, r := range standing.results {
			if !math.IsInf(r.ratio, 1) {
				widest = max(widest, 1.05*position(r.ratio))
			}
		}
	}
	x := func(ratio float64) float64 {
		return math.Round(plotLeft + (profileRight-plotLeft)*position(ratio)/widest)
	}
	y := func(part float64) float64 { return math.Round(plotBottom - (plotBottom-plotTop)*part) }
	for i, standing := range s.Standings {
		path := standing.profilePath(x, y)
		out.Curves = append(out.Curves, legendCurve{curve{penFor(slices.Index(s.solvers(), standing.Solver)), standing.Solver, path}, legendLine * (i + 1)})
	}
	out.XTicks = []tick{{x(1), "0"}}
	for percent := 1.0; position(1+percent/100) <= widest; percent *= 10 {
		out.XTicks = append(out.XTicks, tick{x(1 + percent/100), fmt.Sprintf("%g%%", percent)})
	}
	for part := 0.0; part <= 1; part += 0.25 {
		out.YTicks = append(out.YTicks, tick{y(part), figure("%.0f%%", 100*part)})
	}
	return out
}

func (s Standing) profilePath(x, y func(float64) float64) string {
	var ratios []float64
	for _, r := range s.results {
		if !math.IsInf(r.ratio, 1) {
			ratios = append(ratios, r.ratio)
		}
	}
	slices.Sort(ratios)
	var path strings.Builder
	fmt.Fprintf(&path, "M%g %g", x(1), y(0))
	for i, ratio := range ratios {
		fmt.Fprintf(&path, "H%gV%g", x(ratio), y(float64(i+1)/float64(s.Instances)))
	}
	fmt.Fprintf(&path, "H%g", profileRight)
	return path.String()
}
