package report

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/elkroster/elkroster/internal/textfile"
)

// names finds IDs as people and spreadsheets write them.
type names struct {
	kind  string
	ids   []string
	exact map[string]int
	// loose has the IDs under each of their guises.
	loose map[string][]int
	// found remembers the cells that are not exact.
	found map[string][]int
	// escaped says that an apostrophe in front was put there by WriteCSV.
	escaped bool
}

func newNames(kind string, ids []string) names {
	n := names{kind: kind, ids: ids, exact: map[string]int{}, loose: map[string][]int{}, found: map[string][]int{}}
	for i, id := range ids {
		n.exact[id] = i
		for _, guise := range guises(id, true) {
			n.loose[guise] = append(n.loose[guise], i)
		}
	}
	return n
}

var (
	numberForm = regexp.MustCompile(`^[+-]?(\d[\d., ']*|[.,]\d+)(e[+-]?\d+)?$`)
	grouped    = regexp.MustCompile(`^[+-]?\d{1,3}([., ']\d{3})+$`)
	timeForm   = regexp.MustCompile(`^(\d\d?):(\d\d)(?::00)?( ?[ap]m)?$`)
	dayMonth   = regexp.MustCompile(`^\d\d?[-/.]\d\d?$`)
)

// guises returns what an ID, or a cell, has in common with the other after a spreadsheet has saved it. That may change
// letter case, the kind of space and how accents are encoded, and show what looks like a number, a time or a date in its own way.
func guises(text string, isID bool) []string {
	text = strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(text)), " "))
	all := []string{"text " + text}
	if len(text) > 50 {
		return all
	}
	if numberForm.MatchString(text) {
		all = append(all, numberGuises(text, isID)...)
	}
	if match := timeForm.FindStringSubmatch(text); match != nil {
		hour, _ := strconv.Atoi(match[1])
		if half := strings.TrimSpace(match[3]); half != "" {
			hour = hour%12 + 12*strings.Count(half, "p")
		}
		all = append(all, fmt.Sprint("time ", hour, ":", match[2]))
	}
	if _, isNumber := strconv.ParseFloat(text, 64); isID && dayMonth.MatchString(text) || !isID && isNumber != nil {
		for _, date := range append(parseDates(text), parseAs(yearlessLayouts, dateParts(text))...) {
			all = append(all, date.Format("date 1 2"))
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// numberGuises has a cell's value, with either decimal sign. An ID may also be shown rounded, with an exponent.
func numberGuises(text string, isID bool) (all []string) {
	readings := []string{strings.Replace(text, ",", ".", 1)}
	if grouped.MatchString(text) {
		readings = append(readings, strings.NewReplacer(",", "", ".", "", " ", "", "'", "").Replace(text))
	}
	for _, reading := range readings {
		value, err := strconv.ParseFloat(reading, 64)
		if err != nil {
			continue
		}
		all = append(all, fmt.Sprint("number ", value))
		mantissa, _, hasExponent := strings.Cut(reading, "e")
		_, decimals, _ := strings.Cut(mantissa, ".")
		for places := range 15 {
			if isID || hasExponent && places == len(decimals) && places > 0 {
				all = append(all, "rounded "+strconv.FormatFloat(value, 'e', places, 64))
			}
		}
	}
	return all
}

// fitting returns the IDs that a cell may be.
func (n names) fitting(cell string) []int {
	bare := strings.TrimPrefix(cell, "'")
	spellings := [...]string{cell, bare}
	if n.escaped {
		spellings[0], spellings[1] = bare, cell
	}
	for _, id := range spellings {
		if i, ok := n.exact[id]; ok {
			return []int{i}
		}
	}
	fits, known := n.found[bare]
	if !known {
		for _, guise := range guises(bare, false) {
			fits = append(fits, n.loose[guise]...)
		}
		slices.Sort(fits)
		fits = slices.Compact(fits)
		n.found[bare] = fits
	}
	return fits
}

func (n names) find(cell string) (int, error) {
	switch fits := n.fitting(cell); len(fits) {
	case 0:
		return 0, fmt.Errorf("there is no %s %s", n.kind, textfile.Quote(cell))
	case 1:
		return fits[0], nil
	default:
		return 0, fmt.Errorf("%s may be %s %q or %q; write the ID as the instance does, in a column formatted as text", textfile.Quote(cell), n.kind, n.ids[fits[0]], n.ids[fits[1]])
	}
}
