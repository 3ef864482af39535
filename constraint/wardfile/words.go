package wardfile

import (
	"slices"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/textfile"
)

type rule = constraint.Rule

// call is an entry, and the value of the key that names its constructor.
type call struct {
	*reader
	head   value
	fields fields
	// holders are those of the contract that the entry stands in, if any.
	holders []string
}

func (c call) shifts() []string { return c.shiftNames(c.fields.get("shifts")) }

// constructor is one of package constraint. Its first argument is the value of its own key.
type constructor struct {
	arguments []string
	make      func(call) []rule
	isSwitch  bool
}

func single(build func(call) rule, arguments ...string) constructor {
	return constructor{arguments: arguments, make: func(c call) []rule { return []rule{build(c)} }}
}

func ofShifts(build func(int, ...string) rule) constructor {
	return single(func(c call) rule { return build(c.head.whole(), c.shifts()...) }, "shifts")
}

func ofNumber(build func(int) rule) constructor {
	return single(func(c call) rule { return build(c.head.whole()) })
}

func ofHours(build func(float64) rule) constructor {
	return single(func(c call) rule { return c.narrowed(build(c.head.hours())) }, "shifts")
}

// narrowed gives a rule on hours the entry's shifts.
func (c call) narrowed(r rule) rule {
	if shifts := c.shifts(); len(shifts) > 0 {
		return r.Shifts(shifts[0], shifts[1:]...)
	}
	return r
}

func ofPattern(build func(int, string) rule) constructor {
	return single(func(c call) rule { return build(c.head.whole(), c.fields.need("pattern").text()) }, "pattern")
}

func ofPenalties(build func(int64, ...string) rule) constructor {
	return single(func(c call) rule { return build(c.head.wholeUpTo(cost.MaxNumber), c.fields.get("under").texts()...) }, "under")
}

func ofDuration(build func(time.Duration) rule) constructor {
	return single(func(c call) rule { return build(c.head.duration()) })
}

// switched makes no rule if its key is false.
func switched(inner constructor) constructor {
	return constructor{arguments: inner.arguments, isSwitch: true, make: func(c call) []rule {
		if rules := inner.make(c); c.head.isBlank() || c.head.flag() {
			return rules
		}
		return nil
	}}
}

func ofNothing(build func() rule) constructor {
	return switched(single(func(call) rule { return build() }))
}

func ofColleagues(build func(string, string, ...string) rule) constructor {
	return constructor{make: func(c call) []rule {
		ids := c.staff(c.head)
		if len(ids) < 2 {
			c.head.fail("it needs two or more employees")
			return nil
		}
		return []rule{build(ids[0], ids[1], ids[2:]...)}
	}}
}

func request(isOn bool, build func(string, time.Time, ...string) rule) constructor {
	return constructor{arguments: []string{"dates", "shifts"}, make: func(c call) (rules []rule) {
		staff, dates, shifts := c.staff(c.head), c.datesInside(c.fields.need("dates")), c.shifts()
		if len(staff) == 0 || len(dates) == 0 {
			c.head.warn("it applies to nobody or to no day of the period")
		}
		for i := 0; i < len(staff)*len(dates) && c.head.afford(itemsPerRule+len(shifts)); i++ {
			rules = append(rules, build(staff[i/len(dates)], dates[i%len(dates)], shifts...))
		}
		c.warnOfRequests(isOn, staff, dates)
		return rules
	}}
}

func mentored(c call) (rules []rule) {
	mentors := c.staff(c.fields.need("mentors"))
	if len(mentors) == 0 {
		c.fields.get("mentors").fail("they are nobody")
	}
	for _, newcomer := range c.staff(c.head) {
		if c.head.afford(len(mentors)) {
			rules = append(rules, constraint.Mentored(newcomer, mentors[0], mentors[1:]...))
		}
	}
	return rules
}

func runLengths(c call) (rules []rule) {
	var lengths []int
	for _, item := range c.head.some() {
		lengths = append(lengths, item.whole())
	}
	if shifts := c.shiftNames(c.fields.need("shifts")); len(shifts) == 1 {
		return []rule{constraint.RunLengths(shifts[0], lengths...)}
	}
	c.fields.get("shifts").fail("it takes one shift or group")
	return nil
}

func forbidSequence(c call) rule {
	if slices.ContainsFunc(c.head.sequence(), value.isNull) {
		c.head.fail(`a day is null; write off for a day off, or "*" for anything`)
	}
	return constraint.ForbidSequence(c.shiftNames(c.head)...)
}

