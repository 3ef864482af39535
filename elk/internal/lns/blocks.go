package lns

import (
	"math"

	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/internal/solving/team"
)

// Rows frees a few employees, for as long as possible.
func Rows(w *team.Worker, cells float64) colgen.Part {
	return block(w, cells, cells/2, w.Rand.IntN(w.Objective.Period().NumDays()))
}

// Days frees a few days of as many employees as possible.
func Days(w *team.Worker, cells float64) colgen.Part {
	p := w.Objective.Period()
	return block(w, cells, cells/float64(p.NumEmployees()), w.Rand.IntN(p.NumDays()))
}

// Window frees some days of some employees, about as many of each.
func Window(w *team.Worker, cells float64) colgen.Part {
	return block(w, cells, math.Sqrt(cells)*math.Exp2(2*w.Rand.Float64()-1), w.Rand.IntN(w.Objective.Period().NumDays()))
}
