package report_test

import (
	"fmt"
	"log"
	"os"
	"strings"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/roster"
)

func ExampleReadCSV() {
	period, _ := roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, time.March, 1), Days: 4,
		Shifts: []roster.ShiftType{{ID: "N"}}, Employees: []roster.Employee{{ID: "A"}, {ID: "B"}},
	})
	r, err := report.ReadCSV(strings.NewReader("employee;1.3.2027;2.3.2027;3.3.2027;4.3.2027\nB;;;N;N\nA;N;N;-;-\n"), period)
	if err != nil {
		log.Fatal(err)
	}
	_ = report.WriteCSV(os.Stdout, r)
	// Output:
	// employee,2027-03-01,2027-03-02,2027-03-03,2027-03-04
	// A,N,N,,
	// B,,,N,N
}

func ExampleNew() {
	period, _ := roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, time.March, 1), Days: 4,
		Shifts: []roster.ShiftType{{ID: "N"}}, Employees: []roster.Employee{{ID: "A"}, {ID: "B"}},
	})
	obj, _ := constraint.New(period, constraint.MinCover(1).Weight(5))
	rep, err := report.New(obj, roster.New(period))
	if err != nil {
		log.Fatal(err)
	}
	var page strings.Builder
	rep.Title = "Ward 4"
	_ = rep.WriteHTML(&page)
	fmt.Println(rep.Score(), strings.Contains(page.String(), "<h1>Ward 4</h1>"))
	// Output: 20 true
}
