package inrc

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/elkroster/elkroster/asapxml/internal/xmltree"
	"github.com/elkroster/elkroster/internal/textfile"
)

// section says which elements of the XML edition a section's lines stand for.
type section struct {
	// Each line is an item in the list. Without those, its fields are children of the root.
	list, item string
	// fields are the names of the first fields, and rest reads any others.
	fields []string
	rest   func(item *node, fields []string)
}

var instanceSections = map[string]section{
	"SCHEDULING_PERIOD":   {fields: []string{"@ID", "StartDate", "EndDate"}},
	"SKILLS":              {"Skills", "Skill", []string{"Name"}, nil},
	"SHIFT_TYPES":         {"ShiftTypes", "Shift", []string{"@ID", "Description", "StartTime", "EndTime"}, listed("Skills", "Skill")},
	"CONTRACTS":           {"Contracts", "Contract", []string{"@ID", "Description"}, contractFields},
	"PATTERNS":            {"Patterns", "Pattern", []string{"@ID", "@weight"}, patternFields},
	"EMPLOYEES":           {"Employees", "Employee", []string{"@ID", "Name", "ContractID"}, listed("Skills", "Skill")},
	"DAY_OF_WEEK_COVER":   {"CoverRequirements", "DayOfWeekCover", []string{"Day"}, coverFields},
	"DATE_SPECIFIC_COVER": {"CoverRequirements", "DateSpecificCover", []string{"Date"}, coverFields},
	"DAY_OFF_REQUESTS":    {"DayOffRequests", "DayOff", []string{"EmployeeID", "Date", "@weight"}, nil},
	"DAY_ON_REQUESTS":     {"DayOnRequests", "DayOn", []string{"EmployeeID", "Date", "@weight"}, nil},
	"SHIFT_OFF_REQUESTS":  {"ShiftOffRequests", "ShiftOff", []string{"EmployeeID", "Date", "ShiftTypeID", "@weight"}, nil},
	"SHIFT_ON_REQUESTS":   {"ShiftOnRequests", "ShiftOn", []string{"EmployeeID", "Date", "ShiftTypeID", "@weight"}, nil},
}

var solutionSections = map[string]section{
	"SOLUTION":    {fields: []string{"Competitor"}, rest: func(*node, []string) {}},
	"ASSIGNMENTS": {"", "Assignment", []string{"Date", "Employee", "ShiftType"}, nil},
}

var heading = regexp.MustCompile(`^([A-Z_]+)\s*=?\s*([^,]*)$`)

// textParser is within a section, whose heading has announced so many more lines.
type textParser struct {
	root    *node
	name    string
	section section
	left    int
	line    int
	begun   map[string]bool
}

func parseText(text, name string, sections map[string]section) (*node, error) {
	p := &textParser{root: xmltree.New(name), begun: map[string]bool{}}
	for line := range strings.Lines(text) {
		p.line++
		if line = strings.TrimSpace(line); line == "" || strings.HasPrefix(line, "//") {
			continue
		}
		if err := p.take(line, sections); err != nil {
			return nil, err
		}
	}
	for _, name := range slices.Sorted(maps.Keys(sections)) {
		if !p.begun[name] || name == p.name && p.left > 0 {
			return nil, textfile.Errorf(p.line, "the input ends without all of %s; is it cut short?", name)
		}
	}
	return p.root, p.root.Err()
}

func (p *textParser) take(line string, sections map[string]section) error {
	const longest = 1 << 16
	line, isEnded := strings.CutSuffix(line, ";")
	if !isEnded || len(line) > longest {
		return textfile.Errorf(p.line, "the line does not end in a semicolon within %d bytes; is the input cut short?", longest)
	}
	if match := heading.FindStringSubmatch(line); match != nil && sections[match[1]].fields != nil {
		return p.begin(match[1], strings.TrimSpace(match[2]), sections[match[1]])
	}
	if p.left == 0 {
		return textfile.Errorf(p.line, "%s is neither a section's heading nor one of the lines that the last heading announces", textfile.Quote(line))
	}
	p.left--
	fields := strings.Split(line, ",")
	for i := range fields {
		fields[i] = strings.TrimSpace(fields[i])
	}
	item, s := p.root, p.section
	if s.list != "" {
		item = p.root.Child(s.list)
	}
	if s.item != "" {
		item = item.Add(s.item, "", p.line)
	}
	if len(fields) < len(s.fields) || s.rest == nil && len(fields) > len(s.fields) {
		return textfile.Errorf(p.line, "the line has %d fields, but should begin with these: %s", len(fields), strings.ReplaceAll(strings.Join(s.fields, ", "), "@", ""))
	}
	for i, name := range s.fields {
		item.Add(name, fields[i], p.line)
	}
	if s.rest != nil {
		s.rest(item, fields[len(s.fields):])
	}
	return p.root.Err()
}

