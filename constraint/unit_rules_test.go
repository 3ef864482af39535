package constraint_test

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

func checkUnit(t *testing.T, property func(t *rapid.T, u unit, n int)) {
	t.Helper()
	rapid.Check(t, func(t *rapid.T) { property(t, drawUnit(t), rapid.IntRange(1, 3).Draw(t, "n")) })
}

func TestRunsAndSequencesReadAcrossSeams(t *testing.T) {
	checkUnit(t, func(t *rapid.T, u unit, n int) {
		nights := u.has("N")
		u.require(t, u.sum(func(e, day int) int { return oneIf(u.back(e, day, u.works) > n) }), c.MaxConsecutive(n))
		u.require(t, u.sum(func(e, day int) int {
			length := u.back(e, day-1, u.has("P"))
			return max(0, n-length) * oneIf(length > 0 && !u.has("P")(e, day) && u.at(e, day-1-length) != "")
		}), c.MinConsecutive(n, "P"))
		u.require(t, u.sum(func(e, day int) int { return oneIf(nights(e, day-2) && u.at(e, day-1) == "-" && u.works(e, day)) }), c.ForbidSequence("N", "-", "$"))
		u.require(t, u.sum(func(e, day int) int {
			length := u.back(e, day, func(e, day int) bool { return nights(e, day) || u.at(e, day) == "S" })
			return oneIf(nights(e, day) && u.over(e, day+1-length, day, func(e, day int) int { return oneIf(nights(e, day)) }) > n)
		}), c.MaxConsecutive(n, "N").Ignoring("S"))
		u.require(t, u.sum(func(e, day int) int { return oneIf(u.at(e, day-n) != "" && u.works(e, day-n) && nights(e, day)) }),
			c.PerWindow("own", n+1, func(w c.Window) int64 { return int64(oneIf(w.Works(0) && w.Is(n, "N"))) }))
		u.require(t, u.sum(func(e, day int) int { return oneIf(u.back(e, day, u.works) > 2) }),
			c.StateMachine("own", 0, func(run int, today c.Cell) (int, int64) {
				works := oneIf(today.Period.Working().Has(today.Shift))
				return min(run+1, 2) * works, int64(oneIf(run == 2) * works)
			}))
		if u.isCycle() && u.sum(func(e, day int) int { return u.back(e, day, u.works) / 100 }) == 0 {
			excess := func(e, day int) int { return max(0, u.back(e, day, u.works)-n) * oneIf(!u.works(e, day+1)) }
			u.require(t, u.sum(func(e, day int) int { return excess(e, day) * excess(e, day) }), c.MaxConsecutive(n).Quadratic())
			u.require(t, u.sum(func(e, day int) int { return min(excess(e, day), 1) }), c.MaxConsecutive(n).Constant())
		}
	})
}

func TestRestIsBetweenDaysAndStandbyBreaksNone(t *testing.T) {
	checkUnit(t, func(t *rapid.T, u unit, n int) {
		rest := []int{11, 24, 47}[n-1]
		isRest := func(e, day int) bool { _, _, has := u.duty(e, day); return !has && u.at(e, day) != "" }
		isShort := func(e, day int) (last int, is bool) {
			last = day - 1 - u.back(e, day-1, isRest)
			from, _, works := u.duty(e, day)
			_, to, worked := u.duty(e, last)
			return last, works && worked && from-to < rest
		}
		u.require(t, u.sum(func(e, day int) int { _, is := isShort(e, day); return oneIf(is) }), c.MinRest(time.Duration(rest)*time.Hour))
		u.require(t, u.sum(func(e, day int) int {
			last, is := isShort(e, day)
			return oneIf(is && u.at(e, last) == "N" && (last < day-1 || u.at(e, day) != "N"))
		}), c.RestAfter(time.Duration(rest)*time.Hour, "N"))
		u.require(t, u.sum(func(e, day int) int { return oneIf(u.at(e, day) == "A/lead+P" && n > 2) }), c.MinBreak(time.Duration(n)*time.Hour))

		lacksRest := func(e, first, last int) bool {
			free, longest := 24*first, 0
			for day := first - 1; day <= last; day++ {
				if from, to, has := u.duty(e, day); has {
					longest, free = max(longest, from-free), max(free, to)
				}
			}
			return u.at(e, first) != "" && max(longest, 24*(last+1)-free) < rest+12
		}
		weekly := c.WeeklyRest(time.Duration(rest+12) * time.Hour)
		u.require(t, u.sum(func(e, day int) int {
			return oneIf(u.date(day+1).Weekday() == *u.spec.WeekStart && lacksRest(e, day-6, day))
		}), weekly)
		u.require(t, u.sum(func(e, day int) int { return oneIf(lacksRest(e, day-3, day)) }), weekly.Rolling(4))
	})
}

