package experiment

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
)

// ReadBestKnown reads best known penalties from a table with tabs, semicolons or commas. Each line has
// an instance's name and then its penalty, which may be empty. A first line without a number is a
// header, and if it has a column best_known, that one is read. An error about the input is a
// *roster.ParseError.
func ReadBestKnown(r io.Reader) (map[string]int64, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, err
	}
	table := csv.NewReader(strings.NewReader(text))
	table.Comma, table.Comment, table.FieldsPerRecord, table.LazyQuotes = separator(text), '#', -1, true
	known, column := map[string]int64{}, 1
	for first := true; ; first = false {
		fields, err := table.Read()
		if errors.Is(err, io.EOF) && len(known) > 0 {
			return known, nil
		} else if err != nil {
			return nil, textfile.Errorf(0, "there is no line with an instance's name and its penalty")
		}
		for i := range fields {
			fields[i] = strings.TrimSpace(fields[i])
		}
		line, _ := table.FieldPos(0)
		if len(fields) < 2 && fields[0] != "" {
			return nil, textfile.Errorf(line, "%s has no penalty beside it", textfile.Quote(fields[0]))
		}
		if column >= len(fields) || fields[column] == "" {
			continue
		}
		penalty, err := textfile.Amount(fields[column], 0)
		earlier, repeated := known[fields[0]]
		switch {
		case err != nil && first && strings.IndexAny(fields[column], "+-0123456789") != 0:
			column = max(1, slices.IndexFunc(fields, func(name string) bool { return strings.EqualFold(name, "best_known") }))
		case err != nil:
			return nil, textfile.Errorf(line, "the penalty of %s: %w", textfile.Quote(fields[0]), err)
		case repeated && earlier != penalty:
			return nil, textfile.Errorf(line, "%s is listed with both %d and %d", textfile.Quote(fields[0]), earlier, penalty)
		default:
			known[fields[0]] = penalty
		}
	}
}

// separator goes by the first line that is not empty or a comment.
func separator(text string) rune {
	for line := range strings.Lines(text) {
		for _, sign := range "\t;," {
			if line[0] != '#' && strings.ContainsRune(line, sign) {
				return sign
			}
		}
	}
	return ','
}
