package plaintext_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/elkroster/elkroster/asapxml/plaintext"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

func ExampleRead() {
	inst, err := plaintext.Read(strings.NewReader(`SECTION_HORIZON
2
SECTION_SHIFTS
D,480,
SECTION_STAFF
A,D=2,960,0,5,1,1,1
SECTION_DAYS_OFF
SECTION_SHIFT_ON_REQUESTS
SECTION_SHIFT_OFF_REQUESTS
SECTION_COVER
0,D,1,100,1
1,D,1,100,1
`))
	if err != nil {
		log.Fatal(err)
	}
	obj, _ := constraint.New(inst.Period, inst.Rules...)
	fmt.Println(obj.Score(roster.New(inst.Period)))
	// Output: 200 <nil>
}
