package xlsx_test

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	_ "github.com/elkroster/elkroster/internal/testing/seeded"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/constraint/report/xlsx"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

func written(obj *constraint.Objective, r *roster.Roster) *bytes.Buffer {
	var data bytes.Buffer
	must.Do(xlsx.Write(&data, must.Get(report.New(obj, r))))
	return &data
}

func TestAWorkbookComesBackEqual(t *testing.T) {
	odd := []string{"=1+1", "007", "7", "1-2", "'a", "#1", "a, b", "<é>", "TRUE", "2027-03-01", "employee", "@x"}
	rapid.Check(t, func(t *rapid.T) {
		spec := rostertest.Period(rostertest.Shape{MaxDays: 10, Clinical: true, Free: true}).Draw(t, "period").Spec()
		ids, names := rapid.Permutation(odd).Draw(t, "ids"), rapid.Permutation(append(make([]string, 9), odd...)).Draw(t, "names")
		for e := range spec.Employees {
			spec.Employees[e].ID, spec.Employees[e].Name = ids[e], names[e]
		}
		spec.Shifts = append(spec.Shifts, roster.ShiftType{ID: ids[len(ids)-1]})
		p := must.Get(roster.NewPeriod(spec))
		r := rostertest.Roster(p).Draw(t, "roster")
		got, notices, err := xlsx.Read(written(constrainttest.Objective(p).Draw(t, "objective"), r), p)
		if !r.Equal(got) || notices != nil {
			t.Fatalf("got %v, %q, %v, want %v", got, notices, err, r)
		}
	})
}

func TestTheGridIsReadyToUse(t *testing.T) {
	spec := rostertest.FromRows(t, "D N").Period().Spec()
	spec.Employees[0].Name = "=2+2"
	r := roster.New(must.Get(roster.NewPeriod(spec)))
	must.Do(r.SetRow(0, "D N"))
	book := must.Get(excelize.OpenReader(written(must.Get(constraint.New(r.Period(), constraint.MinCover(2, "D"))), r)))
	if got := strings.Join(book.GetSheetList(), " "); got != "Roster Totals Cover Violations" {
		t.Errorf("the sheets are %s", got)
	}
	if panes := must.Get(book.GetPanes("Roster")); !panes.Freeze || panes.TopLeftCell != "C2" {
		t.Errorf("the panes are %v", panes)
	}
	if must.Get(book.GetCellFormula("Roster", "B2")) != "" || must.Get(book.GetCellValue("Roster", "B2")) != "=2+2" {
		t.Error("a name is not text")
	}
	if must.Get(book.GetCellStyle("Roster", "C2")) == must.Get(book.GetCellStyle("Roster", "D2")) {
		t.Error("two shifts look alike")
	}
	must.Do(book.SetCellStr("Roster", "D2", "Q"))
	if _, _, err := xlsx.Read(must.Get(book.WriteToBuffer()), r.Period()); err == nil || !strings.Contains(err.Error(), `line 2: sheet "Roster": employee`) {
		t.Errorf("got %v", err)
	}
}

func TestAPlannersOwnWorkbookIsRead(t *testing.T) {
	want := rostertest.FromRows(t, "D N", "- D")
	p := want.Period()
	for _, from1904 := range []bool{false, true} {
		book := excelize.NewFile()
		must.Do(book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
		must.Do(book.SetCellStr("Sheet1", "A1", "Notes"))
		must.Get(book.NewSheet("By shift"))
		for at, text := range map[string]string{"C3": "D", "D3": "N", "C4": p.Employee(0).ID, "C5": p.Employee(1).ID, "D5": p.Employee(0).ID} {
			must.Do(book.SetCellStr("By shift", at, text))
		}
		must.Do(book.SetCellValue("By shift", "B4", p.Date(0)))
		must.Do(book.SetCellValue("By shift", "B5", p.Date(1)))
		if got, _, err := xlsx.Read(must.Get(book.WriteToBuffer()), p); !want.Equal(got) {
			t.Errorf("got %v, %v", got, err)
		}
	}
}

// replaced returns a workbook with other parts.
func replaced(original []byte, parts map[string]string) io.Reader {
	var data bytes.Buffer
	out := zip.NewWriter(&data)
	for _, part := range must.Get(zip.NewReader(bytes.NewReader(original), int64(len(original)))).File {
		if text, differs := parts[part.Name]; differs {
			must.Get(io.WriteString(must.Get(out.Create(part.Name)), text))
		} else {
			must.Do(out.Copy(part))
		}
	}
	must.Do(out.Close())
	return &data
}

func TestAWorkbookPastALimitIsRefused(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads large files")
	}
	r := rostertest.FromRows(t, "D N")
	original := written(must.Get(constraint.New(r.Period())), r).Bytes()
	const grid, texts = "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml"
	rows := func(text string) string { return "<worksheet><sheetData>" + text + "</sheetData></worksheet>" }
	for want, parts := range map[string]map[string]string{
		"limit of 32 MiB":        {grid: strings.Repeat(" ", 33<<20)},
		"1000000 XML elements":   {grid: rows("<row>" + strings.Repeat("<c/>", 1_000_000) + "</row>")},
		"200000 outside":         {"xl/styles.xml": strings.Repeat("<xf/>", 200_000)},
		"32 MiB of text":         {texts: `<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><si><t>` + strings.Repeat("a", 1<<20) + "</t></si></sst>", grid: rows(strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 99))},
		"limit of 4000000 cells": {grid: rows(`<row r="9999"><c r="XFD9999"><v>1</v></c></row>`)},
		"syntax error":           {grid: "<worksheet><sheetData><row><c"},
	} {
		if _, _, err := xlsx.Read(replaced(original, parts), r.Period()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, _, err := xlsx.Read(bytes.NewReader(original[:len(original)/2]), r.Period()); err == nil {
		t.Error("half of a workbook was read")
	}
}
