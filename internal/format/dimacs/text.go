package dimacs

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	endOfInput = -1
	ctrlZ      = 0x1a // ends a file under DOS
	escape     = 0x1b
)

// wideEncoding returns the encoding of a text that is UTF-16 or UTF-32, or else nil. Without a byte-order mark it goes
// by the zeros in the first characters.
func wideEncoding(head []byte) encoding.Encoding {
	var shape [4]byte
	for i := range min(len(head), len(shape)) {
		shape[i] = "0x"[min(head[i], 1)]
	}
	switch zeros := string(shape[:]); {
	case zeros == "x000" || bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case zeros == "000x" || bytes.HasPrefix(head, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case zeros == "x0x0" || bytes.HasPrefix(head, []byte("\xff\xfe")):
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case zeros == "0x0x" || bytes.HasPrefix(head, []byte("\xfe\xff")):
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	default:
		return nil
	}
}

// decodeRune returns the first character of a text, with what word processors make of blanks, line ends and minus signs
// turned back into ASCII. A byte that is not UTF-8 counts as Windows-1252.
func decodeRune(text []byte) (r rune, size int) {
	if r, size = utf8.DecodeRune(text); r == utf8.RuneError && size == 1 {
		r = charmap.Windows1252.DecodeByte(text[0])
	}
	switch {
	case r < utf8.RuneSelf:
		return r, size
	case r == '\u0085' || r == '\u2028' || r == '\u2029':
		return '\n', size
	case r == '\u2212' || unicode.Is(unicode.Pd, r):
		return '-', size
	case unicode.Is(unicode.Zs, r) || isInvisible(r):
		return ' ', size
	default:
		return r, size
	}
}

// colourCodes returns the length of the codes with which a text starts, such as ESC [ 1 ; 32 m.
func colourCodes(text []byte) (size int) {
	for {
		rest, found := bytes.CutPrefix(text[size:], []byte{escape, '['})
		if rest = bytes.TrimLeft(rest, "0123456789;"); !found || len(rest) == 0 || rest[0] != 'm' && rest[0] != 'K' {
			return size
		}
		size = len(text) - len(rest) + 1
	}
}

// isInvisible knows the byte-order mark, zero-width blanks and joiners, and direction marks.
func isInvisible(r rune) bool {
	return r == '\ufeff' || r == '\u2060' || '\u200b' <= r && r <= '\u200f' || '\u202a' <= r && r <= '\u202e'
}

func isDigit(r rune) bool   { return '0' <= r && r <= '9' }
func isBlank(r rune) bool   { return r == ' ' || r == '\t' || r == '\v' || r == '\f' }
func isComment(r rune) bool { return r == 'c' || r == 'C' }
func endsInput(r rune) bool { return r == endOfInput || r == ctrlZ }
func endsLine(r rune) bool  { return r == '\n' || r == '\r' || endsInput(r) }
func endsWord(r rune) bool  { return isBlank(r) || endsLine(r) }

func startsNumber(r rune) bool { return isDigit(r) || r == '-' || r == '+' }

// isBinary reports whether the bytes hold a control character that no text has.
func isBinary(data []byte) bool {
	return bytes.ContainsFunc(data, func(r rune) bool { return r < '\a' })
}
