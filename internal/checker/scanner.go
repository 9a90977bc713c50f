package checker

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync/atomic"
)

const (
	readSize  = 1 << 15
	endOfFile = -1
)

// scanner reads the words of a certificate. Lines and comments may have any length.
type scanner struct {
	source io.Reader
	stop   *atomic.Bool
	buf    []byte
	pos    int
	err    error // why the source gives no more
	binary bool
	line   int64 // of text, counted from 1
	step   int64 // the number of steps begun

	claimsUnsat bool // a line has said so
	cut         bool // the input has ended inside a step
}

func newScanner(source io.Reader, stop *atomic.Bool) *scanner {
	return &scanner{source: source, stop: stop, line: 1}
}

// ahead returns the unread bytes: at least n of them, unless the input ends first.
func (s *scanner) ahead(n int) []byte {
	for len(s.buf)-s.pos < n && s.err == nil {
		if s.stop.Load() {
			s.err = ErrStopped
			break
		}
		if s.pos > 0 {
			s.buf, s.pos = s.buf[:copy(s.buf, s.buf[s.pos:])], 0
		}
		s.buf = slices.Grow(s.buf, readSize)
		var read int
		read, s.err = s.source.Read(s.buf[len(s.buf):cap(s.buf)])
		s.buf = s.buf[:len(s.buf)+read]
	}
	return s.buf[s.pos:]
}

// filter passes all that is unread through another reader.
func (s *scanner) filter(through func(io.Reader) io.Reader) {
	rest := s.source
	if s.err != nil {
		rest = failedReader{s.err}
	}
	s.source = through(io.MultiReader(bytes.NewReader(s.buf[s.pos:]), rest))
	s.buf, s.pos, s.err = nil, 0, nil
}

type failedReader struct{ err error }

func (r failedReader) Read([]byte) (int, error) { return 0, r.err }

func (s *scanner) peek() int {
	if s.pos < len(s.buf) {
		return int(s.buf[s.pos])
	}
	return s.peekAt(0)
}

func (s *scanner) peekAt(offset int) int {
	if rest := s.ahead(offset + 1); offset < len(rest) {
		return int(rest[offset])
	}
	return endOfFile
}

// failure returns nil unless the input ended for another reason than its end.
func (s *scanner) failure() error {
	switch {
	case s.err == nil || errors.Is(s.err, io.EOF):
		return nil
	case errors.Is(s.err, ErrStopped):
		return ErrStopped
	default:
		return rejectWhole("cannot read the certificate: %v", s.err)
	}
}

// place returns the current line of text or step of a binary proof.
func (s *scanner) place() int64 {
	if s.binary {
		return s.step
	}
	return s.line
}

func (s *scanner) rejectAt(place int64, format string, args ...any) error {
	unit := "line"
	if s.binary {
		unit = "step"
	}
	return &Rejection{Where: fmt.Sprintf("%s %d", unit, place), Reason: fmt.Sprintf(format, args...)}
}

func (s *scanner) reject(format string, args ...any) error {
	return s.rejectAt(s.place(), format, args...)
}

// unexpected is the error for input that is not what the format wants here.
func (s *scanner) unexpected(want string) error {
	const longest = 20
	found := s.ahead(longest)
	if err := s.failure(); err != nil {
		return err
	}
	if s.cut = len(found) == 0 || !s.binary && string(found) == "-"; s.cut {
		return s.reject("the certificate is cut: it ends before a closing 0")
	}
	if s.binary {
		return s.reject("expected %s, found the byte 0x%02x", want, found[0])
	}
	found, _, _ = bytes.Cut(found[:min(len(found), longest)], []byte{'\n'})
	return s.reject("expected %s, found %+q", want, found)
}

func isBlank(c int) bool   { return c == ' ' || c == '\t' || c == '\r' || c == '\v' || c == '\f' }
func isDigit(c int) bool   { return '0' <= c && c <= '9' }
func endsAWord(c int) bool { return isBlank(c) || c == '\n' || c == endOfFile }

// skipLine moves to the line feed that ends the current line.
func (s *scanner) skipLine() {
	for c := s.peek(); c != '\n' && c != endOfFile; c = s.peek() {
		s.pos++
	}
}

// skipRest reads on to the end, where an archive has its checksum.
func (s *scanner) skipRest() {
	for s.peek() != endOfFile {
		s.pos = len(s.buf)
	}
}

// skipSpace moves past blanks, line ends, comments and all that follows an end mark, and returns the next byte.
func (s *scanner) skipSpace() int {
	for {
		switch c := s.peek(); {
		case c == '\n':
			s.line++
			s.pos++
		case isBlank(c):
			s.pos++
		case c == 'c' || c == 'C' && endsAWord(s.peekAt(1)):
			s.skipLine()
		case c == '%' && endsAWord(s.peekAt(1)):
			s.skipRest()
		default:
			return c
		}
	}
}

func (s *scanner) startsWith(text string) bool {
	return s.peek() == int(text[0]) && bytes.HasPrefix(s.ahead(len(text)), []byte(text))
}

// match returns the length of the given words if they come next, with any blanks between them, or else 0.
func (s *scanner) match(words string) (length int) {
	for i := range len(words) {
		if words[i] == ' ' && isBlank(s.peekAt(length)) {
			for isBlank(s.peekAt(length)) {
				length++
			}
		} else if length++; s.peekAt(length-1) != int(words[i]) {
			return 0
		}
	}
	if !endsAWord(s.peekAt(length)) {
		return 0
	}
	return length
}

// accept consumes the given words of text if they come next.
func (s *scanner) accept(words string) bool {
	if s.peek() != int(words[0]) {
		return false
	}
	length := s.match(words)
	s.pos += length
	return length > 0
}
