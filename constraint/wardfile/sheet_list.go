package wardfile

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/elkroster/elkroster/internal/textfile"
)

// staffHeadings and cellHeadings have what a list's columns may be headed, in lower case and without signs, under each key.
var (
	staffHeadings = map[string][]string{
		"id": {"id", "employee", "employeeid", "staffid"}, "name": {"name", "fullname"}, "skills": {"skills", "skill"},
		"secondarySkills": {"secondaryskills", "secondaryskill"}, "contract": {"contract", "contracts"}, "fte": {"fte", "wte"},
	}
	cellHeadings = map[string][]string{
		"employee": {"employee", "id", "employeeid", "staffid", "who"}, "name": {"name", "fullname"},
		"dates": {"date", "dates", "day", "from", "first", "firstday", "start", "startdate"}, "to": {"to", "until", "last", "lastday", "end", "enddate"},
		"shift": {"shift", "shifts", "allowed", "leave", "kind"}, "request": {"request", "wish"}, "on": {"on", "weekdays"},
		"weight": {"weight"}, "hard": {"hard"}, "priority": {"priority"}, "during": {"during"}, "named": {"named"},
	}
)

// headings returns the column of each key, or nil if the row does not head a list.
func (t *sheetReader) headings(row int) map[string]int {
	known, columns := cellHeadings, map[string]int{}
	if t.source.key == "employees" {
		known = staffHeadings
	}
	for column, text := range slices.Backward(t.Rows[row]) {
		letters := strings.Join(strings.FieldsFunc(textfile.Plain(text), func(c rune) bool { return !unicode.IsLetter(c) }), "")
		for key, words := range known {
			if slices.Contains(words, letters) {
				columns[key] = column
			}
		}
	}
	has := func(key string) bool { _, is := columns[key]; return is }
	isGrid := t.source.key != "employees" && len(t.headerIn(row, len(t.Rows[row])).columns) > 1
	if isGrid || !has("id") && !has("employee") && !has("name") || t.source.key != "employees" && !has("dates") {
		return nil
	}
	return columns
}

// listRow is one entry of a list.
type listRow struct {
	*sheetReader
	row     int
	columns map[string]int
}

// get returns the cell under the first of some keys that has a filled one, or else an empty one.
func (r listRow) get(keys ...string) value {
	for _, key := range keys {
		if column, has := r.columns[key]; has && r.At(r.row, column) != "" {
			return r.cell(r.row, column)
		}
	}
	return r.cell(r.row, r.columns[keys[0]]).rewritten("")
}

func (t *sheetReader) listEntries(top int, columns map[string]int) (entries []value) {
	used := slices.Collect(maps.Values(columns))
	for column := range t.Width() {
		heading := t.At(top, column)
		if !slices.Contains(used, column) && heading != "" && !strings.HasPrefix(heading, "#") && !isOneOf(heading, "note", "notes", "comment", "reason") {
			t.cell(top, column).warn("the column %s is passed over; begin its heading with # if that is meant", textfile.Quote(heading))
		}
	}
	form := t.dateForm(top, columns)
	for row := top + 1; row < len(t.Rows) && t.err == nil; row++ {
		r := listRow{t, row, columns}
		switch {
		case !slices.ContainsFunc(used, func(column int) bool { return t.At(row, column) != "" }):
		case strings.HasPrefix(t.At(row, 0), "#") && !t.isStaff(t.At(row, 0)):
		case isOneOf(t.At(row, 0), "total", "totals", "sum") && !t.isStaff(t.At(row, 0)):
			t.cell(row, 0).warn("the row of totals is passed over")
		case t.source.key == "employees":
			entries = append(entries, r.employee())
		default:
			entries = append(entries, r.dated(form))
		}
	}
	return entries
}

func (r listRow) employee() value {
	id := r.get("id", "name")
	if id.text() == "" {
		id.fail("the row has no ID")
	}
	own := []entry{{"id", id.node}}
	if name := r.get("name"); name.text() != "" {
		own = append(own, entry{"name", name.node})
	}
	for _, key := range []string{"skills", "secondarySkills", "contract"} {
		cell := r.get(key)
		own = append(own, entry{key, unlessEmpty(asList(cell, items(cell.text())))})
	}
	if fte := r.get("fte"); fte.text() != "" {
		own = append(own, entry{"fte", fte.rewritten(strings.Replace(fte.text(), ",", ".", 1)).node})
	}
	return r.entryOf(id, own)
}

