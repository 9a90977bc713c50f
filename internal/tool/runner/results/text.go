package results

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Printable returns s, as a quoted Go string if it could break a line or steer a terminal.
func Printable(s string) string {
	if !utf8.ValidString(s) || strings.ContainsFunc(s, func(r rune) bool { return !unicode.IsPrint(r) }) {
		return strconv.Quote(s)
	}
	return s
}

// protect keeps a cell on one line, so that a row is whole exactly if its line is, and puts an apostrophe before
// text that a spreadsheet would run as a formula.
func protect(s string) string {
	if quoted := Printable(s); quoted != s {
		return "'" + quoted
	}
	if s != strings.TrimSpace(s) { // a reader takes such blanks for layout
		return "'" + strconv.Quote(s)
	}
	if s != "" && strings.ContainsAny(s[:1], "=+-@'") {
		return "'" + s
	}
	return s
}

func unprotect(cell string) string {
	s, marked := strings.CutPrefix(cell, "'")
	if marked && strings.HasPrefix(s, `"`) {
		if unquoted, err := strconv.Unquote(s); err == nil {
			return unquoted
		}
	}
	return s
}
