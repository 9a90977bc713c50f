package results

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/autark-sat/autark/internal/tool/runner/sheet"
)

// Table is the content of a results file.
type Table struct {
	Name    string
	Rows    []Row
	Cut     bool // the last line was incomplete, and is left out
	Remarks int  // rows with neither a solver nor a result, such as totals or units, which are left out
}

// Parse reads a results file by the names of its columns, and passes over those that it does not know.
func Parse(data []byte, name string) (Table, error) {
	s, err := readSheet(data, name)
	if err != nil {
		return Table{}, err
	}
	return tableOf(s)
}

func readSheet(data []byte, name string) (*sheet.Sheet, error) {
	var required []string
	for _, c := range columns {
		if c.required {
			required = append(required, c.name)
		}
	}
	return sheet.Read(data, name, required...)
}

func tableOf(s *sheet.Sheet) (Table, error) {
	t, marks := Table{Name: s.Name}, &sheet.DecimalMarks{}
	for _, record := range s.Records {
		if isRemark(s, record) {
			t.Remarks++
			continue
		}
		row, err := readRow(s, record, marks)
		switch {
		case err == nil:
			t.Rows = append(t.Rows, row)
		case record.Open:
			t.Cut = true
		default:
			return t, s.Error(record, err)
		}
	}
	return t, nil
}

func isRemark(s *sheet.Sheet, record sheet.Record) bool {
	return record.Err == nil && len(record.Cells) >= s.Width() &&
		strings.TrimSpace(s.Cell(record, "solver")+s.Cell(record, "result")) == ""
}

func readRow(s *sheet.Sheet, record sheet.Record, marks *sheet.DecimalMarks) (row Row, err error) {
	if record.Err != nil {
		return row, record.Err
	} else if len(record.Cells) < s.Width() {
		return row, errors.New("wrong number of fields")
	}
	for _, c := range columns {
		text := s.Cell(record, c.name)
		if text == "" && !c.required {
			continue
		}
		cell, plain := c.cell(&row), text
		if !cell.verbatim {
			plain, err = marks.Plain(c.withoutUnit(norm.NFKC.String(text)), cell.whole)
		}
		if err == nil {
			err = cell.parse(plain)
		}
		if err != nil {
			return row, fmt.Errorf("%s %q %w", c.name, text, err)
		}
	}
	if row.Result.Solved() {
		row.Answer = ParseAnswer(string(row.Result))
	}
	return row, nil
}

func header() []string {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.name
	}
	return names
}

func headerLine() []byte { return []byte(strings.Join(header(), ",") + "\n") }

// appendRows appends a line for each row.
func appendRows(data []byte, rows ...Row) []byte {
	buffer := bytes.NewBuffer(data)
	out, record := csv.NewWriter(buffer), make([]string, len(columns))
	for _, row := range rows {
		for i, c := range columns {
			record[i] = c.cell(&row).format()
		}
		_ = out.Write(record) // a buffer does not fail
	}
	out.Flush()
	return buffer.Bytes()
}

// HasHeader reports whether data starts like a results file.
func HasHeader(data []byte) bool {
	_, err := readSheet(data, "")
	return err == nil
}