func TestWeekendsReadAcrossSeams(t *testing.T) {
	checkUnit(t, func(t *rapid.T, u unit, n int) {
		isWorked := func(e, sunday int) int { return oneIf(u.works(e, sunday) || u.works(e, sunday-1)) }
		onSundays := func(count func(e, day int) int) func(e, day int) int {
			return func(e, day int) int { return oneIf(u.date(day).Weekday() == time.Sunday) * count(e, day) }
		}
		if u.date(0).Weekday() != time.Sunday {
			var totals []int
			for e := range u.rows {
				totals = append(totals, int(math.Round(float64(u.over(e, 0, u.spec.Days-1, onSundays(isWorked)))/u.spec.Employees[e].FTE)))
			}
			u.require(t, slices.Max(totals)-slices.Min(totals), c.FairWeekends(0))
		}
		if !u.isCycle() {
			return
		}
		u.require(t, u.sum(onSundays(func(e, day int) int { return oneIf(u.works(e, day) != u.works(e, day-1)) })), c.CompleteWeekends())
		u.require(t, u.sum(onSundays(isWorked)), c.MaxWeekends(0))
		u.require(t, u.sum(onSundays(func(e, day int) int { return max(0, u.over(e, day-7*n, day, onSundays(isWorked))-1) })), c.MaxWeekendsIn(1, n+1))
		u.require(t, u.sum(onSundays(func(e, day int) int { return oneIf(u.over(e, day-7*n, day, onSundays(isWorked)) > n) })), c.MaxConsecutiveWeekends(n))
	})
}

func TestStretchesHaveTheirOwnTotals(t *testing.T) {
	checkUnit(t, func(t *rapid.T, u unit, n int) {
		worked, bound := u.hours("APNC"), 9*n
		// What previous days alone have over a maximum is not charged again.
		excess := func(e, first, last int) int {
			if u.isCycle() {
				return max(0, u.over(e, first, last, worked)-bound)
			}
			return max(0, min(u.over(e, first, -1, worked), bound)+u.over(e, max(first, 0), last, worked)-bound)
		}
		stretches := func(begins func(day int) bool) int {
			return u.sum(func(e, day int) int {
				first := day + 1 - u.back(e, day+1, func(_, other int) bool { return other > day || !begins(other) })
				return excess(e, first, day) * oneIf(begins(day+1) || day == u.spec.Days-1 && !u.isCycle())
			})
		}
		most := c.MaxHours(float64(bound)).Shifts("$")
		u.require(t, u.sum(func(e, day int) int { return excess(e, day-4*n+1, day) }), most.Rolling(4*n))
		u.require(t, stretches(func(day int) bool { return u.date(day).Weekday() == *u.spec.WeekStart }), most.PerWeek())
		u.require(t, stretches(func(day int) bool { return (day+70-n)%u.spec.Days == 0 }), most.PerDays(u.spec.Days, u.date(n+u.spec.Days)))
		if !u.isCycle() {
			u.require(t, stretches(func(day int) bool { return u.date(day).Day() == 1 }), most.PerMonth())
		}
	})
}

func TestCountsSeeEachPartAndEachContract(t *testing.T) {
	checkUnit(t, func(t *rapid.T, u unit, n int) {
		last := u.spec.Days - 1
		shifts := func(e, day int) int { return len(u.parts(e, day)) * oneIf(u.works(e, day)) }
		u.require(t, u.each(func(e int) int { return max(0, u.over(e, 0, last, shifts)-int(float64(3*n)*u.spec.Employees[e].FTE)) }), c.MaxShifts(3*n).ProRata())
		u.require(t, u.each(func(e int) int { return max(0, 60-u.over(e, 0, last, u.hours("APNCS"))+5*oneIf(e == 0)) }), c.MinHours(60).Carried(-5, "0"))
		u.require(t, u.sum(u.hours("PC")), c.MaxHours(0).Shifts("P", "C"))
		u.require(t, u.sum(func(e, day int) int { return (shifts(e, day) + oneIf(u.has("P")(e, day))) * (1 + 2*oneIf(day == n)) }),
			c.MaxShifts(0).Points(2, "P").PointsOn(3, u.date(n)))
		u.require(t, u.sum(func(e, day int) int { return oneIf(u.at(e, day) == "P+C") }), c.MaxShifts(0, "C+P"))
		u.require(t, u.sum(func(e, day int) int { return oneIf(e > 0 && u.has("P")(e, day)) }), c.MaxCover(0, "P").Except("0"))
		u.require(t, oneIf(u.has("C")(0, n)), c.RequestOff("0", u.date(n), "C"))
		u.require(t, u.sum(func(e, day int) int { return 3 * n * u.hours("APNCS")(e, day) * oneIf(e == 0) }), c.Pay(float64(3*n)).For("0"))
		u.require(t, u.sum(func(e, day int) int {
			staff := u.each(func(e int) int { return oneIf(u.works(e, day)) })
			return oneIf(e == 0) * max(0, int(math.Ceil(0.6*float64(staff)))-oneIf(u.works(0, day)))
		}), c.MinCover(60).For("0").Percent())
	})
}

