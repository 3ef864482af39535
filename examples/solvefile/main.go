// Solvefile solves an instance of any format: go run ./examples/solvefile ORTEC01.ros
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/elkroster/elkroster/asapxml/instance"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
)

func main() {
	if err := run(os.Stdout, os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(w io.Writer, args []string) error {
	if len(args) != 1 {
		return errors.New("usage: solvefile INSTANCE")
	}
	inst, err := instance.Open(args[0])
	if err != nil {
		return err
	}
	obj, err := constraint.New(inst.Period, inst.Rules...)
	if err != nil {
		return err
	}
	res, err := elk.Solve(context.Background(), obj, elk.Options{})
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "%vpenalty %v, lower bound %d, stop: %s\n", res.Roster, res.Score, res.LowerBound, res.Stop)
	return nil
}
