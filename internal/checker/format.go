package checker

import (
	"bytes"
	"encoding/binary"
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
func (j *job) detect() (Format, error) {
	s := j.in
	if s.binary = looksBinary(s); s.binary {
		s.skipChatter()
		return binaryFormat(s, j.formula.Len()), nil
	}
	if j.options.Plain != nil {
		s.filter(j.options.Plain)
	}
	if byteOrderMark := "\ufeff"; s.startsWith(byteOrderMark) {
		s.pos += len(byteOrderMark)
	}
	switch c := s.skipChatter(); {
	case c == endOfFile && s.failure() != nil:
		return "", s.failure()
	case c == endOfFile && (j.options.Derivation || j.cubes != nil): // these may need no step
		return DRAT, nil
	case c == endOfFile && s.claimsUnsat:
		return "", rejectWhole(noProof)
	case c == endOfFile:
		return "", rejectWhole("the certificate is empty")
	case isDigit(c):
		return textFormat(s), nil
	case c == '-' || c == '+' || c == 'd' && endsAWord(s.peekAt(1)) || s.claimsUnsat:
		return DRAT, nil
	case c == 'o' && (0 < s.peekAt(1) && s.peekAt(1) < '\t' || s.peekAt(1) == ' ' && isDigit(s.peekAt(2))):
		return "", rejectWhole(unreadFormat, "FRAT")
	case s.match("pseudo-Boolean proof") > 0:
		return "", rejectWhole(unreadFormat, "VeriPB")
	default:
		return Model, nil
	}
}

const (
	noProof      = "the solver's output says UNSATISFIABLE but holds no proof; check the proof file"
	unreadFormat = "this is a %s proof, which cannot be checked here; have the solver write DRAT or LRAT"
)

// looksBinary looks past a solver's first comments, for a control character such as the zero byte that ends each step.
// If the first step is too long for that, at least every other byte has the high bit of a varint.
func looksBinary(s *scanner) bool {
	start := s.ahead(readSize)
	start = start[:min(len(start), readSize)]
	for len(start) > 0 && start[0] == 'c' {
		_, start, _ = bytes.Cut(start, []byte{'\n'})
	}
	if len(start) == 0 || start[0] != 'a' && start[0] != 'd' {
		return false
	}
	if len(start) > 2 && start[1] == 0 && start[2] != 'a' && start[2] != 'd' && start[2] != '\n' { // UTF-16 or UTF-32
		return false
	}
	high := 0
	for _, c := range start {
		if c < '\t' {
			return true
		}
		high += int(c >> 7)
	}
	return len(start) > readSize/2 && 3*high > len(start)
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

// textFormat looks at the first line: in LRAT it is "ID d ..." or has two lists, each closed by 0.
func textFormat(s *scanner) Format {
	words, zeros := 0, 0
	for at := 0; zeros <= 2; at++ {
		switch c := s.peekAt(at); {
		case c == '\n' || c == 'c' || c == endOfFile:
			return lratIf(zeros == 2)
		case isBlank(c) || at > 0 && !isBlank(s.peekAt(at-1)):
			continue
		case c == 'd':
			return lratIf(words == 1 && zeros == 0)
		case c == '0' && endsAWord(s.peekAt(at+1)):
			if zeros++; words == 0 {
				return DRAT
			}
		}
		words++
	}
	return DRAT
}

// mostChunks bounds the look-ahead. LRAT gets that far only if each first hint happens to spell a letter.
const mostChunks = 256

// binaryFormat reads ahead, from zero byte to zero byte, until one format is ruled out. In DRAT every chunk starts
// with 'a' or 'd'. In LRAT an addition starts with an ID above those of the input, and is followed by a chunk of hints,
// whose first byte may happen to be one of these letters. If both remain, LRAT is plausible if the IDs rise and the
// hints start with earlier ones.
func binaryFormat(s *scanner, clauses int) Format {
	hintsDue, emptyClause, plausible, last := false, false, true, uint64(0)
	for offset, chunks := 0, 0; chunks < mostChunks; chunks++ {
		chunk, closed := s.aheadUntil(offset, 0)
		offset += len(chunk) + 1
		switch {
		case !closed && emptyClause:
			return DRAT
		case !closed:
			return lratIf(plausible && offset > len(chunk)+1 && !hintsDue)
		case len(chunk) == 0 || chunk[0] != 'a' && chunk[0] != 'd':
			return lratIf(hintsDue)
		case hintsDue:
			hintsDue, emptyClause = false, emptyClause || string(chunk) == "a"
			second, _ := binary.Uvarint(chunk[1:])
			plausible = plausible && chunk[0] == 'd' && second < last
		case chunk[0] == 'a':
			id, _ := binary.Uvarint(chunk[1:])
			if id&1 == 1 || id/2 <= uint64(clauses) {
				return DRAT
			}
			hintsDue, plausible, last = true, plausible && id > last, id
		}
	}
	return lratIf(plausible && last > 0)
}

func lratIf(fitsLRAT bool) Format {
	if fitsLRAT {
		return LRAT
	}
	return DRAT
}
