package experiment_test

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/elkroster/elkroster/elk/experiment"
	"github.com/elkroster/elkroster/internal/testing/must"
)

// across gives a solver one run on each of some instances.
func across(solver string, penalties ...int64) (records []experiment.Record) {
	for i, penalty := range penalties {
		records = append(records, runs(fmt.Sprint("w", i), solver, penalty)...)
	}
	return records
}

func summarise(records ...[]experiment.Record) *experiment.Summary {
	return must.Get(experiment.Summarise(slices.Concat(records...), experiment.SummaryOptions{BestKnown: map[string]int64{"w0": 50}}))
}

func TestStandingsAreOfTheInstancesThatAllRanOn(t *testing.T) {
	got := summarise(across("a", 100, 0, 10, 7), across("b", 50, 2, 10), across("c", -1, 0, 20))
	want := []experiment.Standing{
		{Solver: "a", Instances: 3, Feasible: 3, MeanGap: 1.0 / 3, MeanRank: (2 + 1.5 + 1.5) / 3},
		{Solver: "b", Instances: 3, Feasible: 3, MeanGap: 2.0 / 3, MeanRank: (1 + 3 + 1.5) / 3},
		{Solver: "c", Instances: 3, Feasible: 2, MeanGap: math.NaN(), MeanRank: (3 + 1.5 + 3) / 3},
	}
	if diff := cmp.Diff(want, got.Standings, nearly, cmpopts.IgnoreUnexported(experiment.Standing{})); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	if alone := summarise(across("a", 1), across("b", 2, 3)); alone.Standings != nil || alone.WriteProfile(io.Discard) == nil {
		t.Errorf("one instance gives %+v", alone.Standings)
	}
}

func TestPairedTestsAreExactAndCorrected(t *testing.T) {
	got := summarise(across("a", 50, 100, 100, 100, 100, 100, 100), across("b", 50, 101, 102, 103, 104, 105, 106), across("c", -1, 101, 102, 103, 104, 106, 105))
	// Of the ways to sign 7 differences one is as low, and so it is of 6. Against c, b's two small differences cancel, and 3 of 8 ways are as low.
	want := []experiment.PairedTest{
		{Solvers: [2]string{"a", "c"}, Wins: 7, P: 2.0 / 128, Adjusted: 3 * 2.0 / 128},
		{Solvers: [2]string{"a", "b"}, Wins: 6, P: 2.0 / 64, Adjusted: 2 * 2.0 / 64},
		{Solvers: [2]string{"b", "c"}, Wins: 2, Losses: 1, P: 2 * 3.0 / 8, Adjusted: 2 * 3.0 / 8},
	}
	if diff := cmp.Diff(want, got.PairedTests, nearly); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestManyInstancesGetAboutTheExactChance(t *testing.T) {
	chance := func(instances int) float64 {
		var a, b []int64
		for i := range int64(instances) {
			a, b = append(a, 1000+(i+1)*(i%5/3)), append(b, 1000+(i+1)*(1-i%5/3))
		}
		return summarise(across("a", a...)[1:], across("b", b...)[1:]).PairedTests[0].P
	}
	if exact, normal := chance(101), chance(102); exact > 0.5 || normal < 0.7*exact || normal > exact {
		t.Errorf("100 instances give %g, and one more win %g", exact, normal)
	}
}

func TestTheProfileIsAPictureOfTheRatios(t *testing.T) {
	var out bytes.Buffer
	must.Do(summarise(across("<a>", 99, 99), across("b", 99, -1)).WriteProfile(&out))
	var picture struct {
		Paths []struct {
			D string `xml:"d,attr"`
		} `xml:"path"`
		Texts []string `xml:"text"`
	}
	must.Do(xml.Unmarshal(out.Bytes(), &picture))
	if len(picture.Paths) != 2 || !strings.Contains(picture.Paths[0].D, "H64V12H470") || !strings.Contains(picture.Paths[1].D, "H64V146H470") || !slices.Contains(picture.Texts, "<a>") {
		t.Errorf("want one curve at the top and one half way up:\n%s", &out)
	}
}
