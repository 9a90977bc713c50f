package checker

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/autark-sat/autark/internal/cnf"
)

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
		if s.binary {
			lits = s.shortVarints(lits)
		} else {
			lits = s.shortDecimals(lits)
		}
		l, err := s.literal()
		if l == cnf.NoLit {
			return lits, err
		}
		if lits = append(lits, l); !s.binary && s.peek() == ' ' {
			s.pos++
		}
	}
}

// shortVarints appends the literals that are in the buffer and cannot be at fault, and stops before anything else.
func (s *scanner) shortVarints(lits []cnf.Lit) []cnf.Lit {
	const longest = 4 // bytes: below cnf.MaxVariable
	rest := s.buf[s.pos:]
	for len(rest) >= longest {
		word := binary.LittleEndian.Uint32(rest)
		size := bits.TrailingZeros32(^word&0x80808080)/8 + 1 // no branch: sizes are as good as random
		word &= uint32(uint64(1)<<(8*size) - 1)
		n := word&0x7f | word>>1&(0x7f<<7) | word>>2&(0x7f<<14) | word>>3&(0x7f<<21)
		if size > longest || n < 2 {
			break
		}
		lits, rest = append(lits, cnf.Lit(n-2)), rest[size:]
	}
	s.pos = len(s.buf) - len(rest)
	return lits
}

// shortDecimals is shortVarints for text, in which each literal is followed by one blank.
func (s *scanner) shortDecimals(lits []cnf.Lit) []cnf.Lit {
	const longest = 10 // bytes with the sign; nine digits are below cnf.MaxVariable
	rest := s.buf[s.pos:]
	for len(rest) > longest {
		var n, negative uint32
		if rest[0] == '-' {
			negative = 1
		}
		end := negative
		for ; end < longest-1+negative && rest[end]-'0' < 10; end++ {
			n = 10*n + uint32(rest[end]-'0')
		}
		if n == 0 || rest[end] != ' ' {
			break
		}
		lits, rest = append(lits, cnf.Lit(2*(n-1)+negative)), rest[end+1:]
	}
	s.pos = len(s.buf) - len(rest)
	return lits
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
