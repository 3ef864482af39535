package report

import (
	"io"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report/internal/mip"
)

// WriteLP writes an objective as a mixed-integer program in LP format, whose optimum is the lowest
// penalty of a feasible roster. The binary x_E_D_S says that employee E has [roster.Shift] S on day
// D. A rule that cannot be stated, such as one that a function scores, is a [*constraint.RuleError],
// and nothing is written; so is the one with which the program would pass 50 million entries.
// The constraints are not kept in memory. Priorities become weights, whose factors the file's comments give.
func WriteLP(w io.Writer, obj *constraint.Objective) error { return mip.Write(w, obj) }
