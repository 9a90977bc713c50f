package dimacs

import (
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// guardLines bounds the lines, comments aside, that LooksLikeFormula reads.
const guardLines = 100_000

var (
	packedExtensions  = []string{".gz", ".xz", ".zst", ".zstd", ".bz2", ".lzma"}
	formulaExtensions = []string{".cnf", ".dimacs", ".gcnf", ".icnf", ".wcnf", ".qdimacs", ".xcnf"}
	proofExtensions   = []string{".drat", ".drup", ".rup", ".dpr", ".dsr", ".lrat", ".proof", ".prf"}
)

// NamesProof reports whether a file is named like a proof, compressed or not.
func NamesProof(name string) bool { return slices.Contains(proofExtensions, ContentExtension(name)) }

// ContentExtension returns the extension of a name in lower case, looking past that of a packer.
func ContentExtension(name string) string {
	name = strings.ToLower(name)
	if extension := filepath.Ext(name); slices.Contains(packedExtensions, extension) {
		name = strings.TrimSuffix(name, extension)
	}
	return filepath.Ext(name)
}

// content is what a file seems to hold.
type content uint8

const (
	otherContent content = iota
	headerContent
	clauseContent // a formula without a header, or a proof without deletions and without its end
	proofContent
)

// LooksLikeFormula reports whether overwriting a file would probably destroy a formula, even a compressed, damaged or
// foreign one. It is false for an empty file, a proof, a solver's output and statistics. Where the content leaves it
// open, the name decides, and doubt means yes.
func LooksLikeFormula(r io.Reader, name string) bool {
	source := prefetch(r, nil)
	defer func() { _ = source.Close() }()
	in := newScanner(source)
	if len(in.ahead(1)) == 0 && in.failure() == nil || isBinaryProof(in) {
		return false
	}
	switch found := survey(in); {
	case found == proofContent:
		return false
	case found == headerContent || slices.Contains(formulaExtensions, ContentExtension(name)):
		return true
	default:
		return (found == clauseContent || in.failure() != nil) && !NamesProof(name)
	}
}

func isBinaryProof(in *scanner) bool {
	first, head := in.peek(), in.ahead(lookAhead)
	isAIGER := strings.HasPrefix(string(head[:min(len(head), 4)]), "aig ")
	return (first == 'a' || first == 'd') && isBinary(head[:min(len(head), lookAhead)]) && !isAIGER
}

// survey looks for a header, or else for clauses and the marks of a proof: a deletion, or the empty clause at the end.
func survey(in *scanner) content {
	var clauses clauseLines
	for lines := 0; lines < guardLines && !endsInput(in.skipSpace()); in.skipLine() {
		if isComment(in.peek()) {
			continue
		}
		lines++
		if in.accept("p") {
			return headerContent
		}
		switch words := in.fields(); {
		case in.peek() == '%' && clauses.count > 0:
			return clauseContent
		case isBinary(in.restOfLine()):
			return otherContent
		case slices.Contains(words[:min(len(words), 2)], "d") && isNumberList(words[min(len(words), 2):]):
			return proofContent
		case lines == 1 && slices.Equal(words, []string{"{"}): // JSON, whose arrays have lines of numbers
			return otherContent
		case len(words) > 0 && (isNumberList(words[:min(len(words), 2)]) || foreignLine(words) == xorLine):
			clauses.add(words)
		}
	}
	if clauses.count == 0 || clauses.refuted {
		return otherContent
	}
	return clauseContent
}

// clauseLines follows lines of numbers, to see whether they end as a refutation in DRAT or LRAT does.
type clauseLines struct {
	count, id           int
	wrapped, unnumbered bool
	refuted             bool
}

func (c *clauseLines) add(words []string) {
	id, _ := strconv.Atoi(words[0])
	// A line of LRAT has a rising number, and a 0 after its literals as well as after its hints.
	inner := slices.Index(words, "0")
	c.unnumbered = c.unnumbered || id <= c.id || inner == len(words)-1
	c.refuted = inner == 0 && len(words) == 1 && !c.wrapped ||
		inner == 1 && !c.unnumbered && areHints(words[2:len(words)-1], id)
	c.count, c.id, c.wrapped = c.count+1, id, words[len(words)-1] != "0"
}

// areHints reports whether all words number clauses before the given one.
func areHints(words []string, id int) bool {
	return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool {
		hint, _ := strconv.Atoi(word)
		return hint <= 0 || hint >= id
	})
}
