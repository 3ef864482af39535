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
	weekdayWord = regexp.MustCompile(`(?i)\b(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b`)
	midnight    = regexp.MustCompile(`(?i)[T ]+(0?0:00(:00(\.0+)?)?(Z|[+-]\d\d:?\d\d)?|12:00(:00)? ?AM)$`)
	ordinal     = regexp.MustCompile(`(\d)(st|nd|rd|th)\b`)
	datePart    = regexp.MustCompile(`[0-9]+|[A-Za-z]+`)
)

// dateLayouts have their parts separated by single spaces.
var dateLayouts = []string{
	"2006 1 2", "20060102", "2 1 2006", "1 2 2006", "2 1 06", "1 2 06", "06 1 2",
	"2 Jan 2006", "2 January 2006", "Jan 2 2006", "January 2 2006", "2 Jan 06", "2 January 06", "Jan 2 06", "2006 Jan 2",
}

// parseDates returns every date that a cell could mean.
func parseDates(cell string) []time.Time {
	if len(cell) > 50 {
		return nil
	}
	cell = ordinal.ReplaceAllString(midnight.ReplaceAllString(weekdayWord.ReplaceAllString(cell, ""), ""), "$1")
	parts := strings.Join(datePart.FindAllString(cell, -1), " ")
	var dates []time.Time
	for _, layout := range dateLayouts {
		if date, err := time.Parse(layout, parts); err == nil {
			dates = append(dates, date)
		}
	}
	if serial, err := strconv.Atoi(parts); err == nil && len(parts) == 5 {
		dates = append(dates, roster.Date(1899, time.December, 30+serial)) // a spreadsheet's day number
	}
	return dates
}

// columnDays returns the day of each column. A date such as 01/02/2026 may mean two
// days of the period; that is settled only if the columns are in calendar order.
func columnDays(header []string, p *roster.Period) ([]int, error) {
	if len(header) > roster.MaxDays {
		return nil, fmt.Errorf("the header has %d days, but the period has %d", len(header), p.NumDays())
	}
	meanings, inOrder := make([][]int, len(header)), len(header) == p.NumDays()
	for i, cell := range header {
		dates := parseDates(cell)
		for _, date := range dates {
			if day, inside := p.Day(date); inside && !slices.Contains(meanings[i], day) {
				meanings[i] = append(meanings[i], day)
			}
		}
		switch {
		case len(dates) == 0:
			return nil, fmt.Errorf("%s in the header is not a date; write it as YYYY-MM-DD", textfile.Quote(cell))
		case len(meanings[i]) == 0:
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
		return nil, fmt.Errorf("%s has no column", isoDate(p, missing))
	}
	return days, nil
}

func isoDate(p *roster.Period, day int) string { return p.Date(day).Format(time.DateOnly) }
