package instance_test

import (
	"bytes"
	"errors"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/asapxml/instance"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/wardfile"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

// randomRoster has runs of work, and a share of days off that differs from roster to roster.
func randomRoster(p *roster.Period, rng *rand.Rand) *roster.Roster {
	r, busy := roster.New(p), rng.Float64()
	for e := range p.NumEmployees() {
		value := roster.Off
		for day := range p.NumDays() {
			if rng.IntN(2) == 0 {
				value = roster.Off
				if rng.Float64() < busy {
					value = roster.Shift(1 + rng.IntN(p.NumShiftTypes()))
				}
			}
			r.Set(e, day, value)
		}
	}
	return r
}

// convert returns the size of the instance as a ward file, or 0 if it has a function.
func convert(tb testing.TB, path string) int {
	tb.Helper()
	ward := must.Get(instance.Open(path))
	var text bytes.Buffer
	if err := wardfile.Write(&text, ward); err != nil {
		if !strings.Contains(err.Error(), "is a function") {
			tb.Errorf("%s: %v", path, err)
		}
		return 0
	}
	size, again := text.Len(), must.Get(wardfile.Read(&text))
	before, after := must.Get(constraint.New(ward.Period, ward.Rules...)), must.Get(constraint.New(again.Period, again.Rules...))
	rng := rand.New(rand.NewPCG(1, 2))
	for range 5 {
		r := randomRoster(ward.Period, rng)
		if got, want := must.Get(after.Score(must.Get(r.CopyTo(again.Period)))), must.Get(before.Score(r)); got != want {
			tb.Errorf("%s: a roster scores %v, and %v once it is converted", path, want, got)
		}
	}
	return size
}

const ofSecondCompetition = "inrc2/text/n035w8/n035w8_1_0-8-1-6-1-7-2-0"

func TestEachFormatOpensAndScoresAlikeAsAWardFile(t *testing.T) {
	for _, path := range []string{
		"schema2.4/GPost.ros", "schema2.4/BCV-4.13.1.ros", "schema3/Instance8.ros", "schema3-2011/ORTEC01.ros", "text/Instance3.txt",
		"inrc2010/xml/sprint01.xml", ofSecondCompetition, "../wards/small-2.yaml",
	} {
		if convert(t, filepath.Join(benchdata.Path(t), path)) == 0 {
			t.Errorf("%s was not written", path)
		}
	}
}

// BenchmarkConvertAll is that test on every benchmark and real ward.
func BenchmarkConvertAll(b *testing.B) {
	paths := slices.Concat(
		benchdata.Glob(b, "schema*", "*.ros"), benchdata.Glob(b, "text", "*.txt"), benchdata.Glob(b, "inrc2010", "xml", "*.xml"),
		benchdata.Glob(b, "..", "wards", "*.yaml"),
	)
	for _, folder := range benchdata.Glob(b, "inrc2", "text", "n*") {
		weeks := map[byte]string{'4': "_0_1-2-3-3", '8': "_0_1-2-3-3-0-4-5-6"}[folder[len(folder)-1]]
		paths = append(paths, filepath.Join(folder, filepath.Base(folder)+weeks))
	}
	for b.Loop() {
		var sizes []int
		for _, path := range paths {
			if size := convert(b, path); size > 0 {
				sizes = append(sizes, size)
			} else {
				b.Log("not written:", benchdata.Name(path))
			}
		}
		b.ReportMetric(float64(len(sizes)), "written")
		b.ReportMetric(float64(len(paths)-len(sizes)), "refused")
		b.ReportMetric(float64(slices.Max(sizes)), "most-bytes")
	}
}

func TestAMissingFileIsAnError(t *testing.T) {
	if _, err := instance.Open(filepath.Join(t.TempDir(), "ward.yaml")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the error is %v", err)
	}
}
