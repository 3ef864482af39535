package xmltree_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/asapxml/internal/xmltree"
	"github.com/elkroster/elkroster/internal/testing/must"
)

const document = `<Ward>
  <Shift ID="N"><Start>21:30</Start><Staff> 3 </Staff></Shift>
  <Shift ID="D"><Start>25:61</Start><Staff>-1</Staff></Shift>
  <Note>unread</Note>
</Ward>`

func parse(text string) *xmltree.Node { return must.Get(xmltree.Parse(strings.NewReader(text))) }

func TestValuesAreReadFromElementsAndAttributes(t *testing.T) {
	root := parse(document)
	night := root.All("Shift")[0]
	got := fmt.Sprint(night.Need("@ID").Text(), " ", night.Need("Start").Clock(), " ", night.Need("Staff").Int(), " ", night.Child("Absent").Bool(true))
	if want := fmt.Sprint("N ", 21*time.Hour+30*time.Minute, " 3 true"); got != want || root.Err() != nil {
		t.Errorf("got %q and %v, want %q", got, root.Err(), want)
	}
}

func TestTheFirstFaultNamesItsNodeAndLine(t *testing.T) {
	for want, read := range map[string]func(root *xmltree.Node){
		"3: <Start>": func(root *xmltree.Node) { root.All("Shift")[1].Need("Start").Clock() },
		"3: <Staff>": func(root *xmltree.Node) { root.All("Shift")[1].Need("Staff").Int() },
		"3: <Shift>": func(root *xmltree.Node) { root.Child("Shift") },
		"4: <Note>":  func(root *xmltree.Node) { root.Skip("Shift") },
	} {
		root := parse(document)
		read(root)
		root.RefuseUnread()
		if !strings.Contains(fmt.Sprint(root.Err()), want) {
			t.Errorf("got %v, want %q", root.Err(), want)
		}
	}
}

func TestTheItemsOfAListInJSONAreChildren(t *testing.T) {
	root := must.Get(xmltree.ParseJSON("{\"days\": [{\"n\": 1},\n{\"n\": 2}]}", "week"))
	var got [][2]int64
	for _, day := range root.All("days") {
		got = append(got, [2]int64{day.Need("n").Int(), int64(day.Line())})
	}
	if diff := cmp.Diff([][2]int64{{1, 1}, {2, 2}}, got); diff != "" {
		t.Errorf("numbers and lines (-want +got):\n%s", diff)
	}
}

func TestBrokenDocumentsAreRefused(t *testing.T) {
	for _, text := range []string{"", "<a><b></a>", "<a>", strings.Repeat("<a>", 100_000)} {
		if _, err := xmltree.Parse(strings.NewReader(text)); err == nil {
			t.Errorf("%.20q was read", text)
		}
	}
}