func TestTheClockSeesEachPart(t *testing.T) {
	checkUnit(t, func(t *rapid.T, u unit, n int) {
		// hoursWhere counts those of a day's parts, by the day and hour on which they fall.
		hoursWhere := func(counts func(day, hour int) bool) func(e, day int) int {
			return func(e, day int) (hours int) {
				for _, part := range u.parts(e, day) {
					for hour := int(part.Start.Hours()); hour < int((part.Start + part.Length).Hours()); hour++ {
						hours += oneIf(counts(day+hour/24, hour%24))
					}
				}
				return hours
			}
		}
		u.require(t, u.sum(hoursWhere(func(day, hour int) bool {
			weekday := u.date(day).Weekday()
			return (hour < 7 || hour >= 18) && weekday == time.Monday || (hour < 9 || hour >= 12) && weekday != time.Monday
		})), c.MaxHours(0).Outside(9*time.Hour, 12*time.Hour).Outside(7*time.Hour, 18*time.Hour, time.Monday))
		u.require(t, 0, c.MaxCover(0).During(11*time.Hour, 13*time.Hour))
		if !u.isCycle() {
			return
		}
		u.require(t, u.sum(hoursWhere(func(_, hour int) bool { return hour >= 22 || hour < 8 })), c.MaxHours(0).During(22*time.Hour, 8*time.Hour))
		u.require(t, u.sum(func(e, day int) int {
			return max(0, u.over(e, day-1, day, hoursWhere(func(other, _ int) bool { return other == day }))-4*n)
		}), c.MaxHours(float64(4*n)).During(0, 0).Rolling(1))
		u.require(t, u.sum(func(e, day int) int {
			return oneIf(e == 0) * max(0, n-u.each(func(e int) int { return oneIf(strings.ContainsAny(u.at(e, day-1), "NC")) + oneIf(u.has("A")(e, day)) }))
		}), c.MinCover(n).During(7*time.Hour, 8*time.Hour))
		u.require(t, oneIf(strings.ContainsAny(u.at(0, -1), "NC")), c.RequestOff("0", u.date(0)).During(time.Hour, 2*time.Hour))
	})
}

func TestPatternsMatchAsRegularExpressionsDo(t *testing.T) {
	checkUnit(t, func(t *rapid.T, u unit, n int) {
		both := rapid.SampledFrom([][2]string{{"N -{1,2} (N | C)", "n-{1,2}[nc]"}, {"!$ N{2,}", "[-s]n{2,}"}, {"(N | S){2} off{0,1} C", "[ns]{2}-?c"}}).Draw(t, "pattern")
		letter := func(e, day int) string {
			for _, id := range []string{"N", "C", "S", "-"} {
				if u.has(id)(e, day) {
					return strings.ToLower(id)
				}
			}
			return map[bool]string{true: "w", false: "?"}[u.works(e, day)]
		}
		ending := regexp.MustCompile(both[1] + "$")
		u.require(t, u.sum(func(e, day int) int {
			var text string
			for other := day - 50; other <= day; other++ {
				text += letter(e, other)
			}
			return oneIf(ending.MatchString(text))
		}), c.ForbidPattern(both[0]))

		breaks := func(e int) int {
			return u.over(e, 0, u.spec.Days-1, func(e, day int) int { return oneIf(u.back(e, day, u.has("-")) == 2) })
		}
		u.require(t, u.each(func(e int) int { return max(0, n-breaks(e)) }), c.MinMatches(n, "off{2,}"))
		u.require(t, u.each(func(e int) int { return max(0, breaks(e)-n+1) }), c.MaxMatches(n-1, "-{2,}"))
		u.require(t, u.sum(func(e, day int) int {
			last := day - 1 - u.back(e, day-1, func(e, day int) bool { return !u.works(e, day) })
			isOneWeek := day-last <= int(u.date(day).Weekday()-*u.spec.WeekStart+7)%7
			return oneIf(u.works(e, day) && isOneWeek && u.at(e, last) != u.at(e, day))
		}), c.ForbidPattern("$ !${0,} other").PerWeek())
	})
}

