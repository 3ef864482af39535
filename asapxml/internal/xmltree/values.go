package xmltree

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/elkroster/elkroster/internal/textfile"
)

// Text returns the node's text without surrounding space.
func (n *Node) Text() string {
	if n == nil {
		return ""
	}
	n.textSeen = true
	return n.text
}

func (n *Node) number(parse func(string, int) (int64, error), places int) int64 {
	if n == nil {
		return 0
	}
	value, err := parse(n.Text(), places)
	if err != nil {
		n.Fail("%w", err)
	}
	return value
}

// Int returns a whole number that is not negative.
func (n *Node) Int() int64 { return n.Amount(0) }

// Amount returns a number that is not negative, times 10^places.
func (n *Node) Amount(places int) int64 { return n.number(textfile.Amount, places) }

// Decimal returns a number of either sign, times 10^places.
func (n *Node) Decimal(places int) int64 { return n.number(textfile.Decimal, places) }

// Bool returns a truth value, or absent for a nil node.
func (n *Node) Bool(absent bool) bool {
	if n == nil {
		return absent
	}
	return n.Choice("false", "0", "true", "1") >= 2
}

// Choice returns which of the words the node holds, in any letter case. An
// absent node holds the first.
func (n *Node) Choice(words ...string) int {
	for i, word := range words {
		if strings.EqualFold(n.Text(), word) {
			return i
		}
	}
	n.Fail("%s is not one of %s", textfile.Quote(n.Text()), strings.Join(words, ", "))
	return 0
}

// Weekday returns the weekday that the node names in English.
func (n *Node) Weekday() time.Weekday {
	return time.Weekday(n.Choice("Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"))
}

// XML Schema lets a date or a time name its zone, which changes nothing here.
const zone = `(?:Z|[+-]\d\d:\d\d)?$`

var (
	dateForm  = regexp.MustCompile(`^(\d{4}-\d\d?-\d\d?)(?:[T ]00:00(?::00(?:\.0+)?)?)?` + zone)
	clockForm = regexp.MustCompile(`^(\d\d?):([0-5]?\d)(?::[0-5]?\d(?:\.\d+)?)?` + zone)
)

// Date returns a date written as YYYY-MM-DD.
func (n *Node) Date() time.Time {
	if match := dateForm.FindStringSubmatch(n.Text()); match != nil {
		if date, err := time.Parse("2006-1-2", match[1]); err == nil {
			return date
		}
	}
	n.Fail("%s is not a date of the form YYYY-MM-DD", textfile.Quote(n.Text()))
	return time.Time{}
}

// Clock returns a time of day in whole minutes. 24:00 is midnight.
func (n *Node) Clock() time.Duration {
	if match := clockForm.FindStringSubmatch(n.Text()); match != nil {
		hours, _ := strconv.Atoi(match[1])
		minutes, _ := strconv.Atoi(match[2])
		if minutes += 60 * hours; minutes <= 24*60 {
			return time.Duration(minutes%(24*60)) * time.Minute
		}
	}
	n.Fail("%s is not a time of the form HH:MM or HH:MM:SS", textfile.Quote(n.Text()))
	return 0
}
