package wardfile

import (
	"math"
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

// number takes the digits that a program's arithmetic leaves, as in 133.33333333333334.
func (v value) number(most float64) float64 {
	x, err := textfile.Float(v.text())
	switch {
	case err != nil:
		v.fail("%w", err)
	case x < 0:
		v.fail("%s is negative", textfile.Quote(v.text()))
	case x > most:
		v.fail("%s is larger than the limit of %.0f", textfile.Quote(v.text()), most)
	default:
		return x
	}
	return 0
}

func (v value) wholeUpTo(most float64) int64 {
	const noise = 1e-9
	x := v.number(most)
	if math.Abs(x-math.Round(x)) > noise {
		v.fail("%s is not a whole number", textfile.Quote(v.text()))
	}
	return int64(math.Round(x))
}

func (v value) whole() int { return int(v.wholeUpTo(textfile.MaxNumber)) }

// flag is false if it is absent.
func (v value) flag() bool {
	word := strings.ToLower(v.text())
	if word != "true" && word != "yes" && word != "false" && word != "no" {
		v.fail("%s is neither true nor false", textfile.Quote(v.text()))
	}
	return word == "true" || word == "yes"
}

var units = strings.NewReplacer(" ", "", "hours", "h", "hour", "h", "hrs", "h", "hr", "h", "minutes", "m", "mins", "m", "min", "m")

func (v value) duration() time.Duration {
	if clockForm.MatchString(v.text()) {
		return v.clockIn(v.text())
	}
	d, err := time.ParseDuration(units.Replace(strings.ToLower(v.text())))
	if err != nil || d < 0 {
		v.fail("%s is not a length of time such as 11h or 7h30m", textfile.Quote(v.text()))
	}
	return d
}

// hours is a number, or a length of time.
func (v value) hours() float64 {
	if strings.ContainsAny(v.text(), "hmHM:") {
		return v.duration().Hours()
	}
	return v.number(textfile.MaxNumber)
}

// signedHours may be negative.
func (v value) signedHours() float64 {
	text, isNegative := strings.CutPrefix(v.text(), "-")
	if !isNegative {
		return v.hours()
	}
	return -v.rewritten(text).hours()
}

// rewritten returns a value with another text in the same place.
func (v value) rewritten(text string) value {
	node := *v.node
	node.Value, v.node = strings.TrimSpace(text), &node
	return v
}

// fte is a number or a percentage, and 0 if it is absent.
func (v value) fte() (fte float64) {
	const most = 10
	if v.node == nil {
		return 0
	}
	if percent, isPercent := strings.CutSuffix(v.text(), "%"); isPercent {
		fte = v.rewritten(percent).number(100*most) / 100
	} else {
		fte = v.number(most)
	}
	if fte == 0 {
		v.fail("%s is no part of full time; pin the days off of someone who does not work", textfile.Quote(v.text()))
	}
	return fte
}

// ends returns the two ends of "first..last", or the same text twice.
func (v value) ends() (first, last string) {
	first, last, isRange := strings.Cut(v.text(), "..")
	if !isRange {
		last = first
	}
	return strings.TrimSpace(first), strings.TrimSpace(last)
}

var clockForm = regexp.MustCompile(`(?i)^(\d{1,3}):([0-5]\d)(?::([0-5]\d)(?:\.0+)?)?(?: ?([ap])m)?$`)

// clockIn reads a part of the value, which may pass 24:00.
func (v value) clockIn(text string) time.Duration {
	match := clockForm.FindStringSubmatch(text)
	if match == nil {
		v.fail("%s is not a time such as 07:00", textfile.Quote(text))
		return 0
	}
	hours, _ := strconv.Atoi(match[1])
	minutes, _ := strconv.Atoi(match[2])
	seconds, _ := strconv.Atoi(match[3])
	switch half := strings.ToLower(match[4]); {
	case half != "" && hours > 12:
		v.fail("%s is not a time such as 19:00 or 7:00 pm", textfile.Quote(text))
	case half == "a":
		hours %= 12
	case half == "p":
		hours = hours%12 + 12
	}
	return time.Duration(3600*hours+60*minutes+seconds) * time.Second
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

// dateIn takes any spelling that has the year in full and can mean only one day.
func (v value) dateIn(text string) time.Time {
	var dates []time.Time
	for _, date := range textfile.Dates(text) {
		if strings.Contains(date.Form, "Y") && !date.Contradicts(date.Time().Weekday()) {
			dates = append(dates, date.Time())
		}
	}
	const wanted = "is not a date such as 2027-03-01"
	switch dates = slices.CompactFunc(dates, time.Time.Equal); len(dates) {
	case 0:
		v.fail("%s %s, or a range such as 2027-03-01..2027-03-07", textfile.Quote(text), wanted)
	case 1:
		return dates[0]
	default:
		v.fail("%s %s: it may be %s or %s", textfile.Quote(text), wanted, dates[0].Format(time.DateOnly), dates[1].Format(time.DateOnly))
	}
	return time.Time{}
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