func (r listRow) dated(form string) value {
	who, first := r.get("employee", "name"), r.get("dates")
	if who.text() == "" || first.text() == "" {
		who.fail("the row needs an employee and a date")
	}
	var dates []string
	for _, item := range r.dateItems(first.text()) {
		from, to := first.rewritten(item).ends()
		end := first.rewritten(to)
		if last := r.get("to"); last.text() != "" {
			end = last
		}
		dates = append(dates, r.isoDate(first.rewritten(from), form)+".."+r.isoDate(end, form))
	}
	own := append(r.statement(r.who(who), r.wish()), entry{"dates", asList(first, dates)})
	for _, key := range []string{"weight", "priority", "during", "named"} {
		if cell := r.get(key); cell.text() != "" {
			own = append(own, entry{key, cell.node})
		}
	}
	if hard := r.get("hard"); isTick(hard.text()) {
		own = append(own, entry{"hard", hard.rewritten("true").node})
	} else if hard.text() != "" && hard.text() != "0" {
		own = append(own, entry{"hard", hard.node})
	}
	weekdays := r.get("on")
	return r.entryOf(who, append(own, entry{"on", unlessEmpty(asList(weekdays, items(weekdays.text())))}))
}

// wish puts a column that says on or off together with one of shifts.
func (r listRow) wish() value {
	request, shift := r.get("request"), r.get("shift")
	switch {
	case request.text() == "" || shift.text() == "":
		return r.get("shift", "request")
	case isOneOf(request.text(), "off", "no", "not"):
		return shift.rewritten("!" + shift.text())
	case !isOneOf(request.text(), "on", "yes", "work"):
		request.fail("beside a shift, it is on or off, and not %s", textfile.Quote(request.text()))
	}
	return shift
}

// dateItems leaves a comma in a date alone.
func (t *sheetReader) dateItems(text string) []string {
	if textfile.Dates(text) != nil {
		return []string{text}
	}
	return items(text)
}

// meanings returns the day that a text is in each form. Without a year it is the nearest to the period.
func (t *sheetReader) meanings(text string) map[string]time.Time {
	const halfYear = 183
	days := map[string]time.Time{}
	for _, date := range textfile.Dates(text) {
		if day := date.Before(t.period.Date(t.period.NumDays()/2 + halfYear)); date.Month != 0 && !date.Contradicts(day.Weekday()) {
			days[date.Form] = day
		}
	}
	return days
}

// dateForm returns the one that reads the most of a list's dates or, among several, that puts them all in the period.
// It is empty if none stands out.
func (t *sheetReader) dateForm(top int, columns map[string]int) (best string) {
	read, outside := map[string]int{}, map[string]int{}
	for _, key := range []string{"dates", "to"} {
		column, has := columns[key]
		for row := top + 1; has && row < min(len(t.Rows), mostEntries); row++ {
			for form, date := range t.meanings(t.At(row, column)) {
				_, isInside := t.period.Day(date)
				if read[form]++; !isInside {
					outside[form] = 1
				}
			}
		}
	}
	order := func(a, b string) int { return cmp.Or(read[b]-read[a], outside[a]-outside[b]) }
	if forms := slices.SortedFunc(maps.Keys(read), order); len(forms) == 1 || len(forms) > 1 && order(forms[0], forms[1]) != 0 {
		return forms[0]
	}
	return ""
}

func (t *sheetReader) isoDate(cell value, form string) string {
	meanings := t.meanings(cell.text())
	dates := slices.CompactFunc(slices.SortedFunc(maps.Values(meanings), time.Time.Compare), time.Time.Equal)
	switch date, isUsual := meanings[form]; {
	case isUsual:
		return date.Format(time.DateOnly)
	case len(dates) == 1:
		return dates[0].Format(time.DateOnly)
	case len(dates) > 1:
		cell.fail("%s may be %s or %s; write it in that way", textfile.Quote(cell.text()), dates[0].Format(time.DateOnly), dates[1].Format(time.DateOnly))
	default:
		cell.fail("%s is not a date such as 2027-03-01", textfile.Quote(cell.text()))
	}
	return ""
}
