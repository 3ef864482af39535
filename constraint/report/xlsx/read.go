// Package xlsx writes a report as a workbook, and reads rosters from workbooks.
//
// Importing it also lets [report.ReadSheet], [report.ReadEarlier] and the ward file's sheets be workbooks. No other
// package imports it, so a program that only solves does not link its module.
package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// Limits on a workbook, unpacked. Elements outside the cells and their texts, such as styles, take far more memory.
const (
	mostBytes    = 32 << 20
	mostElements = 1_000_000
	mostOthers   = 200_000
	// A spreadsheet may save a format for all of a sheet's million rows.
	mostRows               = 10 << 20
	mostParts, mostReading = 1000, 4 * mostElements
)

func init() { textfile.OpenWorkbook = open }

// Read is [report.ReadSheet], for a workbook too. It reads the sheet that is named Roster, or else the only visible one
// that is a roster, or else all as one. A workbook has at most 32 MiB and a million XML elements when unpacked.
func Read(r io.Reader, p *roster.Period) (found *roster.Roster, notices []string, err error) {
	return report.ReadSheet(r, p)
}

func open(data []byte) (tabs []textfile.Tab, err error) {
	defer func() {
		if recover() != nil {
			err = errors.New("it is damaged")
		}
		if err != nil {
			tabs, err = nil, textfile.Errorf(0, "cannot read the workbook: %w", err)
		}
	}()
	var size census
	if err := size.take(data); err != nil {
		return nil, err
	}
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: mostBytes, UnzipXMLSizeLimit: mostBytes})
	if err != nil {
		return nil, err
	}
	defer func() { _ = book.Close() }() // it was only read
	if len(book.GetSheetList())*max(size.largestPart, mostParts) > mostReading {
		return nil, errors.New("it has too many sheets for their size")
	}
	return (&tabReader{book: book}).tabs()
}

// census is what a workbook's parts hold. It bounds the time and the memory that reading them takes.
type census struct {
	elements, others, largestPart int
	// A row may repeat the longest shared text in each of its cells.
	longestText, longestRow int64
	hasSheet                bool
}

func (c *census) take(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return err
	}
	var unpacked uint64
	for _, part := range archive.File {
		if unpacked += min(part.UncompressedSize64, mostBytes+1); unpacked > mostBytes || len(archive.File) > mostParts {
			return fmt.Errorf("unpacked, it passes the limit of %d MiB or of %d parts", mostBytes>>20, mostParts)
		}
	}
	for _, part := range archive.File {
		if err := c.count(part); err != nil {
			return err
		}
	}
	if !c.hasSheet {
		return errors.New("it has no sheet of xlsx; save it as xlsx or CSV")
	}
	return nil
}

func (c *census) count(part *zip.File) error {
	content, err := part.Open()
	if err != nil {
		return err
	}
	decoder, before := xml.NewDecoder(content), c.elements
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	var textStart, inRow int64
	for {
		token, err := decoder.RawToken()
		if err != nil {
			c.largestPart = max(c.largestPart, c.elements-before)
			if errors.Is(err, io.EOF) || !strings.HasSuffix(part.Name, ".xml") && c.elements == before { // or a picture
				return nil
			}
			return fmt.Errorf("%s: %w", textfile.Quote(part.Name), err)
		}
		if end, isEnd := token.(xml.EndElement); isEnd && end.Name.Local == "si" {
			c.longestText, textStart = max(c.longestText, decoder.InputOffset()-textStart), decoder.InputOffset()
		}
		if start, isStart := token.(xml.StartElement); isStart {
			inRow = c.note(start, inRow)
		}
		if c.elements > mostElements || c.others > mostOthers || c.longestText*c.longestRow > mostBytes {
			return fmt.Errorf("it passes the limit of %d XML elements, of %d outside the cells, or of %d MiB of text", mostElements, mostOthers, mostBytes>>20)
		}
	}
}

// note returns the cells of the present row so far.
func (c *census) note(element xml.StartElement, inRow int64) int64 {
	const attributesPerElement = 8
	c.elements += 1 + len(element.Attr)/attributesPerElement
	switch element.Name.Local {
	case "row":
		c.hasSheet, inRow = true, 0
	case "c":
		inRow++
	case "v", "f", "is", "si", "t":
	default:
		c.others++
	}
	c.longestRow = max(c.longestRow, inRow)
	return inRow
}

type tabReader struct {
	book              *excelize.File
	rows, cells, text int
	// isFrom1904 says that days are counted as early Macs did.
	isFrom1904 bool
}

func (r *tabReader) tabs() (tabs []textfile.Tab, err error) {
	properties, err := r.book.GetWorkbookProps()
	r.isFrom1904 = properties.Date1904 != nil && *properties.Date1904
	for _, name := range r.book.GetSheetList() {
		if isVisible, _ := r.book.GetSheetVisible(name); !isVisible || err != nil {
			continue
		}
		var tab textfile.Tab
		if tab, err = r.tab(name); tab.Rows != nil {
			tabs = append(tabs, tab)
		}
	}
	if err == nil && tabs == nil {
		err = errors.New("it is empty")
	}
	return tabs, err
}

func (r *tabReader) tab(name string) (tab textfile.Tab, err error) {
	rows, err := r.book.Rows(name)
	if err != nil {
		return tab, err
	}
	tab.Name = name
	var width, height int
	for ; rows.Next(); height++ {
		if r.rows++; r.rows > mostRows {
			return tab, fmt.Errorf("sheet %q: the workbook passes the limit of %d rows", name, mostRows)
		}
		row, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return tab, fmt.Errorf("sheet %q, row %d: %w", name, height+1, err)
		}
		for i := range row {
			row[i], r.text = r.from1900(row[i]), r.text+len(row[i])
		}
		if width = max(width, len(row)); r.text > mostBytes || len(row) > 0 && r.cells+(height+1)*width > textfile.MaxCells {
			return tab, fmt.Errorf("sheet %q, row %d: it passes the limit of %d cells, or of %d MiB of text", name, height+1, textfile.MaxCells, mostBytes>>20)
		}
		if len(row) > 0 {
			tab.Rows = append(append(tab.Rows, make([][]string, height-len(tab.Rows))...), row)
		}
	}
	r.cells += len(tab.Rows) * width
	return tab, rows.Close()
}

// from1900 takes a number for a date if it is one of this century.
func (r *tabReader) from1900(cell string) string {
	const first, last, difference = 35064, 71588, 1462
	if !r.isFrom1904 {
		return cell
	}
	if n, err := strconv.Atoi(cell); err == nil && n >= first && n <= last {
		return strconv.Itoa(n + difference)
	}
	return cell
}
