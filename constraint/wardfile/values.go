package wardfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// text returns a value as it is written, whatever YAML would make of it.
func (v value) text() string {
	if v.node == nil {
		return ""
	}
	if v.node.Kind != yaml.ScalarNode {
		v.fail(`it needs a single value; if that is a day off, write off or "-"`)
	}
	return v.node.Value
}

func (v value) texts() (texts []string) {
	for _, item := range v.list() {
		if texts = append(texts, item.text()); item.text() == "" {
			item.fail("an entry is empty")
		}
	}
	return texts
}

func (v value) decimal(places int) int64 {
	n, err := textfile.Amount(v.text(), places)
	if err != nil {
		v.fail("%w", err)
	}
	return n
}

func (v value) whole() int { return int(v.decimal(0)) }

// flag is false if it is absent.
func (v value) flag() bool {
	word := strings.ToLower(v.text())
	if word != "true" && word != "yes" && word != "false" && word != "no" {
		v.fail("%s is neither true nor false", textfile.Quote(v.text()))
	}
	return word == "true" || word == "yes"
}

func (v value) duration() time.Duration {
	d, err := time.ParseDuration(strings.NewReplacer(" ", "", "min", "m").Replace(v.text()))
	if err != nil || d < 0 {
		v.fail("%s is not a length of time such as 11h or 7h30m", textfile.Quote(v.text()))
	}
	return d
}

// hours is a number, or a length of time.
func (v value) hours() float64 {
	if strings.ContainsAny(v.text(), "hm") {
		return v.duration().Hours()
	}
	return float64(v.decimal(4)) / 1e4
}

// ends returns the two ends of "first..last", or the same text twice.
func (v value) ends() (first, last string) {
	first, last, isRange := strings.Cut(v.text(), "..")
	if !isRange {
		last = first
	}
	return strings.TrimSpace(first), strings.TrimSpace(last)
}

var clockForm = regexp.MustCompile(`^(\d{1,3}):([0-5]\d)$`)

// clockIn reads a part of the value, which may pass 24:00.
func (v value) clockIn(text string) time.Duration {
	match := clockForm.FindStringSubmatch(text)
	if match == nil {
		v.fail("%s is not a time such as 07:00", textfile.Quote(text))
		return 0
	}
	hours, _ := strconv.Atoi(match[1])
	minutes, _ := strconv.Atoi(match[2])
	return time.Duration(60*hours+minutes) * time.Minute
}

func (v value) clock() time.Duration {
	clock := v.clockIn(v.text())
	if clock > fullDay {
		v.fail("%s is not a time of day", v.text())
	}
	return clock % fullDay
}

func (v value) interval() (from, to time.Duration) {
	if !strings.Contains(v.text(), "..") {
		v.fail("%s is not two times such as 22:00..06:00", textfile.Quote(v.text()))
	}
	first, last := v.ends()
	return v.clockIn(first), v.clockIn(last)
}

func (v value) dateIn(text string) time.Time {
	date, err := time.Parse("2006-1-2", strings.TrimSuffix(strings.TrimSuffix(text, "T00:00:00.000Z"), "T00:00:00Z"))
	if err != nil {
		v.fail("%s is not a date such as 2027-03-01, or a range such as 2027-03-01..2027-03-07", textfile.Quote(text))
	}
	return date
}

func (v value) date() time.Time { return v.dateIn(v.text()) }

func (v value) dateRange() (first, last time.Time) {
	from, to := v.ends()
	if first, last = v.dateIn(from), v.dateIn(to); last.Before(first) {
		v.fail("%s ends before it starts", v.text())
	}
	return first, last
}

// dates writes out a list of dates and ranges, each date once.
func (v value) dates() (dates []time.Time) {
	for _, item := range v.list() {
		first, last := item.dateRange()
		if last.After(first.AddDate(0, 0, roster.MaxDays)) {
			item.fail("%s has more than %d days", item.text(), roster.MaxDays)
		}
		for date := first; !date.After(last) && item.afford(1); date = date.AddDate(0, 0, 1) {
			dates = append(dates, date)
		}
	}
	slices.SortFunc(dates, time.Time.Compare)
	return slices.CompactFunc(dates, time.Time.Equal)
}

var weekdayNames = []string{"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"}

func (v value) weekdayIn(text string) time.Weekday {
	i := slices.IndexFunc(weekdayNames, func(name string) bool {
		return len(text) >= len("Mon") && strings.HasPrefix(strings.ToLower(name), strings.ToLower(text))
	})
	if i < 0 {
		v.unknownWord(text, "weekday", weekdayNames)
	}
	return time.Weekday(max(i, 0))
}

func (v value) weekdayRange() (first, last time.Weekday) {
	from, to := v.ends()
	return v.weekdayIn(from), v.weekdayIn(to)
}

// weekdays writes out a list of weekdays and ranges.
func (v value) weekdays() (days []time.Weekday) {
	for _, item := range v.some() {
		first, last := item.weekdayRange()
		for i := range (last-first+7)%7 + 1 {
			if day := (first + i) % 7; !slices.Contains(days, day) {
				days = append(days, day)
			}
		}
	}
	return days
}
