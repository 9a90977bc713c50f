package results

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// Table is the content of a results file.
type Table struct {
	Name   string
	Header []string
	Rows   []Row
	Cut    bool // the last line was incomplete, and is left out
}

// Parse reads a results file by the names of its columns, and passes over those that it does not know.
func Parse(data []byte, name string) (Table, error) {
	data = bytes.TrimPrefix(data, []byte("\ufeff")) // spreadsheets save with a byte-order mark
	in, t := csv.NewReader(bytes.NewReader(data)), Table{Name: name}
	var err error
	if t.Header, err = in.Read(); err != nil {
		return t, fmt.Errorf("%s:1: no CSV header; this is not a results file", name)
	}
	for _, c := range columns {
		if c.required && !slices.Contains(t.Header, c.name) {
			return t, fmt.Errorf("%s:1: no column %q; this is not a results file", name, c.name)
		}
	}
	for {
		start := in.InputOffset()
		row, err := readRow(in, t.Header)
		switch {
		case err == nil:
			t.Rows = append(t.Rows, row)
		case errors.Is(err, io.EOF):
			return t, nil
		case !bytes.Contains(data[start:], newline):
			t.Cut = true
			return t, nil
		default:
			return t, fmt.Errorf("%s:%d: %w", name, 1+bytes.Count(data[:start], newline), err)
		}
	}
}

var newline = []byte("\n")

func readRow(in *csv.Reader, header []string) (row Row, err error) {
	record, err := in.Read()
	if syntax, ok := errors.AsType[*csv.ParseError](err); ok {
		return row, syntax.Err
	} else if err != nil {
		return row, err
	}
	for _, c := range columns {
		i := slices.Index(header, c.name)
		if i < 0 || record[i] == "" && !c.required {
			continue
		}
		if err := c.cell(&row).parse(record[i]); err != nil {
			return row, fmt.Errorf("%s %q %w", c.name, record[i], err)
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
	line, _, _ := bytes.Cut(data, newline)
	_, err := Parse(line, "")
	return err == nil
}
