package exact

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/auto"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/lns"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

// mostShare is far above that of any part of ours.
const mostShare = 1e6

// Solver is the default solver with other parts. The zero value is elk.Solve.
type Solver struct {
	// With has parts of your own.
	With []Part
	// Without names those of [Parts] that are left out. Without "root" there is no tree, settling or walk either.
	Without []string
}

// Parts returns the names of the default solver's own.
func Parts() []string { return slices.Clone(auto.Names) }

// Part is a way of your own to improve the best roster. It has either a Neighbourhood or a Heuristic. Every worker
// calls it, several at once. A seed fixes the result as long as it takes all randomness from rng and remembers nothing.
type Part struct {
	// Name stands for it in the trace and the statistics.
	Name string
	// Share is its claim on the work, and grows with its success. Zero means 1, like each of our neighbourhoods. All our
	// parts together have about 20 to 70.
	Share float64
	// Neighbourhood chooses about so many cells of the best roster, which the solver then repairs. The size grows
	// while repairs are quick to prove, and shrinks when not.
	Neighbourhood func(best *roster.Roster, size int, rng *rand.Rand) []Cell
	// Heuristic changes a state that holds the best roster. What it leaves there is taken if it is better. It returns
	// the moves that it has scored, by which its share is counted. The other workers wait for a long call, so it
	// should take milliseconds, and end when ctx does.
	Heuristic func(ctx context.Context, state *constraint.State, rng *rand.Rand) (evaluations int64)
}

// Solve is a [search.Solver].
func (s Solver) Solve(ctx context.Context, obj *constraint.Objective, opts search.Options) (search.Result, error) {
	if err := s.check(); err != nil {
		return search.Result{}, fmt.Errorf("%w: %w", search.ErrInvalid, err)
	}
	var guests []auto.Guest
	for _, p := range s.With {
		guests = append(guests, auto.Guest{Name: p.Name, Share: cmp.Or(p.Share, 1), New: func(w *team.Worker) team.Subsolver {
			if p.Heuristic != nil {
				return &heuristic{Part: p, w: w, obj: obj}
			}
			return lns.New(w, colgen.NewSolver(w), p.choose)
		}})
	}
	return auto.Without(s.Without).SolveWith(ctx, obj, opts, guests)
}

func (s Solver) check() error {
	for _, name := range s.Without {
		if !slices.Contains(auto.Names, name) {
			return fmt.Errorf("there is no part %q; there are %s", name, strings.Join(auto.Names, ", "))
		}
	}
	taken := append(Parts(), "start", "scheduler")
	for _, p := range s.With {
		switch {
		case p.Name == "":
			return errors.New("a part has no name")
		case slices.Contains(taken, p.Name):
			return fmt.Errorf("the name %q is taken", p.Name)
		case (p.Neighbourhood == nil) == (p.Heuristic == nil):
			return fmt.Errorf("the part %q needs either a neighbourhood or a heuristic", p.Name)
		case !(p.Share >= 0 && p.Share <= mostShare):
			return fmt.Errorf("the share of %q, %g, is not from 0 to a million", p.Name, p.Share)
		}
		taken = append(taken, p.Name)
	}
	return nil
}

// choose is an [lns.Neighbourhood].
func (p Part) choose(w *team.Worker, size float64) colgen.Part {
	w.Spend(w.Cells())
	part, err := partOf(w.Objective.Period(), p.Neighbourhood(w.Best().Roster.Clone(), max(int(size), 1), w.Rand))
	if err != nil {
		w.Fail(fmt.Errorf("the part %q: %w", p.Name, err))
	}
	return part
}

// heuristic is a subsolver. Its state is on the user's own objective, whose weights the worker's has divided.
type heuristic struct {
	Part
	w     *team.Worker
	obj   *constraint.Objective
	state *constraint.State
}

func (h *heuristic) Ready() bool { return true }

func (h *heuristic) Step() {
	w, best := h.w, h.w.Best().Roster
	if h.state == nil {
		state, err := h.obj.NewState(best)
		if w.Fail(err); err != nil {
			return
		}
		h.state = state
		engine.Of(state).Watch(w.Context)
	}
	engine.Of(h.state).Load(best)
	before := h.state.Score()
	evaluations := h.Heuristic(w.Context, h.state, w.Rand)
	w.Fail(h.state.Err())
	if h.state.Err() == nil && h.state.Score().Less(before) {
		w.OfferEdit(changes(best, h.state.Roster()))
	}
	w.Spend(w.Cells() + min(max(evaluations, 0), math.MaxInt32))
}

// changes returns an edit that makes those from one roster to another.
func changes(from, to *roster.Roster) func(*roster.Roster) {
	return func(r *roster.Roster) {
		for e := range r.Period().NumEmployees() {
			for day, value := range to.Row(e) {
				if value != from.At(e, day) {
					r.Set(e, day, value)
				}
			}
		}
	}
}
