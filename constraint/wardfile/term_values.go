package wardfile

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// integer may be negative.
func (v value) integer() int64 {
	x, err := textfile.Float(v.text())
	if err != nil || x != math.Round(x) || math.Abs(x) > cost.MaxNumber {
		v.fail("%s is not a whole number within %.0f of 0", textfile.Quote(v.text()), float64(cost.MaxNumber))
		return 0
	}
	return int64(x)
}

// days reads day numbers below a limit: lists of such as 3, 0..6 and 5..26/7. If it is absent, that is all of them.
func (v value) days(limit int) (days []int) {
	if v.node == nil {
		v.afford(limit)
		return roster.Span{Last: limit - 1}.Days()
	}
	for _, item := range v.list() {
		span, stride := item.stride(limit)
		for day := span.First; day <= span.Last && item.afford(1); day += stride {
			days = append(days, day)
		}
	}
	slices.Sort(days)
	return slices.Compact(days)
}

func (v value) stride(limit int) (span roster.Span, stride int) {
	ends, every, hasStride := strings.Cut(strings.ReplaceAll(v.text(), " ", ""), "/")
	from, to, isRange := strings.Cut(ends, "..")
	if !isRange {
		to = from
	}
	if !hasStride {
		every = "1"
	}
	first, firstErr := strconv.Atoi(from)
	last, lastErr := strconv.Atoi(to)
	stride, strideErr := strconv.Atoi(every)
	switch {
	case cmp.Or(firstErr, lastErr, strideErr) != nil || stride < 1 || first > last:
		v.fail("%s is not a day's number, or a range such as 0..6 or 5..26/7", textfile.Quote(v.text()))
	case first < 0 || last >= limit:
		v.fail("%s is not within the days 0..%d", v.text(), limit-1)
	default:
		return roster.Span{First: first, Last: last}, min(stride, limit)
	}
	return roster.Span{Last: -1}, 1
}

func (v value) span(limit int) roster.Span {
	span, stride := v.stride(limit)
	if stride != 1 {
		v.fail("%s is not one stretch of days", v.text())
	}
	return span
}

func (w *reader) days(f fields) []int { return f.get("days").days(w.period.NumDays()) }

// rows returns employees' numbers in increasing order. If the list is absent, that is everyone.
func (w *reader) rows(v value) (rows []int) {
	if v.node == nil {
		return v.days(w.period.NumEmployees())
	}
	for _, item := range v.list() {
		for _, id := range w.members(item) {
			e, _ := w.period.EmployeeByID(id)
			rows = append(rows, e)
		}
	}
	slices.Sort(rows)
	return slices.Compact(rows)
}

// byRow reads a number under each of some employees.
func (w *reader) byRow(v value) map[int]int64 {
	numbers := map[int]int64{}
	for _, p := range v.given() {
		for _, id := range w.members(p.key) {
			e, _ := w.period.EmployeeByID(id)
			numbers[e] = p.integer()
		}
	}
	return numbers
}

// shiftSet may be empty.
func (w *reader) shiftSet(v value) (set roster.ShiftSet) {
	if v.isNull() {
		v.fail(`it is null; write off for a day off, "*" for anything, or [] for nothing`)
	}
	for _, item := range v.list() {
		set = set.Union(w.exactly(item))
	}
	return set
}

// exactly takes a label for that one value, without the combinations that include it.
func (w *reader) exactly(v value) roster.ShiftSet {
	name := w.shiftName(v)
	if s, isLabel := w.period.ShiftByID(name); isLabel {
		return roster.SetOf(s)
	}
	set, _ := w.period.Shifts(name)
	return set
}

// worths reads a number under each of some shifts. A later one replaces an earlier, and the other shifts have 0.
func (w *reader) worths(v value) []int64 {
	worths := make([]int64, w.period.NumShiftTypes()+1)
	v.afford(len(worths))
	for _, p := range v.given() {
		worth := p.integer()
		for s := range w.exactly(p.key).All() {
			worths[s] = worth
		}
	}
	return worths
}
