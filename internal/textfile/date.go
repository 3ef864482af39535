package textfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/elkroster/elkroster/roster"
)

// Date is one way to read a date as people write it. Its year, or its year and its month, are 0 where they are left out.
type Date struct {
	Year, Month, Day int
	// Form is the order of its parts: d for the day, m and M for the month's number and name, y and Y for two and
	// four digits of the year. A spreadsheet's number of a day has the form "n".
	Form string
	// weekday is the word beside it that begins a weekday's name.
	weekday string
}

var dateForms = []string{"Ymd", "dmY", "mdY", "dmy", "mdy", "ymd", "dMY", "MdY", "dMy", "Mdy", "YMd", "dm", "md", "dM", "Md", "d"}

// Time returns a date that has all its parts.
func (d Date) Time() time.Time { return roster.Date(d.Year, time.Month(d.Month), d.Day) }

// Before returns a date that has a month. Without a year, it is the last such day before another.
func (d Date) Before(end time.Time) time.Time {
	if d.Year == 0 {
		if d.Year = end.Year(); !d.Time().Before(end) {
			d.Year--
		}
	}
	return d.Time()
}

// Fits reports whether the parts that d has are those of a whole date.
func (d Date) Fits(whole Date) bool {
	return d.Day == whole.Day && (d.Month == 0 || d.Month == whole.Month) && (d.Year == 0 || d.Year == whole.Year)
}

// Contradicts reports whether the date was written with another weekday. One letter is too little to tell.
func (d Date) Contradicts(weekday time.Weekday) bool {
	return len(d.weekday) > 1 && !begins(d.weekday, weekdayNames[weekday])
}

// DateOf returns the parts of a date.
func DateOf(t time.Time) Date {
	year, month, day := t.Date()
	return Date{Year: year, Month: int(month), Day: day}
}

// ISODate writes a day of a period as YYYY-MM-DD.
func ISODate(p *roster.Period, day int) string { return p.Date(day).Format(time.DateOnly) }

// datePart is a number of so many digits or, with none, a month that was named.
type datePart struct{ number, digits int }

// spelling is the parts of a date, once each word has been taken for one thing.
type spelling struct {
	parts   []datePart
	weekday string
}

// Dates returns each date that a text could mean. It may have a weekday, and a time of midnight.
func Dates(text string) (dates []Date) {
	const longest = 50
	if len(text) > longest || !strings.ContainsAny(text, "0123456789") {
		return nil
	}
	for _, s := range spellings(text) {
		for _, form := range dateForms {
			if date, ok := s.as(form); ok {
				dates = append(dates, date)
			}
		}
		if len(s.parts) == 1 && s.parts[0].digits == len("45000") {
			date := DateOf(roster.Date(1899, time.December, 30+s.parts[0].number))
			date.Form = "n"
			dates = append(dates, date)
		}
	}
	return dates
}

var midnight = regexp.MustCompile(`[t ]+(0?0:00(:00(\.0+)?)? ?(z|[+-]\d\d?(:?\d\d)?)?( ?utc)?|12:00(:00)? ?am)$`)

// spellings has several results where a word may be a month or a weekday, as "mar" is.
func spellings(text string) []spelling {
	const mostSpellings = 8
	text = Plain(text)
	if whole, _, _ := strings.Cut(text, "."); text == whole+".0" {
		text = whole // a day's number, as a table of floats has it
	}
	if strings.Contains(text, ":") {
		text = midnight.ReplaceAllString(text, "")
	}
	all := []spelling{{}}
	for token, rest := nextToken(text); token != "" && len(all) > 0; token, rest = nextToken(rest) {
		var longer []spelling
		for _, s := range all[:min(len(all), mostSpellings)] {
			longer = append(longer, s.with(token)...)
		}
		all = longer
	}
	return all
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// nextToken returns the first number or word, and drops the ending of an ordinal.
func nextToken(text string) (token, rest string) {
	text = strings.TrimLeftFunc(text, func(r rune) bool { return !isDigit(r) && !unicode.IsLetter(r) })
	afterNumber := strings.TrimLeftFunc(text, isDigit)
	afterWord := strings.TrimLeftFunc(afterNumber, unicode.IsLetter)
	number, word := text[:len(text)-len(afterNumber)], afterNumber[:len(afterNumber)-len(afterWord)]
	switch {
	case number == "":
		return word, afterWord
	case slices.Contains([]string{"st", "nd", "rd", "th", "er"}, word):
		return number, afterWord
	}
	return number, afterNumber
}

// with returns the spellings that one more token gives.
func (s spelling) with(token string) (longer []spelling) {
	add := func(parts ...datePart) { longer = append(longer, spelling{slices.Concat(s.parts, parts), s.weekday}) }
	if isDigit(rune(token[0])) {
		number, _ := strconv.Atoi(token) // one that overflows has too many digits for any form
		if len(token) == len("20270301") {
			add(datePart{number / 10000, 4}, datePart{number / 100 % 100, 2}, datePart{number % 100, 2})
		} else {
			add(datePart{number, len(token)})
		}
		return longer
	}
	if slices.Contains(fillers, token) {
		add()
	} else if slices.ContainsFunc(weekdayNames, func(names []string) bool { return begins(token, names) }) {
		longer = append(longer, spelling{s.parts, token})
	}
	for month, names := range monthNames {
		if len(token) >= len("Jan") && begins(token, names) {
			add(datePart{month + 1, 0})
		}
	}
	return longer
}

// as reads the parts in one form.
func (s spelling) as(form string) (Date, bool) {
	if len(form) != len(s.parts) {
		return Date{}, false
	}
	date := Date{Form: form, weekday: s.weekday}
	for i, part := range s.parts {
		isShort := (part.digits == 1 || part.digits == 2) && part.number > 0
		switch {
		case form[i] == 'd' && isShort:
			date.Day = part.number
		case form[i] == 'm' && isShort && part.number <= 12, form[i] == 'M' && part.digits == 0:
			date.Month = part.number
		case form[i] == 'Y' && part.digits == 4 && part.number > 0:
			date.Year = part.number
		case form[i] == 'y' && part.digits == 2:
			const firstYear = 1969
			date.Year = firstYear + (part.number+2000-firstYear)%100
		default:
			return Date{}, false
		}
	}
	// Year 0 is a leap year, and month 0 a December.
	return date, date.Time().Day() == date.Day
}
