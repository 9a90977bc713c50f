package dimacs

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	lookAhead   = 512     // bytes; enough to tell what a line or a file is
	longestWord = 40      // bytes that a message quotes
	hugeNumber  = 1 << 59 // ten times this still fits
)

// scanner reads the words of a text through a buffer of fixed size, so lines may have any length.
type scanner struct {
	source io.Reader
	buf    []byte
	pos    int
	line   int   // counted from 1
	err    error // why the source gives no more
}

func newScanner(source io.Reader) *scanner {
	s := &scanner{source: source, buf: make([]byte, 0, chunkSize+lookAhead), line: 1}
	head := s.ahead(4)
	if wide := wideEncoding(head); wide != nil {
		s.source = wide.NewDecoder().Reader(io.MultiReader(bytes.NewReader(bytes.Clone(head)), source))
		s.buf, s.err = s.buf[:0], nil
	}
	return s
}

// ahead returns the unread bytes: at least n of them, unless the input ends first. n is at most lookAhead.
func (s *scanner) ahead(n int) []byte {
	for len(s.buf)-s.pos < n && s.err == nil {
		kept := copy(s.buf, s.buf[s.pos:])
		var read int
		read, s.err = s.source.Read(s.buf[kept:cap(s.buf)])
		s.buf, s.pos = s.buf[:kept+read], 0
	}
	return s.buf[s.pos:]
}

// failure returns nil unless the input broke off.
func (s *scanner) failure() error {
	if errors.Is(s.err, io.EOF) {
		return nil
	}
	return s.err
}

// runeAt returns the character that starts some bytes ahead.
func (s *scanner) runeAt(offset int) (r rune, size int) {
	rest := s.ahead(offset + 1)
	switch {
	case offset >= len(rest):
		return endOfInput, 0
	case rest[offset] == escape:
		return s.colourAt(offset)
	case rest[offset] < utf8.RuneSelf:
		return rune(rest[offset]), 1
	default:
		return decodeRune(s.ahead(offset + utf8.UTFMax)[offset:])
	}
}

// colourAt takes a terminal's colour codes for a blank at the end of a word. Elsewhere they might split a number, so
// it returns their size under the escape character.
func (s *scanner) colourAt(offset int) (r rune, size int) {
	rest := s.ahead(lookAhead)[offset:]
	size = colourCodes(rest[:min(len(rest), longestWord, max(0, lookAhead-utf8.UTFMax-offset))])
	switch {
	case size == 0:
		return escape, 1
	case size < len(rest) && endsWord(rune(rest[size])) || size == len(rest) && s.err != nil:
		return ' ', size
	default:
		return escape, size
	}
}

func (s *scanner) peek() rune {
	r, _ := s.runeAt(0)
	return r
}

// skipBlanks moves to the next word or the end of the line, and returns its first character.
func (s *scanner) skipBlanks() rune {
	for {
		r, size := s.runeAt(0)
		if !isBlank(r) && (r != escape || size == 1) {
			return r
		}
		s.pos += size
	}
}

// skipSpace moves to the next word, and returns its first character.
func (s *scanner) skipSpace() rune {
	if r, ok := s.plainLineBreak(); ok {
		return r
	}
	for {
		r := s.skipBlanks()
		if r != '\n' && r != '\r' {
			return r
		}
		_, size := s.runeAt(0)
		if s.pos += size; r == '\n' || s.peek() != '\n' {
			s.line++
		}
	}
}

// skipLine moves to the end of the line. It decodes nothing, since a comment may be in any encoding.
func (s *scanner) skipLine() {
	for rest := s.ahead(1); len(rest) > 0; rest = s.ahead(1) {
		for i, c := range rest {
			if c == '\n' || c == '\r' {
				s.pos += i
				return
			}
		}
		s.pos += len(rest)
	}
}

// restOfLine returns the start of what is left of the line, and consumes nothing.
func (s *scanner) restOfLine() []byte { return s.until(endsLine, lookAhead-2*utf8.UTFMax) }

// fields returns the words of restOfLine, decoded and in lower case.
func (s *scanner) fields() []string {
	var line strings.Builder
	for rest := s.restOfLine(); len(rest) > 0; {
		r, size := decodeRune(rest)
		line.WriteRune(unicode.ToLower(r))
		rest = rest[size:]
	}
	return strings.FieldsFunc(line.String(), isBlank)
}

// word returns the start of the next word, and consumes nothing.
func (s *scanner) word() []byte { return s.until(endsWord, longestWord) }

func (s *scanner) until(ends func(rune) bool, limit int) []byte {
	length := 0
	for r, size := s.runeAt(0); !ends(r) && length < limit; r, size = s.runeAt(length) {
		length += size
	}
	return s.buf[s.pos:][:length]
}

// accept consumes the next word of the line if it is the given one, in either case.
func (s *scanner) accept(word string) bool {
	s.skipBlanks()
	found := strings.EqualFold(string(s.word()), word)
	if found {
		s.pos += len(word)
	}
	return found
}

// number reads a signed number other than -0, whose magnitude is at most limit, itself below hugeNumber, and which is
// followed by a character that may end it. If there is a problem, it consumes nothing.
func (s *scanner) number(limit int64, ends func(rune) bool) (n int64, problem numberProblem) {
	sign, start := s.runeAt(0)
	if sign != '-' && sign != '+' {
		start = 0
	}
	length := start
	r, _ := s.runeAt(length)
	for ; isDigit(r) && length < lookAhead-utf8.UTFMax; r, _ = s.runeAt(length) {
		n = min(10*n+int64(r-'0'), hugeNumber)
		length++
	}
	switch {
	case n > limit:
		return 0, tooLarge
	case length == start || !ends(r) || sign == '-' && n == 0:
		return 0, notANumber
	case sign == '-':
		n = -n
	}
	s.pos += length
	return n, noProblem
}

type numberProblem uint8

const (
	noProblem numberProblem = iota
	notANumber
	tooLarge
)
