// Package roster models a ward and its rosters.
//
// A [Period] is what is fixed before planning starts: the dates, the shift
// types, the employees and the cells that are pinned or restricted. It is made
// from a [Spec] by [NewPeriod], never changes, and may be shared between
// goroutines. A [Roster] is a grid over a period that gives each employee one
// [Shift], or [Off], on each day.
//
// Employees and days are numbered from 0. A shift belongs wholly to the day on
// which it starts. Methods that take such a number panic when it is out of
// range, as indexing a slice does.
package roster
