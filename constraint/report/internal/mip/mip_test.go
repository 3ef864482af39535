package mip_test

import (
	"bytes"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/constraint/report/internal/mip"
	"github.com/elkroster/elkroster/internal/sample"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/internal/testing/wards"
)

func TestTheProgramsOptimumIsTheObjectives(t *testing.T) {
	cbc := benchdata.Program(t, "cbc", "coinor-cbc")
	model, solution := filepath.Join(t.TempDir(), "model.lp"), filepath.Join(t.TempDir(), "solution")
	verdict := regexp.MustCompile(`^(Optimal|Infeasible|Integer infeasible) - objective value (\S+)`)
	rapid.Check(t, func(t *rapid.T) {
		obj := constrainttest.Objective(brute.Period(t)).Draw(t, "objective")
		if rapid.Bool().Draw(t, "unusual") {
			p, rules := wards.Unusual(t)
			obj = must.Get(constraint.New(p, rules...))
		}
		var text bytes.Buffer
		if err := mip.Write(&text, obj); err != nil {
			t.Skip(err)
		}
		must.Do(errors.Join(os.WriteFile(model, text.Bytes(), 0o600), os.WriteFile(solution, nil, 0o600)))
		log := must.Get(exec.CommandContext(t.Context(), cbc, model, "preprocess", "off", "solve", "solution", solution).CombinedOutput())
		match, want := verdict.FindSubmatch(must.Get(os.ReadFile(solution))), brute.Optimum(obj)
		if match == nil || (string(match[1]) == "Optimal") != want.Feasible() ||
			want.Feasible() && math.Abs(must.Get(strconv.ParseFloat(string(match[2]), 64))-float64(want.Penalty)) > 1e-4 {
			t.Fatalf("the optimum is %v, but CBC says %q of\n%s\n%s", want, match, &text, log)
		}
	})
}

func TestARuleThatCannotBeExportedIsNamed(t *testing.T) {
	p, rules, err := sample.Ward()
	must.Do(err)
	var text bytes.Buffer
	err = mip.Write(&text, must.Get(constraint.New(p, append(rules, constraint.PerRow("mine", func(constraint.Row) {}))...)))
	if fault, ok := errors.AsType[*constraint.RuleError](err); !ok || fault.Rule != "mine" || text.Len() > 0 {
		t.Errorf("got %v after %d bytes", err, text.Len())
	}
}

func TestPrioritiesBecomeWeights(t *testing.T) {
	obj := must.Get(constraint.New(wards.Period(1, 2), constraint.MinCover(1).Priority(1), constraint.MaxShifts(0).Weight(7)))
	var text strings.Builder
	if must.Do(mip.Write(&text, obj)); !strings.Contains(text.String(), "priority 1: weights times 15\n") {
		t.Errorf("two shifts at 7 could pay for a breach of cover:\n%s", &text)
	}
}
