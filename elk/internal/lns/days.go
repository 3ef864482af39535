package lns

import (
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/internal/solving/team"
)

// Days frees a few days of as many employees as possible.
func Days(w *team.Worker, cells float64) colgen.Part {
	return block(w, cells, cells/float64(w.Objective.Period().NumEmployees()))
}
