// Package constraint states what makes a roster good, and scores rosters.
//
// A [Rule] comes from a constructor in a planner's words, and is adjusted by
// its methods:
//
//	constraint.MaxShifts(4, "N").Weight(100)
//	constraint.DaysOffAfter(2, "N").For("ann", "bo")
//	constraint.MinRest(11 * time.Hour).Hard()
//
// [New] compiles rules into an [Objective], which every solver takes. A roster's
// [Score] is its hard violation and its penalty; [Objective.Violations] says
// where they come from. A [State] scores changes to one roster, millions of
// times a second.
//
// # Naming shifts
//
// Where a constructor takes shifts, each is the ID of a shift type, in whatever role;
// one role of it, as in "E/senior"; the name of a group; or one of [roster.DayOff],
// [roster.AnyShift] and [roster.Anything]. Naming none means any shift, which leave is not.
//
// # Edges and overnight shifts
//
// A shift belongs wholly to the day on which it starts: Friday's night shift
// is not weekend work, and the day after it can be a day off. Only [MinRest],
// [WeeklyRest] and rules with [Rule.During] look at the clock. Days outside the period are unknown, and no rule charges
// for what it cannot see, until [PreviousDays] or [PreviousRoster] makes the
// days before it known. A breach that lies wholly in those days is not charged
// again.
//
// # Rules of your own
//
// [PerWindow] and [StateMachine] compile a function, so that it is searched, bounded
// and exported as a built-in rule is. [PerRow], [PerDay] and [PerRoster] take any
// function, which the bound leaves out. Every rule is in the end a list of [Term]
// values, and [FromTerms] takes those directly: a [Link] limits any weighted sum.
package constraint
