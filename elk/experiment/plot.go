package experiment

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// The plot's area within its 640 by 320 picture, and the number of moments at which a curve is read.
const (
	plotLeft, plotRight = 64.0, 625.0
	plotTop, plotBottom = 12.0, 280.0
	moments             = 280
)

// pen tells solvers apart by colour and, beyond six of them, by dashes.
type pen struct{ Colour, Dashes string }

func penFor(solver int) pen {
	colours := []string{"#0b62b0", "#d9590b", "#12855f", "#b3459b", "#8a6d00", "#444444"}
	dashes := []string{"none", "7 3", "2 3", "9 3 2 3"}
	return pen{colours[solver%len(colours)], dashes[solver/len(colours)%len(dashes)]}
}

// plot is penalty over time, on logarithmic axes.
type plot struct {
	Curves         []curve
	XTicks, YTicks []tick
	Known          *tick
}

type curve struct {
	pen
	Solver, Path string
}

type tick struct {
	At    float64
	Label string
}

// medianAt is the lower median of the runs' best penalties at a time: infinite until half have a feasible roster.
func (row Row) medianAt(seconds float64) float64 {
	penalties := slices.Repeat([]float64{math.Inf(1)}, len(row.records))
	for i, r := range row.records {
		for _, p := range r.Trace {
			if p.Score.Feasible() && p.Elapsed.Seconds() <= seconds {
				penalties[i] = float64(max(p.Score.Penalty, 0))
			}
		}
	}
	slices.Sort(penalties)
	return penalties[(len(penalties)-1)/2]
}

// newPlot returns nil if no solver has a curve.
func newPlot(rows []Row, pens []pen) *plot {
	ends := make([]float64, len(rows))
	for i, row := range rows {
		for _, r := range row.records {
			ends[i] = max(ends[i], r.Elapsed.Seconds(), 1e-6)
		}
	}
	// The first moments would only show how bad a start is.
	to := math.Log10(1.02 * slices.Max(ends))
	from := min(to-3, math.Log10(slices.Min(ends))-0.5)
	low, high := math.Inf(1), math.Inf(-1)
	medians := make([][]float64, len(rows))
	for i, row := range rows {
		for t := 0.0; t <= ends[i] && len(medians[i]) <= moments; {
			t = math.Pow(10, from+(to-from)*float64(len(medians[i]))/moments)
			y := row.medianAt(t)
			if medians[i] = append(medians[i], y); !math.IsInf(y, 1) {
				low, high = min(low, y), max(high, y)
			}
		}
	}
	if low > high {
		return nil
	}
	out, known := &plot{}, rows[0].BestKnown
	if !math.IsNaN(known) {
		low, high = min(low, known), max(high, known)
	}
	x := func(part float64) float64 { return math.Round(plotLeft + (plotRight-plotLeft)*part) }
	// Solvers end close together, so the scale is that of the distance from the lowest.
	height := math.Log1p(max(high-low, 1))
	y := func(penalty float64) float64 {
		return math.Round(plotBottom - (plotBottom-plotTop)*math.Log1p(penalty-low)/height)
	}
	for i, row := range rows {
		out.Curves = append(out.Curves, curve{pens[i], row.Solver, steps(medians[i], x, y)})
	}
	for power := math.Ceil(from); power <= to; power++ {
		out.XTicks = append(out.XTicks, tick{x((power - from) / (to - from)), fmt.Sprintf("%g s", math.Pow10(int(power)))})
	}
	for i := range 5 {
		penalty := low + math.Round(math.Expm1(height*float64(i)/4))
		out.YTicks = slices.Compact(append(out.YTicks, tick{y(penalty), figure("%.0f", penalty)}))
	}
	if !math.IsNaN(known) {
		out.Known = &tick{y(known), "best known"}
	}
	return out
}

// steps is the SVG path of a curve that is read at each moment.
func steps(values []float64, x, y func(float64) float64) string {
	var path strings.Builder
	for i, value := range values {
		switch at := x(float64(i) / moments); {
		case math.IsInf(value, 1):
		case path.Len() == 0:
			fmt.Fprintf(&path, "M%g %gh1", at, y(value))
		case value != values[i-1] || i == len(values)-1:
			fmt.Fprintf(&path, "H%gV%g", at, y(value))
		}
	}
	return path.String()
}
