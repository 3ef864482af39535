package wardfile_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/wardfile"
	"github.com/elkroster/elkroster/roster"
)

func ExampleRead() {
	ward, err := wardfile.Read(strings.NewReader(`
version: 1
start: 2027-03-01
days: 7
shifts: [{id: D, start: 08:00, length: 8h}]
employees: [A, B]
rules: [{minCover: 1, on: Mon..Fri, weight: 10}]`))
	if err != nil {
		log.Fatal(err)
	}
	obj, err := constraint.New(ward.Period, append(ward.Rules, constraint.MinShifts(1))...)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(obj.Score(roster.New(ward.Period)))
	// Output: 52 <nil>
}