var constructors = map[string]constructor{
	"minCover": ofShifts(constraint.MinCover), "maxCover": ofShifts(constraint.MaxCover), "exactCover": ofShifts(constraint.ExactCover),
	"minShifts": ofShifts(constraint.MinShifts), "maxShifts": ofShifts(constraint.MaxShifts),
	"minHours": ofHours(constraint.MinHours), "maxHours": ofHours(constraint.MaxHours),
	"minConsecutive": ofShifts(constraint.MinConsecutive), "maxConsecutive": ofShifts(constraint.MaxConsecutive),
	"runLengths":     {arguments: []string{"shifts"}, make: runLengths},
	"forbidSequence": single(forbidSequence),
	"daysOffAfter":   ofShifts(constraint.DaysOffAfter),
	"minRest":        ofDuration(constraint.MinRest), "weeklyRest": ofDuration(constraint.WeeklyRest),

	"maxWeekends": ofNumber(constraint.MaxWeekends), "maxConsecutiveWeekends": ofNumber(constraint.MaxConsecutiveWeekends),
	"maxWeekendsIn":    single(func(c call) rule { return constraint.MaxWeekendsIn(c.head.whole(), c.fields.need("weeks").whole()) }, "weeks"),
	"completeWeekends": ofNothing(constraint.CompleteWeekends), "sameShiftAllWeekend": ofNothing(constraint.SameShiftAllWeekend),
	"noNightBeforeFreeWeekend": switched(single(func(c call) rule { return constraint.NoNightBeforeFreeWeekend(c.shifts()...) }, "shifts")),

	"skilledShifts": ofNothing(constraint.SkilledShifts), "avoidSecondarySkills": ofNothing(constraint.AvoidSecondarySkills),
	"requestOff": request(false, constraint.RequestOff), "requestOn": request(true, constraint.RequestOn),
	"keepCloseTo": single(func(c call) rule { return constraint.KeepCloseTo(c.earlierRoster(c.head)) }),

	"fairShares": ofShifts(constraint.FairShares), "nearFairShare": ofShifts(constraint.NearFairShare),
	"fairHours": ofHours(constraint.FairHours), "nearFairHours": ofHours(constraint.NearFairHours),
	"together": ofColleagues(constraint.Together), "apart": ofColleagues(constraint.Apart), "mentored": {arguments: []string{"mentors"}, make: mentored},

	"fairWeekends": ofNumber(constraint.FairWeekends), "nearFairWeekends": ofNumber(constraint.NearFairWeekends),

	"restAfter":     single(func(c call) rule { return constraint.RestAfter(c.head.duration(), c.shifts()...) }, "shifts"),
	"minBreak":      ofDuration(constraint.MinBreak),
	"forbidPattern": single(func(c call) rule { return constraint.ForbidPattern(c.head.text()) }),
	"minMatches":    ofPattern(constraint.MinMatches), "maxMatches": ofPattern(constraint.MaxMatches),

	"pay":        single(func(c call) rule { return c.narrowed(constraint.Pay(c.head.number(textfile.MaxNumber))) }, "shifts"),
	"maxPenalty": ofPenalties(constraint.MaxPenalty), "worstPenalty": ofPenalties(constraint.WorstPenalty),

	"terms": single(terms),
}

// modifier is a method of a rule.
type modifier struct {
	key   string
	apply func(call, rule, value) rule
}

func flagged(key string, method func(rule) rule) modifier {
	return modifier{key, func(_ call, r rule, v value) rule {
		if v.flag() {
			return method(r)
		}
		return r
	}}
}

// listed is for a method that takes one item or more.
func listed[T any](key string, method func(rule, T, ...T) rule, read func(*reader, value) []T) modifier {
	return modifier{key, func(c call, r rule, v value) rule {
		if items := read(c.reader, v); len(items) > 0 {
			return method(r, items[0], items[1:]...)
		}
		return r
	}}
}

var modifiers = []modifier{
	{"weight", func(_ call, r rule, v value) rule { return r.Weight(v.wholeUpTo(cost.MaxNumber)) }},
	{"scaled", func(_ call, r rule, v value) rule { return r.Scaled(v.number(cost.MaxNumber)) }},
	flagged("hard", rule.Hard), flagged("quadratic", rule.Quadratic), flagged("constant", rule.Constant),
	listed("for", rule.For, (*reader).staff), listed("withSkill", rule.WithSkill, (*reader).skillNames),
	{"between", func(_ call, r rule, v value) rule { return r.Between(v.dateRange()) }},
	listed("on", rule.On, func(_ *reader, v value) []time.Weekday { return v.weekdays() }),
	{"onDates", func(_ call, r rule, v value) rule { return r.OnDates(v.dates()...) }},
	{"exceptDates", func(_ call, r rule, v value) rule { return r.ExceptDates(v.dates()...) }},
	{"during", func(_ call, r rule, v value) rule { return r.During(v.interval()) }},
	{"rolling", func(_ call, r rule, v value) rule { return r.Rolling(v.whole()) }},
	flagged("perWeek", rule.PerWeek), flagged("inTotal", rule.InTotal),
	{"weekend", func(_ call, r rule, v value) rule { return r.Weekend(v.weekdayRange()) }},
	personal("share", rule.Share, value.whole), personal("carried", rule.Carried, value.signedHours),
	listed("except", rule.Except, (*reader).staff), listed("ignoring", rule.Ignoring, (*reader).shiftNames),
	flagged("perMonth", rule.PerMonth), flagged("proRata", rule.ProRata), flagged("lessLeave", rule.LessLeave),
	flagged("percent", rule.Percent), flagged("balanced", rule.Balanced), flagged("uncharged", rule.Uncharged),
	{"perDays", perDays}, {"from", from}, {"points", points}, {"pointsOn", pointsOn}, {"outside", outside},
	{"priority", func(_ call, r rule, v value) rule { return r.Priority(v.whole()) }},
	{"named", func(_ call, r rule, v value) rule { return r.Named(v.text()) }},
}
