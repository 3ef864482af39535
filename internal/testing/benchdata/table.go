package benchdata

import (
	"maps"
	"os"
	"strconv"
	"strings"
	"testing"
)

// Column returns one numeric column of a benchmark table, by the name in each
// line's first field. Lines where it is empty are left out.
func Column(tb testing.TB, file, column string) map[string]float64 {
	tb.Helper()
	return columnBy(tb, file, column, 0)
}

// Published returns the penalty of each published roster, by its instance as the roster's index names it.
func Published(tb testing.TB) map[string]float64 {
	tb.Helper()
	all := map[string]float64{}
	for _, set := range []string{".", "inrc2010", "inrc2"} {
		maps.Copy(all, columnBy(tb, set+"/solutions/index.tsv", "penalty", 1))
	}
	return all
}

func columnBy(tb testing.TB, file, column string, key int) map[string]float64 {
	tb.Helper()
	data, err := os.ReadFile(Path(tb, file))
	if err != nil {
		tb.Fatal(err)
	}
	values, at := map[string]float64{}, -1
	for line := range strings.Lines(string(data)) {
		fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		if at >= 0 && at < len(fields) {
			if value, err := strconv.ParseFloat(fields[at], 64); err == nil {
				values[fields[key]] = value
			}
		}
		for i, name := range fields {
			if at < 0 && name == column {
				at = i
			}
		}
	}
	if len(values) == 0 {
		tb.Fatalf("%s has no values in column %s", file, column)
	}
	return values
}
