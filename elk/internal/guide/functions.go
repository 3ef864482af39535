package guide

import (
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/learn"
	"github.com/elkroster/elkroster/internal/eval/automaton"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	// A function of several employees is learned if it reads at most so many days.
	widestColumn = 2
	// An automaton of up to fewStates a day is the best model of a row. A larger one multiplies the row's graph, so
	// its states times all values of all cells may be at most mostArcs.
	fewStates, mostArcs = 8, 2_000_000
	// One try at a model may make so many calls for each value of each cell that the function reads, and so many besides.
	callsPerValue, leastCalls = 3000, 50_000
	// No more is learned of a rule once so many of its functions have had no model, or its models have been refuted so often.
	mostFailures, mostRefutations = 2, 6
	// cellsPerEvaluation converts the work of a call.
	cellsPerEvaluation = 8
)

// function is a check, and what has been learned of it.
type function struct {
	constraint.Check
	// number counts the objective's checks.
	number int
	rule   *record
	model  learn.Model
}

// record is how learning a rule's functions has gone.
type record struct {
	failures, refutations int
	models                map[shape][]learn.Model
	// refuters are the words on which they were wrong, by shape.
	refuters map[shape][]learn.Word
}

type shape struct {
	isRow bool
	days  int
}

// functions learns an objective's checks.
type functions struct {
	w   *team.Worker
	all []*function
	// prober has the checks alone, in order and at weight 1, and calls them on scratch.
	prober  *constraint.State
	scratch *roster.Roster
	spend   func(cells int) bool
}

func newFunctions(w *team.Worker) *functions {
	fs, records, number := &functions{w: w, spend: w.Meter(cellsPerEvaluation)}, map[string]*record{}, 0
	for rule, term := range w.Objective.Terms() {
		check, ok := term.(constraint.Check)
		if !ok {
			continue
		}
		if records[rule] == nil {
			records[rule] = &record{models: map[shape][]learn.Model{}, refuters: map[shape][]learn.Word{}}
		}
		number++
		if check.Employee != constraint.Nobody || check.Days.Len() <= widestColumn {
			fs.all = append(fs.all, &function{Check: check, number: number - 1, rule: records[rule]})
		}
	}
	return fs
}

func (f *function) shape() shape { return shape{f.Employee != constraint.Nobody, f.Days.Len()} }

// rows returns the first employee that the function reads, and the one after the last.
func (f *function) rows(p *roster.Period) (first, end int) {
	if f.Employee == constraint.Nobody {
		return 0, p.NumEmployees()
	}
	return f.Employee, f.Employee + 1
}

func (f *function) read(r *roster.Roster) (word learn.Word) {
	for e, end := f.rows(r.Period()); e < end; e++ {
		word = append(word, r.Row(e)[f.Days.First:f.Days.Last+1]...)
	}
	return word
}

// oracle calls the i-th function. A fault may come from a word that no search would reach, so it only ends the learning.
func (fs *functions) oracle(i, calls int) learn.Oracle {
	f := fs.all[i]
	return learn.Oracle{
		Cost: func(word learn.Word) int64 {
			calls--
			if !fs.spend(len(word)+cellsPerEvaluation) || calls < 0 {
				return 0
			}
			for e, end := f.rows(fs.scratch.Period()); e < end; e++ {
				word = word[copy(fs.scratch.Row(e)[f.Days.First:f.Days.Last+1], word):]
			}
			return engine.Of(fs.prober).Probe(i, fs.scratch).Penalty
		},
		Alive: func() bool { return calls >= 0 && fs.prober.Err() == nil && fs.w.Spend(0) },
	}
}

// begin makes a new prober, and reports whether it could.
func (fs *functions) begin() bool {
	var checks []constraint.Term
	for _, f := range fs.all {
		check := f.Check
		check.Cost = constraint.Cost{Weight: 1, Shape: f.Cost.Shape}
		checks = append(checks, check)
	}
	fs.scratch = fs.w.Best().Roster.Clone()
	obj, err := constraint.New(fs.scratch.Period(), constraint.FromTerms("", checks...))
	if err == nil {
		fs.prober, err = obj.NewState(fs.scratch)
	}
	if err == nil {
		engine.Of(fs.prober).Watch(fs.w.Context)
	}
	return err == nil
}

