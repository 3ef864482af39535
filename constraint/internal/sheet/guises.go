package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/elkroster/elkroster/internal/textfile"
)

var (
	numberForm = regexp.MustCompile(`^[+-]?(\d[\d., ']*|[.,]\d+)(e[+-]?\d+)?$`)
	grouped    = regexp.MustCompile(`^[+-]?\d{1,3}([., ']\d{3})+$`)
	timeForm   = regexp.MustCompile(`^(\d\d?):(\d\d)(?::00)?( ?[ap]m)?$`)
	dayMonth   = regexp.MustCompile(`^\d\d?[-/.]\d\d?$`)
)

// folded evens out letter case, the kinds of space, and how accents are encoded.
func folded(text string) string {
	return strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(text)), " "))
}

// guises returns what a folded ID, or cell, has in common with the other after a spreadsheet has shown it as a number,
// a time or a date. Each begins with a capital, as no folded text does.
func guises(text string, isID bool) (all []string) {
	const longest = 50
	if len(text) > longest || !strings.ContainsAny(text, "0123456789") {
		return nil
	}
	if numberForm.MatchString(text) {
		all = numberGuises(text, isID)
	}
	if match := timeForm.FindStringSubmatch(text); match != nil {
		hour, _ := strconv.Atoi(match[1])
		if half := strings.TrimSpace(match[3]); half != "" {
			hour = hour%12 + 12*strings.Count(half, "p")
		}
		all = append(all, fmt.Sprint("Time ", hour, ":", match[2]))
	}
	if _, notNumber := strconv.ParseFloat(text, 64); isID && dayMonth.MatchString(text) || !isID && notNumber != nil {
		for _, date := range textfile.Dates(text) {
			if date.Month != 0 {
				all = append(all, fmt.Sprint("Date ", date.Month, date.Day))
			}
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

var withoutGrouping = strings.NewReplacer(",", "", ".", "", " ", "", "'", "")

// numberGuises has a cell's value, with either decimal sign. An ID may also be shown rounded, with an exponent.
func numberGuises(text string, isID bool) (all []string) {
	readings := []string{strings.Replace(text, ",", ".", 1)}
	if grouped.MatchString(text) {
		readings = append(readings, withoutGrouping.Replace(text))
	}
	for _, reading := range readings {
		value, err := strconv.ParseFloat(reading, 64)
		if err != nil {
			continue
		}
		all = append(all, fmt.Sprint("Number ", value))
		mantissa, _, hasExponent := strings.Cut(reading, "e")
		_, decimals, _ := strings.Cut(mantissa, ".")
		for places := range 15 {
			if isID || hasExponent && places == len(decimals) && places > 0 {
				all = append(all, "Rounded "+strconv.FormatFloat(value, 'e', places, 64))
			}
		}
	}
	return all
}
