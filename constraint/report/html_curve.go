package report

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

// The plot's area within its 640 by 230 picture.
const (
	plotLeft, plotRight = 60.0, 620.0
	plotTop, plotBottom = 14.0, 200.0
)

// curve is a search's best penalty over time, on logarithmic axes.
type curve struct {
	Caption, Path  string
	XTicks, YTicks []tick
}

type tick struct {
	At    float64
	Label string
}

// newCurve leaves out the rosters that break more hard rules than the last does, since
// their penalties cannot be compared.
func newCurve(s *Search) *curve {
	if len(s.Curve) == 0 {
		return nil
	}
	last := s.Curve[len(s.Curve)-1].Score
	points := slices.DeleteFunc(slices.Clone(s.Curve), func(p Point) bool { return p.Score.Hard != last.Hard })
	c := &curve{Caption: "Best penalty over time, on logarithmic scales"}
	if len(points) < len(s.Curve) {
		c.Caption += ", once hard violations stopped falling"
	}
	seconds := func(d time.Duration) float64 { return math.Log10(max(d.Seconds(), 1e-4)) }
	from, to := math.Floor(seconds(points[0].Elapsed)), seconds(s.Elapsed)
	low, high := math.Log1p(float64(last.Penalty)), math.Log1p(float64(points[0].Score.Penalty))
	x := func(log float64) float64 {
		return math.Round(plotLeft + (plotRight-plotLeft)*(log-from)/max(to-from, 0.01))
	}
	y := func(penalty int64) float64 {
		return math.Round(plotBottom - 10 - (plotBottom-10-plotTop)*(math.Log1p(float64(penalty))-low)/max(high-low, 0.01))
	}
	var path strings.Builder
	fmt.Fprintf(&path, "M%g %g", x(seconds(points[0].Elapsed)), y(points[0].Score.Penalty))
	for _, p := range points[1:] {
		fmt.Fprintf(&path, "H%gV%g", x(seconds(p.Elapsed)), y(p.Score.Penalty))
	}
	c.Path = path.String() + fmt.Sprintf("H%g", plotRight)
	for power := from; power <= to; power++ {
		c.XTicks = append(c.XTicks, tick{x(power), fmt.Sprintf("%g s", math.Pow10(int(power)))})
	}
	for i := range 4 {
		penalty := int64(math.Round(math.Expm1(low + (high-low)*float64(i)/3)))
		if t := (tick{y(penalty), fmt.Sprint(penalty)}); !slices.Contains(c.YTicks, t) {
			c.YTicks = append(c.YTicks, t)
		}
	}
	return c
}
