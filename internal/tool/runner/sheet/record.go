package sheet

import (
	"errors"
	"slices"
	"strings"
	"unicode"
)

// Record is a row. Blanks around a cell count only inside its quotes.
type Record struct {
	Cells []string
	Err   error // why it cannot be read
	Open  bool  // it is the last line and has no line end, so it may be cut

	line int
}

func (r Record) cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

func (r Record) emptyFrom(i int) bool {
	return i >= len(r.Cells) || !slices.ContainsFunc(r.Cells[i:], func(cell string) bool { return cell != "" })
}

// scanner splits a text as RFC 4180 says, but allows blanks around a quoted cell, and quotes within a bare one.
// encoding/csv cannot do the first if tabs are the separator, nor the second without losing sight of an open quote.
type scanner struct {
	text, separator string
	line            int
}

func (s *scanner) next() Record {
	r, start := Record{line: s.line}, s.text
	for more := true; more && r.Err == nil; s.text, more = strings.CutPrefix(s.text, s.separator) {
		var cell string
		cell, r.Err = s.cell()
		r.Cells = append(r.Cells, cell)
	}
	s.text = strings.TrimPrefix(s.text, "\n")
	lines := strings.Count(start[:len(start)-len(s.text)], "\n")
	s.line, r.Open = s.line+lines, lines == 0 && s.text == ""
	return r
}

func (s *scanner) cell() (string, error) {
	isBlank := func(r rune) bool { return unicode.IsSpace(r) && r != '\n' && string(r) != s.separator }
	var quoted []string // the parts between doubled quotes
	for s.text = strings.TrimLeftFunc(s.text, isBlank); strings.HasPrefix(s.text, `"`); {
		part, rest, closed := strings.Cut(s.text[1:], `"`)
		if quoted, s.text = append(quoted, part), rest; !closed {
			return "", errors.New("a quotation is not closed")
		}
	}
	end := strings.IndexAny(s.text, s.separator+"\n")
	if end < 0 {
		end = len(s.text)
	}
	bare := strings.TrimSpace(s.text[:end])
	if s.text = s.text[end:]; quoted != nil && bare != "" {
		return "", errors.New("text follows a closing quote")
	}
	return strings.Join(quoted, `"`) + bare, nil
}
