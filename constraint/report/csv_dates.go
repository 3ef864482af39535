package report

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

var (
	midnight = regexp.MustCompile(`[t ]+(0?0:00(:00(\.0+)?)?(z|[+-]\d\d:?\d\d)?|12:00(:00)? ?am)$`)
	ordinal  = regexp.MustCompile(`(\d)(st|nd|rd|th|er)\b`)
	datePart = regexp.MustCompile(`[0-9]+|\pL+`)
)

// fillers stand between the parts of a date in some languages.
var fillers = []string{"de", "of", "feira", "r", "г", "年", "月", "日", "년", "월", "일"}

// Layouts have their parts separated by single spaces. Those without a year give year 0, which is a leap year.
var (
	dateLayouts = []string{
		"2006 1 2", "20060102", "2 1 2006", "1 2 2006", "2 1 06", "1 2 06", "06 1 2",
		"2 Jan 2006", "Jan 2 2006", "2 Jan 06", "Jan 2 06", "2006 Jan 2",
	}
	yearlessLayouts = []string{"2 1", "1 2", "2 Jan", "Jan 2"}
)

// dateParts returns each way to spell a cell as numbers and English months. A word may be a month or a weekday, as "mar" is.
func dateParts(cell string) []string {
	if len(cell) > 50 || !strings.ContainsAny(cell, "0123456789") {
		return nil
	}
	spellings := []string{""}
	for _, part := range datePart.FindAllString(ordinal.ReplaceAllString(midnight.ReplaceAllString(plain(cell), ""), "$1"), -1) {
		var longer []string
		for _, meaning := range meaningsOf(part) {
			for _, start := range spellings[:min(len(spellings), 4)] {
				longer = append(longer, strings.TrimSpace(start+" "+meaning))
			}
		}
		spellings = longer
	}
	return spellings
}

func meaningsOf(part string) (meanings []string) {
	if part[0] <= '9' {
		return []string{part}
	}
	if slices.ContainsFunc(weekdayNames, func(names []string) bool { return begins(part, names) }) || slices.ContainsFunc(fillers, func(f string) bool { return plain(f) == part }) {
		meanings = append(meanings, "")
	}
	for month, names := range monthNames {
		if len(part) >= len("Jan") && begins(part, names) {
			meanings = append(meanings, time.Month(month + 1).String()[:len("Jan")])
		}
	}
	return meanings
}

func parseAs(layouts, spellings []string) (dates []time.Time) {
	for _, text := range spellings {
		for _, layout := range layouts {
			if strings.Count(layout, " ") != strings.Count(text, " ") {
				continue
			}
			if date, err := time.Parse(layout, text); err == nil {
				dates = append(dates, date)
			}
		}
	}
	return dates
}

// parseDates returns every date with a year that a cell could mean.
func parseDates(cell string) []time.Time {
	spellings := dateParts(cell)
	dates := parseAs(dateLayouts, spellings)
	if serial, err := strconv.Atoi(strings.Join(spellings, " ")); err == nil && len(spellings[0]) == 5 {
		dates = append(dates, roster.Date(1899, time.December, 30+serial)) // a spreadsheet's day number
	}
	return dates
}

// daysMeant returns the days of the period that a cell could mean, and whether it is a date at all. A day of the
// month alone is one only if bare is true.
func daysMeant(cell string, p *roster.Period, bare bool) (days []int, isDate bool) {
	dates, first, last := parseDates(cell), p.Date(0), p.Date(p.NumDays()-1)
	spellings := dateParts(cell)
	yearless := parseAs(yearlessLayouts, spellings)
	for _, date := range yearless {
		for year := first.Year(); year <= last.Year(); year++ {
			if dated := roster.Date(year, date.Month(), date.Day()); dated.Day() == date.Day() {
				dates = append(dates, dated)
			}
		}
	}
	for _, date := range parseAs([]string{"2"}, spellings) {
		for month := roster.Date(first.Year(), first.Month(), 1); bare && !month.After(last); month = month.AddDate(0, 1, 0) {
			if dated := month.AddDate(0, 0, date.Day()-1); dated.Day() == date.Day() {
				dates = append(dates, dated)
			}
		}
	}
	for _, date := range dates {
		if day, inside := p.Day(date); inside && !slices.Contains(days, day) {
			days = append(days, day)
		}
	}
	return days, len(dates)+len(yearless) > 0
}

// columnDays returns the day of each column. A date such as 01/02/2026 may mean two
// days of the period; that is settled only if the columns are in calendar order.
func columnDays(header []string, p *roster.Period) ([]int, error) {
	if len(header) > roster.MaxDays {
		return nil, fmt.Errorf("the header has %d days, but the period has %d", len(header), p.NumDays())
	}
	meanings, inOrder := make([][]int, len(header)), len(header) == p.NumDays()
	for i, cell := range header {
		if meanings[i], _ = daysMeant(cell, p, true); len(meanings[i]) == 0 {
			return nil, fmt.Errorf("%s is outside the period, %s to %s", textfile.Quote(cell), isoDate(p, 0), isoDate(p, p.NumDays()-1))
		}
		inOrder = inOrder && slices.Contains(meanings[i], i)
	}
	if inOrder {
		return p.Span().Days(), nil
	}
	days, seen := make([]int, len(header)), make([]bool, p.NumDays())
	for i, cell := range header {
		switch days[i] = meanings[i][0]; {
		case len(meanings[i]) > 1:
			return nil, fmt.Errorf("%q may be %s or %s, and the columns are not the period's days in order; write dates as YYYY-MM-DD",
				cell, isoDate(p, days[i]), isoDate(p, meanings[i][1]))
		case seen[days[i]]:
			return nil, fmt.Errorf("%s has two columns", isoDate(p, days[i]))
		}
		seen[days[i]] = true
	}
	if missing := slices.Index(seen, false); missing >= 0 {
		return nil, fmt.Errorf("%s has no column; write dates as YYYY-MM-DD", isoDate(p, missing))
	}
	return days, nil
}

func isoDate(p *roster.Period, day int) string { return p.Date(day).Format(time.DateOnly) }
