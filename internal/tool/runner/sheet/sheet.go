// Package sheet reads a table with a header, as spreadsheets and editors save it.
package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/autark-sat/autark/internal/format/dimacs"
)

// Sheet is the content of a file. Empty rows and repeats of the header are left out.
type Sheet struct {
	Name    string
	Records []Record

	header []string // in lower case, with underscores between words
	titled bool     // there is text above the header
}

const (
	separators = ",;\t|"
	// The header is looked for among so many lines, since a title or the details of an export may stand above it.
	mostTitleLines = 20
)

// Read finds the header, and with it the separator, by the columns that it must have. The data may be compressed.
func Read(data []byte, name string, required ...string) (*Sheet, error) {
	in := dimacs.Decompress(bytes.NewReader(data), nil)
	defer func() { _ = in.Close() }()
	data, err := io.ReadAll(in)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(dimacs.DecodeText(data))
	text = strings.TrimSuffix(strings.TrimSuffix(text, "```\n"), "```") // the start of a fence passes for a title
	s := &Sheet{Name: name}
	rows, err := s.findHeader(text, required)
	if err != nil {
		return nil, err
	}
	for rows.text != "" {
		record := rows.next()
		if record.Err == nil && (record.emptyFrom(0) || slices.Equal(columnNames(record), s.header)) {
			continue
		}
		if record.Err == nil && !record.emptyFrom(len(s.header)) {
			record.Err = errors.New("more fields than the header has")
		}
		s.Records = append(s.Records, record)
	}
	return s, nil
}

// findHeader returns a scanner for what follows the header. Its error is about the line that comes closest to one.
func (s *Sheet) findHeader(text string, required []string) (rows scanner, err error) {
	err = fmt.Errorf("%s:1: no header with the columns %s", s.Name, strings.Join(required, ", "))
	candidates, fewest := separators, len(required)
	for line := 1; line <= mostTitleLines && text != ""; line++ {
		for _, separator := range candidates {
			rows = scanner{text: text, separator: string(separator), line: line}
			s.header = columnNames(rows.next())
			missing := slices.DeleteFunc(slices.Clone(required), func(name string) bool { return s.Column(name) >= 0 })
			if len(missing) == 0 {
				return rows, nil
			} else if len(missing) < fewest {
				fewest, err = len(missing), fmt.Errorf("%s:%d: no column %q", s.Name, line, missing[0])
			}
		}
		var above string
		above, text, _ = strings.Cut(text, "\n")
		if announced, found := strings.CutPrefix(strings.ToLower(strings.Trim(above, `"`)), "sep="); found {
			candidates = announced + separators
		} else if strings.Trim(above, ` "`+candidates) != "" {
			s.titled = true
		}
	}
	return rows, err
}

func columnNames(header Record) []string {
	names := make([]string, len(header.Cells))
	for i, cell := range header.Cells {
		words := strings.FieldsFunc(cell, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		names[i] = strings.ToLower(strings.Join(words, "_"))
	}
	return names
}

// Column returns the place of a column, or -1.
func (s *Sheet) Column(name string) int { return slices.Index(s.header, name) }

// Width returns the number of columns up to the last that has a name.
func (s *Sheet) Width() int {
	width := len(s.header)
	for width > 0 && s.header[width-1] == "" {
		width--
	}
	return width
}

// Cell returns what a record has in a column, which is nothing if either lacks it.
func (s *Sheet) Cell(r Record, column string) string { return r.cell(s.Column(column)) }

// Beyond describes something that the sheet holds outside the given columns, or returns "".
func (s *Sheet) Beyond(columns []string) string {
	if s.titled {
		return "the text above the header"
	}
	for i, name := range s.header {
		switch {
		case name == "" && slices.ContainsFunc(s.Records, func(r Record) bool { return r.cell(i) != "" }):
			return fmt.Sprintf("column %d", i+1)
		case name != "" && (!slices.Contains(columns, name) || s.Column(name) < i):
			return fmt.Sprintf("the column %q", name)
		}
	}
	return ""
}

// Error puts the file and the line of a record before a cause.
func (s *Sheet) Error(r Record, cause error) error {
	return fmt.Errorf("%s:%d: %w", s.Name, r.line, cause)
}
