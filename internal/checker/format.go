package checker

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// Format names a kind of certificate.
type Format string

// A clausal proof counts as DRAT until a step shows that it is DPR or DSR.
const (
	Model Format = "model"
	DRAT  Format = "DRAT"
	DPR   Format = "DPR"
	DSR   Format = "DSR"
	LRAT  Format = "LRAT"
)

// detect tells the format from the content. A wrong guess can cost a verdict, but is never unsound.
func detect(s *scanner, clauses int) (Format, error) {
	if s.binary = looksBinary(s); s.binary {
		return binaryFormat(s, clauses), nil
	}
	if byteOrderMark := []byte("\ufeff"); bytes.HasPrefix(s.ahead(len(byteOrderMark)), byteOrderMark) {
		s.pos += len(byteOrderMark)
	}
	claimsUnsat := false
	for s.skipSpace() == 's' && s.accept("s UNSATISFIABLE") {
		claimsUnsat = true
	}
	switch c := s.peek(); {
	case c == endOfFile && s.failure() != nil:
		return "", s.failure()
	case c == endOfFile && claimsUnsat:
		return "", rejectWhole("the solver's output says UNSATISFIABLE but holds no proof; check the proof file")
	case c == endOfFile:
		return "", rejectWhole("the certificate is empty")
	case isDigit(c):
		return textFormat(s), nil
	case c == '-' || c == '+' || c == 'd' && endsAWord(s.peekAt(1)) || claimsUnsat:
		return DRAT, nil
	default:
		return Model, nil
	}
}

// looksBinary looks for control characters, such as the zero byte that ends each binary step.
func looksBinary(s *scanner) bool {
	if c := s.peek(); c != 'a' && c != 'd' {
		return false
	}
	start := s.ahead(readSize)
	return slices.ContainsFunc(start[:min(len(start), readSize)], func(c byte) bool { return c < '\t' })
}

// aheadUntil returns the unread bytes from offset up to a delimiter or the end of the input.
func (s *scanner) aheadUntil(offset int, delimiter byte) (chunk []byte, closed bool) {
	end := offset
	for c := s.peekAt(end); c != endOfFile; c = s.peekAt(end) {
		if c == int(delimiter) {
			return s.ahead(end)[offset:end], true
		}
		end++
	}
	return s.ahead(end)[offset:], false
}

// textFormat looks at the first step: in LRAT it is "ID d ..." or has two lists, each closed by 0.
func textFormat(s *scanner) Format {
	line, _ := s.aheadUntil(0, '\n')
	line, _, _ = bytes.Cut(line, []byte{'c'})
	words, zeros := 0, 0
	for word := range bytes.FieldsSeq(line) {
		words++
		switch {
		case string(word) == "d" && words == 2 && zeros == 0:
			return LRAT
		case string(word) == "d" || string(word) == "0" && words == 1:
			return DRAT
		case string(word) == "0":
			zeros++
		}
	}
	if zeros == 2 {
		return LRAT
	}
	return DRAT
}

// binaryFormat reads ahead, from zero byte to zero byte, until one format is ruled out. In DRAT every chunk starts
// with 'a' or 'd'. In LRAT an addition starts with an ID above those of the input, and is followed by a chunk of hints,
// whose first byte may happen to be one of these letters.
func binaryFormat(s *scanner, clauses int) Format {
	hintsDue, emptyClause := false, false
	for offset := 0; ; {
		chunk, closed := s.aheadUntil(offset, 0)
		offset += len(chunk) + 1
		switch {
		case !closed && emptyClause:
			return DRAT
		case !closed:
			return lratIf(offset > len(chunk)+1 && !hintsDue)
		case len(chunk) == 0 || chunk[0] != 'a' && chunk[0] != 'd':
			return lratIf(hintsDue)
		case hintsDue:
			hintsDue, emptyClause = false, emptyClause || string(chunk) == "a"
		case chunk[0] == 'a':
			if id, _ := binary.Uvarint(chunk[1:]); id&1 == 1 || id/2 <= uint64(clauses) {
				return DRAT
			}
			hintsDue = true
		}
	}
}

func lratIf(fitsLRAT bool) Format {
	if fitsLRAT {
		return LRAT
	}
	return DRAT
}
