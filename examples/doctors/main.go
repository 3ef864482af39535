// Doctors solves a ward in which calls go on top of the day's posts.
package main

import (
	"context"
	_ "embed"
	"io"
	"log"
	"os"
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/constraint/wardfile"
	"github.com/elkroster/elkroster/elk"
)

//go:embed ward.yaml
var file string

func main() {
	if err := run(os.Stdout, elk.Options{}); err != nil {
		log.Fatal(err)
	}
}

func run(w io.Writer, opts elk.Options) error {
	ward, err := wardfile.Read(strings.NewReader(file))
	if err != nil {
		return err
	}
	obj, err := constraint.New(ward.Period, ward.Rules...)
	if err != nil {
		return err
	}
	res, err := elk.Solve(context.Background(), obj, opts)
	if err != nil {
		return err
	}
	rep, err := report.New(obj, res.Roster)
	if err != nil {
		return err
	}
	rep.Title, rep.Search = ward.Name, res.ForReport("auto")
	return rep.WriteText(w)
}
