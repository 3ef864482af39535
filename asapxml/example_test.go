package asapxml_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/elkroster/elkroster/asapxml"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

func ExampleRead() {
	inst, err := asapxml.Read(strings.NewReader(`<SchedulingPeriod ID="tiny">
		<StartDate>2027-03-01</StartDate><EndDate>2027-03-03</EndDate>
		<ShiftTypes><Shift ID="D"><StartTime>07:00</StartTime><EndTime>15:00</EndTime></Shift></ShiftTypes>
		<Contracts><Contract ID="part"><MinTot shift="D" value="2" weight="10"/></Contract></Contracts>
		<Employees><Employee ID="A"><ContractID>part</ContractID></Employee></Employees>
	</SchedulingPeriod>`))
	if err != nil {
		log.Fatal(err)
	}
	obj, _ := constraint.New(inst.Period, inst.Rules...)
	score, _ := obj.Score(roster.New(inst.Period))
	fmt.Println(inst.ID, "is in schema", inst.Schema, "and its empty roster costs", score)
	// Output: tiny is in schema 3.0 and its empty roster costs 20
}
