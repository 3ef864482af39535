package main

import (
	"flag"
	"fmt"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/files"
	"github.com/elkroster/elkroster/roster"
)

// past is the flags that say what has already happened.
type past struct {
	after  []string
	before *time.Time
}

func (p *past) register(flags *flag.FlagSet) {
	flags.Func("after", "go on from this `ROSTER` of an earlier period; may be repeated", func(path string) error {
		p.after = append(p.after, path)
		return nil
	})
	flags.Func("pin-before", "take the roster's cells before this `DATE` for fact", func(text string) error {
		date, err := parseDate(text)
		p.before = &date
		return err
	})
}

// pin gives the instance the past of a roster.
func (p *past) pin(inst *files.Instance, r *roster.Roster) (err error) {
	if p.before == nil {
		return nil
	}
	if day, _ := inst.Period.Day(*p.before); day < 0 || day > inst.Period.NumDays() {
		return fmt.Errorf("-pin-before: %s is outside the period", p.before.Format(time.DateOnly))
	}
	if inst.Period.Cycle() == roster.Once {
		inst.Rules = append(inst.Rules, constraint.PastBefore(*p.before))
	}
	inst.Period, err = inst.Period.WithPins(r.PinsBefore(*p.before)...)
	return err
}
