// Package shape compiles the language of patterns: days in a row, with alternatives and repeats.
//
//	pattern  = sequence { "|" sequence }
//	sequence = { item [ "{" least [ "," [ most ] ] "}" ] }
//	item     = [ "!" ] name | "same" | "other" | "(" pattern ")"
//
// The parser makes Thompson's automaton of it, and the subset construction makes that deterministic.
package shape

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/elkroster/elkroster/roster"
)

const (
	// A pattern has at most mostBytes, and mostNodes with its repeats written out.
	mostBytes, mostNodes = 1000, 2000
	// mostRepeats is the highest number in braces.
	mostRepeats = 366
	endless     = -1
)

var errTooLarge = errors.New("the pattern is too large")

// comparison is how a day's shift type stands to the latest that a match has had.
type comparison uint8

const (
	whichever comparison = iota
	same
	other
)

// node takes a day that has one of its values, and goes on to the first of next. If it is free, it takes no day and
// goes on to each.
type node struct {
	values roster.ShiftSet
	comparison
	isFree bool
	next   []int
}

// piece adds its nodes before one, and returns its first.
type piece func(next int) int

var (
	token   = regexp.MustCompile(`"[^"]*"|\{[^{}]*\}|[()|!]|[^\s(){}|!"]+|\S`)
	repeats = regexp.MustCompile(`^\{\s*(\d{1,4})\s*(,?)\s*(\d{0,4})\s*\}$`)
)

type parser struct {
	period *roster.Period
	tokens []string
	// nodes begins with the one at which a match is complete.
	nodes    []node
	compares bool
	work     int
	err      error
}

func parse(p *roster.Period, text string) (r *parser, first int, err error) {
	if len(text) > mostBytes {
		return nil, 0, fmt.Errorf("%w: it has more than %d characters", errTooLarge, mostBytes)
	}
	r = &parser{period: p, tokens: token.FindAllString(text, -1), nodes: []node{{}}}
	whole := r.alternatives()
	if len(r.tokens) > 0 {
		r.fail("%q is out of place", r.tokens[0])
	}
	if r.err == nil {
		first = whole(0)
	}
	return r, first, r.err
}

func (r *parser) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
	r.tokens = nil
}

func (r *parser) peek() string {
	if len(r.tokens) == 0 {
		return ""
	}
	return r.tokens[0]
}

func (r *parser) take() string {
	next := r.peek()
	r.tokens = r.tokens[min(1, len(r.tokens)):]
	return next
}

// goesOn counts a step of writing the pattern out.
func (r *parser) goesOn() bool {
	if r.work++; len(r.nodes) > mostNodes || r.work > 10*mostNodes {
		r.fail("%w: written out, it has more than %d days and branches", errTooLarge, mostNodes)
	}
	return r.err == nil
}

func (r *parser) add(n node) int {
	r.nodes = append(r.nodes, n)
	return len(r.nodes) - 1
}

func (r *parser) alternatives() piece {
	ways := []piece{r.sequence()}
	for r.peek() == "|" {
		r.take()
		ways = append(ways, r.sequence())
	}
	if len(ways) == 1 {
		return ways[0]
	}
	return func(next int) int {
		fork := node{isFree: true}
		for _, way := range ways {
			fork.next = append(fork.next, way(next))
		}
		return r.add(fork)
	}
}

func (r *parser) sequence() piece {
	var items []piece
	for r.peek() != "" && r.peek() != "|" && r.peek() != ")" {
		items = append(items, r.repeated(r.item()))
	}
	if len(items) == 0 {
		r.fail("the pattern, or one of its alternatives, is empty")
	}
	return func(next int) int {
		for i := len(items) - 1; i >= 0 && r.goesOn(); i-- {
			next = items[i](next)
		}
		return next
	}
}

func (r *parser) item() piece {
	var day node
	switch word := r.take(); word {
	case "(":
		inner := r.alternatives()
		if r.take() != ")" {
			r.fail("a bracket is not closed")
		}
		return inner
	case "!":
		day = r.day(r.take())
		if day.values = r.period.Everything().Without(day.values); day.comparison != whichever {
			r.fail("! goes only before a shift or a group")
		}
	default:
		day = r.day(word)
	}
	return func(next int) int {
		day.next = []int{next}
		return r.add(day)
	}
}

// day gives a word of the language its meaning unless a shift or a group has that name.
func (r *parser) day(word string) node {
	if word == "" || len(word) == 1 && strings.ContainsAny(word, `(){}|!"`) || word[0] == '{' {
		r.fail("a shift is missing before %q", word+strings.Join(r.tokens, " "))
		return node{}
	}
	set, err := r.period.Shifts(strings.Trim(word, `"`))
	compared := map[string]comparison{"same": same, "other": other}[word]
	switch {
	case err == nil:
	case strings.EqualFold(word, "off"):
		set = roster.SetOf(roster.Off)
	case compared != whichever:
		r.compares = true
		return node{values: r.period.Working(), comparison: compared}
	default:
		r.fail("%w", err)
	}
	return node{values: set}
}

func (r *parser) repeated(once piece) piece {
	if !strings.HasPrefix(r.peek(), "{") {
		return once
	}
	least, most := r.bounds(r.take())
	return func(next int) int {
		first := next
		if most == endless {
			first = r.add(node{isFree: true})
			again := once(first)
			r.nodes[first].next = []int{again, next}
		}
		for i := least; i < most && r.goesOn(); i++ {
			first = r.add(node{isFree: true, next: []int{once(first), next}})
		}
		for i := 0; i < least && r.goesOn(); i++ {
			first = once(first)
		}
		return first
	}
}

func (r *parser) bounds(braces string) (least, most int) {
	parts := repeats.FindStringSubmatch(braces)
	if parts == nil || parts[2] == "" && parts[3] != "" {
		r.fail("%s is not a repeat such as {2}, {2,} or {0,3}", braces)
		return 0, 0
	}
	least, _ = strconv.Atoi(parts[1])
	switch most, _ = strconv.Atoi(parts[3]); {
	case parts[2] == "":
		most = least
	case parts[3] == "":
		most = endless
	}
	if max(least, most) > mostRepeats || most != endless && most < least {
		r.fail("the repeat %s falls, or is above %d", braces, mostRepeats)
	}
	return least, most
}
