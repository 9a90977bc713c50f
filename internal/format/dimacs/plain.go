package dimacs

import (
	"encoding/binary"
	"math/bits"

	"github.com/autark-sat/autark/internal/cnf"
)

// This file is the scanner's fast path, for text as programs write it. It leaves all else untouched for the slow one.

// plainLineBreak moves past a line feed that stands right before a word in ASCII, and returns the word's first letter.
func (s *scanner) plainLineBreak() (first rune, ok bool) {
	if rest := s.buf[s.pos:]; len(rest) > 1 && rest[0] == '\n' && int8(rest[1]) > ' ' {
		s.pos++
		s.line++
		return rune(rest[1]), true
	}
	return 0, false
}

// plainLiterals appends the next literals of the line while they have at most eight digits, their variables are within
// the limit and lits has room. It reports whether it reached the closing 0.
func (s *scanner) plainLiterals(lits []cnf.Lit, limit uint32) (_ []cnf.Lit, closed bool) {
	const window = 16
	buf, pos := s.buf, s.pos
	for pos+window <= len(buf) && len(lits) < cap(lits) {
		text := (*[window]byte)(buf[pos:])
		negative := 0
		if text[0] == '-' {
			negative = 1
		}
		n, digits := leadingDigits(binary.LittleEndian.Uint64(text[negative&1:]))
		length := negative + digits
		next := text[length%window]
		if n-1 < limit && (next == ' ' || next == '\t') {
			lits = append(lits, cnf.Var(n-1).Pos()|cnf.Lit(negative))
			pos += length + 1
		} else if length == 0 && isBlank(rune(next)) {
			pos++
		} else {
			if closed = length == 1 && text[0] == '0' && endsWord(rune(next)); closed {
				pos++
			}
			break
		}
	}
	s.pos = pos
	return lits, closed
}

// leadingDigits converts the digits with which eight little-endian bytes start. It has no branch, since the lengths of
// numbers are as good as random.
func leadingDigits(text uint64) (n uint32, digits int) {
	const eachByte = 0x0101010101010101
	text ^= '0' * eachByte
	aboveNine := (text + (0x80-10)*eachByte | text) & (0x80 * eachByte)
	digits = bits.TrailingZeros64(aboveNine) / 8
	text <<= uint(64 - 8*digits)
	// Join neighbours: into numbers of two digits, then of four, then of eight.
	text = (text*10 + text>>8) & 0x00ff00ff00ff00ff
	text = (text*100 + text>>16) & 0x0000ffff0000ffff
	return uint32(text*10000 + text>>32), digits
}