// learn gives each function a model, if it can.
func (fs *functions) learn() {
	type group struct {
		*record
		shape
	}
	examples, tests := map[group][]learn.Word{}, map[group]*learn.Tests{}
	for _, f := range fs.all {
		f.model, examples[group{f.rule, f.shape()}] = nil, append(examples[group{f.rule, f.shape()}], f.read(fs.w.Best().Roster))
	}
	for i, f := range fs.all {
		if !fs.w.Spend(0) || (fs.prober == nil || fs.prober.Err() != nil) && (fs.w.Context.Err() != nil || !fs.begin()) {
			return
		}
		g := group{f.rule, f.shape()}
		if tests[g] == nil {
			tests[g] = learn.NewTests(f.rule.refuters[g.shape], examples[g], fs.width(), fs.w.Rand)
		}
		f.model = fs.model(i, tests[g], len(examples[g][0]))
	}
}

func (fs *functions) width() int { return fs.w.Objective.Period().NumShiftTypes() + 1 }

// model returns one that another of the rule's functions has, a new one, or nil.
func (fs *functions) model(i int, tests *learn.Tests, length int) learn.Model {
	f := fs.all[i]
	oracle := func() learn.Oracle { return fs.oracle(i, leastCalls+callsPerValue*length*fs.width()) }
	for _, m := range slices.Backward(f.rule.models[f.shape()]) {
		if tests.Fits(m, oracle()) {
			return m
		}
	}
	if f.rule.failures >= mostFailures {
		return nil
	}
	m := newModel(oracle, tests, f.shape().isRow, length, mostArcs/int(fs.w.Cells())/fs.width())
	if m == nil {
		f.rule.failures++
	} else {
		f.rule.models[f.shape()] = append(f.rule.models[f.shape()], m)
	}
	return m
}

// newModel tries the kinds of model in the order in which they suit a search.
func newModel(oracle func() learn.Oracle, tests *learn.Tests, isRow bool, length, states int) learn.Model {
	if !isRow {
		if sum := learn.Tallies(oracle(), tests, length*length); sum != nil {
			return sum
		}
		return nil
	}
	if table := learn.Automaton(oracle(), tests, fewStates, automaton.MaxStates); table != nil {
		return table
	}
	if sum := learn.Tallies(oracle(), tests, length); sum != nil {
		return sum
	}
	if table := learn.Automaton(oracle(), tests, min(states, automaton.MaxStates), automaton.MaxStates); table != nil {
		return table
	}
	return nil
}

// refute reports whether any model is wrong on a roster, and keeps the words for the next time.
func (fs *functions) refute(r *roster.Roster) bool {
	var wrong []*record
	for i, f := range fs.all {
		if f.model == nil || f.rule.refutations >= mostRefutations {
			continue
		}
		if word := f.read(r); f.model.Cost(word) != fs.oracle(i, 1).Cost(word) {
			f.rule.refuters[f.shape()] = append(f.rule.refuters[f.shape()], word)
			if !slices.Contains(wrong, f.rule) {
				wrong, f.rule.refutations = append(wrong, f.rule), f.rule.refutations+1
			}
		}
	}
	return len(wrong) > 0
}

// needGuide reports whether there is a model, or a row's function, which a guide's root takes in and the true one does not.
func (fs *functions) needGuide() bool {
	return slices.ContainsFunc(fs.all, func(f *function) bool { return f.model != nil || f.shape().isRow })
}

// replacer returns what replaces each of the objective's terms, in order.
func (fs *functions) replacer() func(constraint.Term) []constraint.Term {
	learned, number := map[int][]constraint.Term{}, -1
	for _, f := range fs.all {
		if f.model != nil {
			learned[f.number] = f.terms()
		}
	}
	return func(term constraint.Term) []constraint.Term {
		if _, isCheck := term.(constraint.Check); isCheck {
			number++
			if terms, known := learned[number]; known {
				return terms
			}
		}
		return []constraint.Term{term}
	}
}
