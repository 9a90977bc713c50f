package checker

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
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
	if len(found) == 0 {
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

// skipSpace moves past blanks, line ends and comments, and returns the next byte.
func (s *scanner) skipSpace() int {
	for {
		switch c := s.peek(); {
		case c == '\n':
			s.line++
			s.pos++
		case isBlank(c):
			s.pos++
		case c == 'c':
			s.skipLine()
		default:
			return c
		}
	}
}

// accept consumes the given words of text if they come next.
func (s *scanner) accept(words string) bool {
	if s.peek() != int(words[0]) || !bytes.HasPrefix(s.ahead(len(words)), []byte(words)) ||
		!endsAWord(s.peekAt(len(words))) {
		return false
	}
	s.pos += len(words)
	return true
}

// nextStep moves to the next step of a proof. Text may be mixed with the other output of a solver or a trimmer.
func (s *scanner) nextStep() (found bool, err error) {
	if !s.binary {
		for s.skipSpace() == 's' && (s.accept("s UNSATISFIABLE") || s.accept("s VERIFIED")) {
			s.skipLine()
		}
	}
	if s.peek() == endOfFile {
		return false, s.failure()
	}
	s.step++
	return true, nil
}

// deletion consumes the letter that tells a deletion from an addition; text has none for an addition.
func (s *scanner) deletion() (bool, error) {
	if !s.binary {
		s.skipSpace()
		return s.accept("d"), nil
	}
	c := s.peek()
	if c != 'a' && c != 'd' {
		return false, s.unexpected("'a' or 'd'")
	}
	s.pos++
	return c == 'd', nil
}

func (s *scanner) number() (int64, error) {
	if s.binary {
		return s.varint()
	}
	return s.decimal()
}

func (s *scanner) varint() (int64, error) {
	rest := s.buf[s.pos:]
	if len(rest) <= binary.MaxVarintLen64 {
		rest = s.ahead(binary.MaxVarintLen64 + 1)
	}
	n, size := binary.Uvarint(rest)
	switch {
	case size == 0:
		s.pos += len(rest)
		return 0, s.unexpected("a number")
	case size < 0:
		return 0, s.reject("a number is too large")
	case n == 1:
		return 0, s.reject("-0 is not a number")
	}
	s.pos += size
	sign := -int64(n & 1) // no branch: signs are as good as random
	return int64(n>>1) ^ sign - sign, nil
}

func (s *scanner) decimal() (int64, error) {
	sign := s.skipSpace()
	if (sign == '-' || sign == '+') && isDigit(s.peekAt(1)) {
		s.pos++
	} else if !isDigit(sign) {
		return 0, s.unexpected("a number")
	}
	var n int64
	c := s.peek()
	for ; isDigit(c); c = s.peek() {
		if n >= math.MaxInt64/10 {
			return 0, s.reject("a number is too large")
		}
		n = 10*n + int64(c-'0')
		s.pos++
	}
	switch {
	case !endsAWord(c):
		return 0, s.unexpected("a blank after a number")
	case sign != '-':
		return n, nil
	case n == 0:
		return 0, s.reject("-0 is not a number")
	default:
		return -n, nil
	}
}

// literal reads a literal, or NoLit for a closing 0.
func (s *scanner) literal() (cnf.Lit, error) {
	n, err := s.number()
	if err != nil || n == 0 {
		return cnf.NoLit, err
	}
	if max(n, -n) > cnf.MaxVariable {
		return cnf.NoLit, s.reject("the variable of %d is above the limit of %d", n, cnf.MaxVariable)
	}
	return cnf.FromDimacs(int(n)), nil
}

// literals appends the literals up to a closing 0.
func (s *scanner) literals(lits []cnf.Lit) ([]cnf.Lit, error) {
	for {
		l, err := s.literal()
		if l == cnf.NoLit {
			return lits, err
		}
		lits = append(lits, l)
	}
}

// numbers appends the numbers up to a closing 0.
func (s *scanner) numbers(numbers []int64) ([]int64, error) {
	for {
		n, err := s.number()
		if n == 0 {
			return numbers, err
		}
		numbers = append(numbers, n)
	}
}
