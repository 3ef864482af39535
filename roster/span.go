package roster

// Span is a stretch of consecutive days, both ends included. It is empty if
// Last is before First.
type Span struct{ First, Last int }

// Span returns all the days of the period.
func (p *Period) Span() Span { return Span{0, p.NumDays() - 1} }

// Len returns the number of days in the span.
func (s Span) Len() int { return max(0, s.Last-s.First+1) }

// Has reports whether day lies in the span.
func (s Span) Has(day int) bool { return s.First <= day && day <= s.Last }

// Intersect returns the days that lie in both spans.
func (s Span) Intersect(t Span) Span { return Span{max(s.First, t.First), min(s.Last, t.Last)} }

// Days lists the days of the span.
func (s Span) Days() []int {
	days := make([]int, s.Len())
	for i := range days {
		days[i] = s.First + i
	}
	return days
}
