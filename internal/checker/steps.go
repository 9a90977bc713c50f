package checker

import "errors"

// errModelFollows ends a proof that shares a solver's output with a model.
var errModelFollows = errors.New("a model follows")

// nextStep moves to the next step of a proof, which may be mixed with the other output of a solver or a trimmer.
func (s *scanner) nextStep() (found bool, err error) {
	switch c := s.skipChatter(); {
	case c == endOfFile:
		return false, s.failure()
	case c == 's' && s.match("s SATISFIABLE") > 0:
		return false, errModelFollows
	}
	s.step++
	return true, nil
}

// skipChatter moves past the lines that are no steps, the headers of Glucose and PicoSAT among them, and returns the
// next byte.
func (s *scanner) skipChatter() int {
	for {
		c := s.peek()
		if !s.binary || c == '\n' || c == 'c' && endsAWord(s.peekAt(1)) {
			c = s.skipSpace()
		}
		switch {
		case c != 's' && c != 'o' && c != '%':
			return c
		case s.accept("s UNSATISFIABLE"):
			s.claimsUnsat = true
		case !s.accept("s VERIFIED") && !s.accept("s UNKNOWN") && !s.accept("o proof") && !s.startsWith("%RUP"):
			return c
		}
		s.skipLine()
	}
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
