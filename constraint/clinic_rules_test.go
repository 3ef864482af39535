package constraint_test

import (
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

func checkClinic(t *testing.T, property func(*rapid.T, clinic)) {
	t.Helper()
	rapid.Check(t, func(t *rapid.T) {
		for range 3 {
			property(t, drawClinic(t))
		}
	})
}

func TestLeaveIsPaidButIsNotWork(t *testing.T) {
	checkClinic(t, func(t *rapid.T, w clinic) {
		n, day := rapid.IntRange(1, 3).Draw(t, "n"), rapid.IntRange(0, w.spec.Days-1).Draw(t, "day")
		isOff := func(e, day int) bool { return w.cells[e][day] == "-" }
		back := func(e, day int, holds func(e, day int) bool) (length int) {
			for holds(e, day-length) {
				length++
			}
			return length
		}
		w.require(t, c.MaxCover(0), w.sum(0, func(e, day int) int { return oneIf(w.works(e, day)) }))
		w.require(t, c.MaxShifts(0, "AL"), w.sum(0, func(e, day int) int { return oneIf(w.cells[e][day] == "AL") }))
		w.require(t, c.MaxConsecutive(n), w.sum(0, func(e, day int) int { return oneIf(back(e, day, w.works) > n) }))
		w.require(t, c.MaxConsecutive(n, "-"), w.sum(0, func(e, day int) int { return oneIf(back(e, day, isOff) > n) }))
		w.require(t, c.MinConsecutive(n, "-"), w.sum(0, func(e, day int) int {
			length := back(e, day-1, isOff)
			return max(0, n-length) * oneIf(length > 0 && w.works(e, day) && w.works(e, day-1-length))
		}))
		w.require(t, c.DaysOffAfter(n, "N"), w.sum(0, func(e, day int) int {
			length := back(e, day-1, func(e, day int) bool { return isOff(e, day) || w.cells[e][day] == "AL" })
			return max(0, n-length) * oneIf(w.works(e, day) && w.cells[e][day-1-length] == "N" && (length > 0 || w.cells[e][day] != "N"))
		}))
		w.require(t, c.MaxWeekends(0), w.sum(0, func(e, day int) int {
			weekday := w.date(day).Weekday()
			return oneIf(w.works(e, day) && (weekday == time.Saturday || weekday == time.Sunday && (day == 0 || !w.works(e, day-1))))
		}))
		w.require(t, c.CompleteWeekends(), w.sum(0, func(e, day int) int {
			return oneIf(w.date(day).Weekday() == time.Sunday && w.knows(e, day-1, day) && w.works(e, day) != w.works(e, day-1))
		}))
		w.require(t, c.RequestOff("0", w.date(day)), oneIf(w.works(0, day)))
		w.require(t, c.RequestOn("0", w.date(day), "-"), oneIf(w.works(0, day)))
		w.require(t, c.RequestOn("0", w.date(day)), oneIf(!w.works(0, day)))
		w.require(t, c.PerWindow("own", 1, func(w c.Window) int64 { return int64(oneIf(w.Works(0))) }), w.sum(0, func(e, day int) int { return oneIf(w.works(e, day)) }))
	})
}

func TestRolesCountOnceAndRowsSeeTheShift(t *testing.T) {
	checkClinic(t, func(t *rapid.T, w clinic) {
		leads := w.sum(0, func(e, day int) int { return oneIf(w.cells[e][day] == "E/lead") })
		w.require(t, c.MaxCover(0, "E/lead"), leads)
		w.require(t, c.MaxCover(0, "E").WithSkill("lead"), leads)
		w.require(t, c.MaxCover(0, "L").WithSkill("lead"), w.sum(0, func(e, day int) int { return oneIf(w.cells[e][day] == "L") }))
		w.require(t, c.MaxConsecutive(1, "E"), w.sum(0, func(e, day int) int { return oneIf(w.shift(e, day).ID == "E" && w.shift(e, day-1).ID == "E") }))
		w.require(t, c.SameShiftAllWeekend(), w.sum(0, func(e, day int) int {
			return oneIf(w.date(day).Weekday() == time.Sunday && w.works(e, day) && w.works(e, day-1) && w.shift(e, day).ID != w.shift(e, day-1).ID)
		}))
		if len(w.cells) > 1 {
			alike := func(e, day int) bool { return e == 0 && w.works(0, day) && w.shift(0, day).ID == w.shift(1, day).ID }
			w.require(t, c.Apart("0", "1"), w.sum(0, func(e, day int) int { return oneIf(alike(e, day)) }))
			w.require(t, c.Together("0", "1"), w.sum(0, func(e, day int) int { return oneIf(e == 0 && !alike(e, day) && (w.works(0, day) || w.works(1, day))) }))
		}
	})
}

func TestDatesSelectDays(t *testing.T) {
	checkClinic(t, func(t *rapid.T, w clinic) {
		days := rapid.SliceOfN(rapid.IntRange(-3, w.spec.Days+2), 0, 6).Draw(t, "dates")
		var dates []time.Time
		for _, day := range days {
			dates = append(dates, w.date(day))
		}
		w.require(t, c.MaxShifts(0).OnDates(dates[:len(days)/2]...).OnDates(dates[len(days)/2:]...),
			w.sum(0, func(e, day int) int { return oneIf(w.works(e, day) && slices.Contains(days, day)) }))
		w.require(t, c.MaxCover(0).On(time.Saturday, time.Sunday).ExceptDates(dates...),
			w.sum(0, func(e, day int) int {
				return oneIf(w.works(e, day) && w.date(day).Weekday()%6 == 0 && !slices.Contains(days, day))
			}))
		w.require(t, c.ForbidSequence("$", "$").OnDates(dates...),
			w.sum(0, func(e, day int) int {
				return oneIf(w.works(e, day-1) && w.works(e, day) && slices.Contains(days, day-1))
			}))
	})
}

func TestRollingLimitsChargeEachWindow(t *testing.T) {
	checkClinic(t, func(t *rapid.T, w clinic) {
		days, n := rapid.IntRange(1, 9).Draw(t, "window"), rapid.IntRange(0, 6).Draw(t, "n")
		limit := time.Duration(n) * 9 * time.Hour
		// What previous days alone have over a maximum is not charged again.
		totals := func(e, last int, worth func(e, day int) time.Duration) (before, after time.Duration) {
			for day := last - days + 1; day <= last; day++ {
				before, after = before+worth(e, day)*time.Duration(oneIf(day < 0)), after+worth(e, day)*time.Duration(oneIf(day >= 0))
			}
			return before, after
		}
		w.require(t, c.MaxHours(limit.Hours()).Rolling(days), w.sum(0, func(e, last int) int {
			before, after := totals(e, last, w.hours)
			return startedHours(min(before, limit) + after - limit)
		}))
		w.require(t, c.MinHours(limit.Hours()).Rolling(days), w.sum(0, func(e, last int) int {
			before, after := totals(e, last, w.hours)
			return startedHours(limit-before-after) * oneIf(w.knows(e, last-days+1, last))
		}))
		w.require(t, c.MaxShifts(n).Rolling(days), w.sum(0, func(e, last int) int {
			before, after := totals(e, last, func(e, day int) time.Duration { return time.Duration(oneIf(w.works(e, day))) })
			return max(0, min(int(before), n)+int(after)-n)
		}))
	})
}

func TestRestAndHoursAreReal(t *testing.T) {
	checkClinic(t, func(t *rapid.T, w clinic) {
		rest := time.Duration(rapid.SampledFrom([]int{0, 2, 9, 11, 16, 23, 24, 33, 40, 47}).Draw(t, "hours")) * time.Hour
		w.require(t, c.MinRest(rest), w.sum(0, func(e, day int) int {
			last := day - 1
			for w.knows(e, last, last) && !w.works(e, last) {
				last--
			}
			return oneIf(w.works(e, day) && w.works(e, last) && w.duty(e, day).from.Sub(w.duty(e, last).to) < rest)
		}))
		totals := make([]time.Duration, len(w.cells))
		w.sum(0, func(e, day int) int { totals[e] += w.hours(e, day); return 0 })
		w.require(t, c.MaxHours(0).For("0"), startedHours(totals[0]))
		w.require(t, c.FairHours(0), startedHours(slices.Max(totals)-slices.Min(totals)))
	})
}

// longestRest walks some days by the half hour.
func (w clinic) longestRest(e, first, last int) (longest time.Duration) {
	var duties []stint
	for day := first - 2; day <= last; day++ {
		duties = append(duties, w.duty(e, day))
	}
	var rest time.Duration
	for now, end := w.instant(first, 0), w.instant(last+1, 0); now.Before(end); now = now.Add(30 * time.Minute) {
		if rest += 30 * time.Minute; slices.ContainsFunc(duties, func(d stint) bool { return !now.Before(d.from) && now.Before(d.to) }) {
			rest = 0
		}
		longest = max(longest, rest)
	}
	return longest
}

func TestWeeklyRestLiesInItsWindow(t *testing.T) {
	checkClinic(t, func(t *rapid.T, w clinic) {
		rest, days := time.Duration(rapid.SampledFrom([]int{35, 24, 9, 16, 32, 33, 40, 47, 48}).Draw(t, "hours"))*time.Hour, rapid.IntRange(2, 9).Draw(t, "window")
		lacks := func(e, first, last int) bool { return w.knows(e, first, last) && w.longestRest(e, first, last) < rest }
		w.require(t, c.WeeklyRest(rest), w.sum(0, func(e, last int) int { return oneIf(w.date(last).Weekday() == time.Sunday && lacks(e, last-6, last)) }))
		w.require(t, c.WeeklyRest(rest).Rolling(days), w.sum(0, func(e, last int) int { return oneIf(lacks(e, last-days+1, last)) }))
	})
}

func TestWishesMeetEveryShiftThatOverlaps(t *testing.T) {
	checkClinic(t, func(t *rapid.T, w clinic) {
		from, to := drawInterval(t)
		day := rapid.IntRange(0, w.spec.Days-1).Draw(t, "day")
		to += time.Duration(rapid.IntRange(0, 2).Draw(t, "more days")) * 24 * time.Hour
		overlaps := func(e, other int) int { return oneIf(e == 0 && w.duty(e, other).shares(w.stint(day, from, to)) > 0) }
		w.require(t, c.RequestOff("0", w.date(day)).During(from, to), w.sum(0, overlaps))
		w.require(t, c.RequestOn("0", w.date(day)).During(from, to), oneIf(w.sum(-9, overlaps) == 0))
	})
}

func TestHoursAreCountedInsideClockTimes(t *testing.T) {
	checkClinic(t, func(t *rapid.T, w clinic) {
		from, to := drawInterval(t)
		limit := time.Duration(rapid.IntRange(0, 10).Draw(t, "hours")) * time.Hour
		totals := make([]time.Duration, len(w.cells))
		w.require(t, c.MaxHours(limit.Hours()).During(from, to).Rolling(1), w.sum(-1, func(e, day int) int {
			var before, after time.Duration
			for other := -9; other < w.spec.Days; other++ {
				if inside := w.duty(e, other).shares(w.stint(day, from, to)); other < 0 {
					before += inside
				} else {
					after += inside
				}
			}
			totals[e] += after + before*time.Duration(oneIf(day >= 0))
			return startedHours(min(before, limit) + after - limit)
		}))
		w.require(t, c.MinHours(1000).During(from, to).For("0"), startedHours(1000*time.Hour-totals[0]))
	})
}

// serving lists the days and shift types that are on duty at a moment.
func (w clinic) serving(day int, now time.Time) (cells [][2]int) {
	for other := day - 2; other <= day+1; other++ {
		for i, s := range clinicShifts {
			if duty := w.stint(other, s.Start, s.Start+s.Length); !s.Leave && !now.Before(duty.from) && now.Before(duty.to) {
				cells = append(cells, [2]int{other, i})
			}
		}
	}
	return cells
}

// shortfall gives whoever has an unknown day the benefit of the doubt.
func (w clinic) shortfall(n int, serving [][2]int) int {
	if !slices.ContainsFunc(serving, func(cell [2]int) bool { return cell[0] >= 0 && cell[0] < w.spec.Days }) {
		return 0
	}
	for e := range w.cells {
		n -= oneIf(slices.ContainsFunc(serving, func(cell [2]int) bool { return !w.knows(e, cell[0], cell[0]) }))
		for _, cell := range serving {
			n -= oneIf(w.shift(e, cell[0]).ID == clinicShifts[cell[1]].ID)
		}
	}
	return max(n, 0)
}

func TestCoverHoldsAtEveryMoment(t *testing.T) {
	checkClinic(t, func(t *rapid.T, w clinic) {
		from, to := drawInterval(t)
		n, want := rapid.IntRange(1, 4).Draw(t, "n"), 0
		for day := -1; day < w.spec.Days; day++ {
			var before [][2]int
			for part := w.stint(day, from, to); part.from.Before(part.to); part.from = part.from.Add(30 * time.Minute) {
				if serving := w.serving(day, part.from); !part.from.Before(w.instant(0, 0)) && !slices.Equal(serving, before) {
					want, before = want+w.shortfall(n, serving), serving
				}
			}
		}
		w.require(t, c.MinCover(n).During(from, to), want)
	})
}

func TestAnHourThatNoShiftServesIsShort(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w := drawClinic(t)
		w.require(t, c.MinCover(2, "E", "L").During(5*time.Hour, 6*time.Hour), 2*w.spec.Days)
		w.require(t, c.MinCover(1, "AL", roster.DayOff).During(0, 0), w.spec.Days)
	})
}