func (p *textParser) begin(name, value string, s section) error {
	if p.left > 0 || p.begun[name] {
		return textfile.Errorf(p.line, "%s begins a second time, or before %s has all the lines that it announces", name, p.name)
	}
	p.name, p.section, p.begun[name], p.left = name, s, true, 1
	if s.list != "" && p.root.Child(s.list) == nil {
		p.root.Add(s.list, "", p.line)
	}
	switch count, err := textfile.Amount(value, 0); {
	case name == "SOLUTION":
		p.root.Add("SchedulingPeriodID", value, p.line)
	case s.item == "":
	case err != nil:
		return textfile.Errorf(p.line, "the number of lines of %s: %w", name, err)
	default:
		p.left = int(count)
	}
	return nil
}

// counted returns the words after a number, which must count them.
func counted(item *node, fields []string) []string {
	words := strings.Fields(strings.Join(fields, " "))
	if len(words) == 0 || words[0] != strconv.Itoa(len(words)-1) {
		item.Fail("%s is not a number and then so many entries", textfile.Quote(strings.Join(fields, ", ")))
		return nil
	}
	return words[1:]
}

func listed(list, name string) func(*node, []string) {
	return func(item *node, fields []string) {
		parent := item.Add(list, "", item.Line())
		for _, word := range counted(item, fields) {
			parent.Add(name, word, item.Line())
		}
	}
}

// tuple returns the parts of "(a|b)".
func tuple(item *node, text string, parts int) []string {
	values := strings.Split(strings.Trim(text, "()"), "|")
	if len(values) != parts {
		item.Fail("%s should have %d values, as in (1|1)", textfile.Quote(text), parts)
		return make([]string, parts)
	}
	for i := range values {
		values[i] = strings.TrimSpace(values[i])
	}
	return values
}

func contractFields(item *node, fields []string) {
	names := strings.Fields(`SingleAssignmentPerDay MaxNumAssignments MinNumAssignments MaxConsecutiveWorkingDays MinConsecutiveWorkingDays
		MaxConsecutiveFreeDays MinConsecutiveFreeDays MaxConsecutiveWorkingWeekends MinConsecutiveWorkingWeekends MaxWorkingWeekendsInFourWeeks
		WeekendDefinition CompleteWeekends IdenticalShiftTypesDuringWeekend NoNightShiftBeforeFreeWeekend TwoFreeDaysAfterNightShifts AlternativeSkillCategory`)
	if len(fields) <= len(names) {
		item.Fail("it has %d fields after its description, but should have %d and then its patterns", len(fields), len(names))
		return
	}
	for i, name := range names {
		switch line := item.Line(); {
		case name == "WeekendDefinition":
			item.Add(name, fields[i], line)
		case isLimit(name):
			values := tuple(item, fields[i], 3)
			limit := item.Add(name, values[2], line)
			limit.Add("@on", values[0], line)
			limit.Add("@weight", values[1], line)
		default:
			values := tuple(item, fields[i], 2)
			item.Add(name, values[0], line).Add("@weight", values[1], line)
		}
	}
	listed("UnwantedPatterns", "Pattern")(item, fields[len(names):])
}

func patternFields(item *node, fields []string) {
	entries := item.Add("PatternEntries", "", item.Line())
	for i, word := range counted(item, fields) {
		values, entry := tuple(item, word, 2), entries.Add("PatternEntry", "", item.Line())
		entry.Add("@index", strconv.Itoa(i), item.Line())
		entry.Add("ShiftType", values[0], item.Line())
		entry.Add("Day", values[1], item.Line())
	}
}

func coverFields(item *node, fields []string) {
	if len(fields) != 2 {
		item.Fail("it should have a day, a shift and a number")
		return
	}
	cover := item.Add("Cover", "", item.Line())
	cover.Add("Shift", fields[0], item.Line())
	cover.Add("Preferred", fields[1], item.Line())
}