func TestAPenaltyIsAQuantity(t *testing.T) {
	checkUnit(t, func(t *rapid.T, u unit, n int) {
		own := []c.Rule{c.MaxShifts(0, "N").Weight(3).Named("own"), c.MinHours(40).Weight(2).Named("own"), c.MaxCover(1).Weight(5).Named("cover")}
		for i := range own {
			own[i] = own[i].Uncharged()
		}
		var penalties []int
		for e := range u.rows {
			nights := u.over(e, 0, u.spec.Days-1, func(e, day int) int { return oneIf(u.has("N")(e, day)) })
			penalties = append(penalties, 3*nights+2*max(0, 40-u.over(e, 0, u.spec.Days-1, u.hours("APNCS")))+7*oneIf(e == 0))
		}
		cover := u.sum(func(e, day int) int {
			return oneIf(e == 0) * 5 * max(0, u.each(func(e int) int { return oneIf(u.works(e, day)) })-1)
		})
		with := func(rule c.Rule) []c.Rule { return append(slices.Clip(own), rule.Carried(7, "0")) }
		u.require(t, max(0, slices.Max(penalties)-n), with(c.WorstPenalty(int64(n), "own"))...)
		u.require(t, u.each(func(e int) int { return penalties[e] * penalties[e] }), with(c.MaxPenalty(0, "own").Quadratic())...)
		u.require(t, max(0, cover+u.each(func(e int) int { return penalties[e] })-9*n), with(c.MaxPenalty(int64(9*n), "own", "cover").InTotal())...)
	})
}

func TestAShareShrinksWithLeave(t *testing.T) {
	checkUnit(t, func(t *rapid.T, u unit, _ int) {
		var totals []int
		for e, employee := range u.spec.Employees {
			present := u.spec.Days
			for day := range u.spec.Days {
				if u.at(e, day) == "S" {
					present, u.spec.Pins = present-1, append(u.spec.Pins, roster.Pin{Employee: employee.ID, Date: u.date(day), Shift: "S"})
				}
			}
			if share := math.Round(100 * employee.FTE * (float64(present) / float64(u.spec.Days))); present > 0 {
				nights := u.over(e, 0, u.spec.Days-1, func(e, day int) int { return oneIf(u.has("N")(e, day)) })
				totals = append(totals, int(math.Round(100*float64(nights)/share)))
			}
		}
		if totals != nil {
			u.require(t, slices.Max(totals)-slices.Min(totals), c.FairShares(0, "N").LessLeave())
		}
	})
}

func TestSlipsInTheNewerRulesAreNamed(t *testing.T) {
	spec := roster.Spec{Start: roster.Date(2027, 3, 1), Days: 8, Shifts: unitShifts, Employees: []roster.Employee{{ID: "a"}, {ID: "b"}}, Cycle: roster.Rotating}
	p, _ := roster.NewPeriod(spec)
	for want, rule := range map[string]c.Rule{
		"no multiple": c.CompleteWeekends(), "has none": c.PreviousDays("a", "N"), "not closed": c.ForbidPattern("(N"), "no day at all": c.ForbidPattern("N{0,}"),
		"too large": c.ForbidPattern("N *{20} N"), "written out": c.ForbidPattern("((N{300}){300}){300}"), `group "X"`: c.MinMatches(1, "X"), "out of place": c.ForbidPattern("N )"),
		"not a repeat": c.ForbidPattern("N{a}"), `no soft rule is named "x"`: c.MaxPenalty(1, "x"), "reads several rows": c.WorstPenalty(0, "cover"),
		"whole period": c.MaxHours(1).Rolling(2).Carried(1, "a"), "cannot be uncharged": c.MaxHours(1).Hard().Uncharged(), "priority": c.MaxHours(1).Priority(-1),
	} {
		if _, err := c.New(p, c.MinCover(1).Named("cover"), rule); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", rule.Name(), err, want)
		}
	}
}
