// Weekly solves an instance of INRC-II one week at a time, as the competition did: weekly DATASET/n035w4_0_1-7-1-8
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/elkroster/elkroster/asapxml/inrc2"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/roster"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: weekly DATASET/INSTANCE")
	}
	score, err := run(os.Args[1], elk.Options{TimeLimit: 20 * time.Second, Workers: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("penalty", score)
}

// solveWeek sees only the weeks so far. The first seven days of its roster are final.
func solveWeek(history *inrc2.History, seen []*inrc2.Week, each elk.Options) (*roster.Roster, error) {
	ahead, err := inrc2.Ahead(history, seen...)
	if err != nil {
		return nil, err
	}
	obj, err := constraint.New(ahead.Period, ahead.Rules...)
	if err != nil {
		return nil, err
	}
	res, err := elk.SolveAhead(context.Background(), obj, 7, each)
	return res.Roster, err
}

func run(path string, each elk.Options) (score constraint.Score, err error) {
	inst, err := inrc2.ReadInstance(path)
	if err != nil {
		return score, err
	}
	whole, history := roster.New(inst.Period), inst.History
	for week := range inst.Weeks {
		r, err := solveWeek(history, inst.Weeks[:week+1], each)
		if err != nil {
			return score, err
		}
		for e := range inst.Period.NumEmployees() {
			copy(whole.Row(e)[7*week:], r.Row(e)[:7])
		}
		history = history.Next(r)
	}
	obj, err := constraint.New(inst.Period, inst.Rules...)
	if err != nil {
		return score, err
	}
	return obj.Score(whole)
}
