package wardfile

import (
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
)

// unknown fails a word that is none of those allowed, and names the nearest.
func (v value) unknown(what string, allowed []string) { v.unknownWord(v.text(), what, allowed) }

func (v value) unknownWord(word, what string, allowed []string) {
	const longest = 100
	if v.err != nil {
		return
	}
	nearest, least := "", 0
	for _, other := range allowed {
		if d := distance(word[:min(len(word), longest)], other[:min(len(other), longest)]); nearest == "" || d < least {
			nearest, least = other, d
		}
	}
	if nearest == "" {
		v.fail("there is no %s %s", what, textfile.Quote(word))
	}
	v.fail("there is no %s %s; the nearest is %s", what, textfile.Quote(word), textfile.Quote(nearest))
}

// distance counts the letters to add, drop, change or swap with the next, whatever their case.
func distance(word, other string) int {
	a, b := []rune(strings.ToLower(word)), []rune(strings.ToLower(other))
	edits := make([][]int, len(a)+1)
	for i := range edits {
		edits[i] = make([]int, len(b)+1)
		for j := range edits[i] {
			switch {
			case i == 0 || j == 0:
				edits[i][j] = i + j
			case a[i-1] == b[j-1]:
				edits[i][j] = edits[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				edits[i][j] = 1 + min(edits[i-2][j-2], edits[i-1][j], edits[i][j-1])
			default:
				edits[i][j] = 1 + min(edits[i-1][j-1], edits[i-1][j], edits[i][j-1])
			}
		}
	}
	return edits[len(a)][len(b)]
}
