package team

import (
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
)

// Outcome is what a team has to say besides its roster and its bound.
type Outcome struct {
	// LeftOut names the rules that the bound does not see.
	LeftOut []string
	// NoBound says why the bound is 0, if a feasible roster's penalty is not.
	NoBound string
	// Conflict is nil, unless no roster is feasible.
	Conflict *constraint.Conflict
	Stats    report.Stats
}

// tooSoon is why there is no bound, unless more is known.
const tooSoon = "the search ended before it had one"

// outcome is for a team whose workers have ended.
func (t *team) outcome(obj *constraint.Objective) Outcome {
	out := Outcome{LeftOut: addOnce(obj.LeftOut(), t.proof.LeftOut...), Conflict: t.conflict, Stats: t.stats()}
	for rule, term := range obj.Terms() {
		if g, isRing := term.(constraint.Ring); isRing && len(g.Rows) > 1 && t.proof.Bound > 0 && !t.proof.SeesRings {
			out.LeftOut = addOnce(out.LeftOut, rule)
		}
	}
	var lost []string
	for _, w := range t.workers {
		lost = addOnce(lost, w.lostBounds...)
	}
	switch best := t.workers[0].best.Score; {
	case t.proof.Bound > 0 || !best.Feasible() || best.Penalty == 0:
	case t.proof.IsMature:
		out.NoBound = "mixes of rows can keep the rules that it sees, or nearly"
	case lost == nil:
		out.NoBound = tooSoon
	default:
		out.NoBound = strings.Join(lost, "; ")
		if t.proof.By == "" {
			out.LeftOut = ruleNames(obj)
		}
	}
	return out
}

func ruleNames(obj *constraint.Objective) (names []string) {
	isNamed := map[string]bool{constraint.FixedCells: true}
	for rule := range obj.Terms() {
		if !isNamed[rule] {
			names, isNamed[rule] = append(names, rule), true
		}
	}
	return names
}
