package dimacs

import (
	"io"
	"path/filepath"
	"slices"
	"strings"
)

// guardLines bounds the lines, comments aside, that LooksLikeFormula reads.
const guardLines = 100_000

var (
	packedExtensions  = []string{".gz", ".xz", ".zst", ".bz2", ".lzma"}
	formulaExtensions = []string{".cnf", ".dimacs", ".gcnf", ".icnf", ".wcnf", ".qdimacs"}
	proofExtensions   = []string{".drat", ".drup", ".rup", ".dpr", ".dsr", ".lrat", ".proof", ".prf"}
)

// LooksLikeFormula reports whether overwriting a file would probably destroy a formula, even a compressed, damaged or
// foreign one. It is false for an empty file, a proof, a solver's output and statistics. Where the content leaves it
// open (a proof without deletions reads like a formula without a header), the name decides, and doubt means yes.
func LooksLikeFormula(r io.Reader, name string) bool {
	source := prefetch(r, nil)
	defer func() { _ = source.Close() }()
	in := newScanner(source)
	if len(in.ahead(1)) == 0 {
		return in.failure() != nil
	}
	extension := contentExtension(name)
	if slices.Contains(formulaExtensions, extension) {
		return true
	}
	if isBinaryProof(in) {
		return false
	}
	header, clauses := survey(in)
	return header || (clauses || in.failure() != nil) && !slices.Contains(proofExtensions, extension)
}

func contentExtension(name string) string {
	name = strings.ToLower(name)
	if extension := filepath.Ext(name); slices.Contains(packedExtensions, extension) {
		name = strings.TrimSuffix(name, extension)
	}
	return filepath.Ext(name)
}

func isBinaryProof(in *scanner) bool {
	first, head := in.peek(), in.ahead(lookAhead)
	return (first == 'a' || first == 'd') && isBinary(head[:min(len(head), lookAhead)])
}

// survey looks for a header, or else for clauses with none of the marks of a proof: a deletion or a last lone 0.
func survey(in *scanner) (header, clauses bool) {
	var wrapped, refuted bool
	for lines := 0; lines < guardLines && !endsInput(in.skipSpace()); in.skipLine() {
		if isComment(in.peek()) {
			continue
		}
		lines++
		if in.accept("p") {
			return true, false
		}
		switch words := in.fields(); {
		case in.peek() == '%' && clauses:
			return false, true
		case isBinary(in.restOfLine()) || slices.Contains(words[:min(len(words), 2)], "d"):
			return false, false
		case lines == 1 && slices.Equal(words, []string{"{"}): // JSON, whose arrays have lines of numbers
			return false, false
		case len(words) > 0 && isNumberList(words[:min(len(words), 2)]):
			clauses = true
			refuted = slices.Equal(words, []string{"0"}) && !wrapped
			wrapped = words[len(words)-1] != "0"
		}
	}
	return false, clauses && !refuted
}
