package xlsx

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/xuri/excelize/v2"
)

// tab is a sheet whose first row, and so many columns, stay in view and are printed on each page.
type tab struct {
	name, footer string
	frozen       int
	// isByDay says that the other columns are days.
	isByDay bool
	rows    [][]cell
}

// cell is text, unless it has a number.
type cell struct {
	text   string
	number *float64
	look
}

type look struct {
	fill                                                    string
	isBold, isWhite, isLeft, isHeading, isMarked, isNumeric bool
}

// book keeps every error, so that writing can go straight on.
type book struct {
	*excelize.File
	styles map[look]int
	err    error
}

func (b *book) note(err error) { b.err = cmp.Or(b.err, err) }

func render(w io.Writer, title string, tabs ...tab) error {
	b := &book{File: excelize.NewFile(), styles: map[look]int{}}
	b.note(b.SetDocProps(&excelize.DocProperties{Title: title, Creator: "elkroster"}))
	b.note(b.SetSheetName(b.GetSheetName(0), tabs[0].name))
	for _, t := range tabs {
		_, err := b.NewSheet(t.name)
		b.note(err)
		b.fill(t)
		b.setUpPages(t, title, b.fitColumns(t))
	}
	if b.err == nil {
		b.note(b.Write(w))
	}
	return errors.Join(b.err, b.Close())
}

func place(row, column int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, row+1) // a period is far smaller than a sheet
	return name
}

func columnName(column int) string { return strings.TrimSuffix(place(0, column), "1") }

func (b *book) fill(t tab) {
	for row, cells := range t.rows {
		for column, c := range cells {
			at := place(row, column)
			if c.isNumeric = c.number != nil; c.isNumeric {
				b.note(b.SetCellFloat(t.name, at, *c.number, -1, 64))
			} else if c.text != "" {
				b.note(b.SetCellStr(t.name, at, c.text))
			}
			b.note(b.SetCellStyle(t.name, at, at, b.style(c.look)))
		}
	}
	const headingHeight = 54
	b.note(b.SetRowHeight(t.name, 1, headingHeight))
	pane := "bottomRight"
	if t.frozen == 0 {
		pane = "bottomLeft"
	}
	b.note(b.SetPanes(t.name, &excelize.Panes{Freeze: true, XSplit: t.frozen, YSplit: 1, TopLeftCell: place(1, t.frozen), ActivePane: pane}))
}

func (b *book) style(l look) int {
	const asText, thin, thick = 49, 1, 5
	if id, isKnown := b.styles[l]; isKnown {
		return id
	}
	s := &excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: 10, Bold: l.isBold || l.isMarked},
		Alignment: &excelize.Alignment{Horizontal: "center", Vertical: "center", WrapText: l.isHeading},
	}
	edge := excelize.Border{Color: "c5cad3", Style: thin}
	if l.isMarked {
		edge = excelize.Border{Color: orange, Style: thick}
	}
	for _, edge.Type = range []string{"left", "right", "top", "bottom"} {
		s.Border = append(s.Border, edge)
	}
	if !l.isNumeric {
		s.NumFmt = asText // so that what is typed there stays as it is, too
	}
	if l.fill != "" {
		s.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{l.fill}}
	}
	if l.isWhite {
		s.Font.Color = "ffffff"
	}
	if l.isLeft {
		s.Alignment.Horizontal = "left"
	}
	id, err := b.NewStyle(s)
	b.note(err)
	b.styles[l] = id
	return id
}

// fitColumns makes all days alike, and returns the characters of all columns together.
func (b *book) fitColumns(t tab) (total float64) {
	const widestHeading, widest, margin = 16, 70, 1
	widths := make([]int, len(t.rows[0]))
	for row, cells := range t.rows {
		for column, c := range cells {
			if t.isByDay {
				column = min(column, t.frozen)
			}
			for line := range strings.Lines(c.text) {
				width := length(strings.TrimSpace(line))
				if row == 0 {
					width = min(width, widestHeading)
				}
				widths[column] = max(widths[column], width)
			}
		}
	}
	for column, width := range widths {
		if t.isByDay && column > t.frozen {
			width = widths[t.frozen]
		}
		fitted := float64(min(max(width, 4), widest) + margin)
		b.note(b.SetColWidth(t.name, columnName(column), columnName(column), fitted))
		total += fitted
	}
	return total
}

func (b *book) setUpPages(t tab, title string, width float64) {
	const a4, widestPage, margin = 9, 200, 0.4
	pages, repeated := 1, fmt.Sprintf("%s!$1:$1", t.name)
	if t.isByDay {
		pages = int(math.Ceil(width / widestPage))
		repeated = fmt.Sprintf("%s!$A:$%s,%s", t.name, columnName(t.frozen-1), repeated)
	}
	b.note(b.SetSheetProps(t.name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	b.note(b.SetPageLayout(t.name, &excelize.PageLayoutOptions{Size: new(a4), Orientation: new("landscape"), FitToWidth: &pages, FitToHeight: new(0)}))
	b.note(b.SetPageMargins(t.name, &excelize.PageLayoutMarginsOptions{
		Left: new(margin), Right: new(margin), Top: new(2 * margin), Bottom: new(2 * margin), Header: new(margin), Footer: new(margin),
	}))
	b.note(b.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: repeated, Scope: t.name}))
	b.note(b.SetHeaderFooter(t.name, &excelize.HeaderFooterOptions{OddHeader: "&L" + inMargin(title) + "&R&A, &P/&N", OddFooter: "&L" + inMargin(t.footer)}))
}

// inMargin keeps a text from being read as codes, and within the length that a margin may have.
func inMargin(text string) string {
	const longest = 115
	runes := []rune(text)
	return " " + strings.ReplaceAll(string(runes[:min(len(runes), longest)]), "&", "&&")
}
