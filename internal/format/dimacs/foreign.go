package dimacs

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
)

// What input that is not DIMACS looks like, and what to do about it. Each completes "this looks like".
const (
	encodeIt    = "; encode it as DIMACS CNF first"
	wcnf        = "WCNF, a weighted MaxSAT formula; use a MaxSAT solver"
	qdimacs     = "QDIMACS, a quantified formula; use a QBF solver (for cubes, the header is \"p inccnf\")"
	xorLine     = "an XOR constraint; solving and check read those with --xor"
	cardinality = "a formula with cardinality constraints" + encodeIt
	webPage     = "a web page (HTML or XML); download the raw file instead"
	lfsPointer  = "a Git LFS pointer; fetch the formula with \"git lfs pull\""
	document    = "a document (PDF, RTF or Word); save the formula as plain text"
	otherPacker = "an archive of an unsupported kind (lz4, lzip, compress, 7z or rar); unpack it first"
	dratProof   = "a DRAT proof; give the formula first, then the proof"
	answer      = "a solver's output; give the formula instead"
)

// signatures lists how files of other formats start, in lower case.
var signatures = []struct {
	format string
	starts []string
}{
	{webPage, []string{"<"}},
	{lfsPointer, []string{"version https://git-lfs", "version https://hawser"}},
	{document, []string{"%pdf-", `{\rtf`, "\xd0\xcf\x11\xe0"}},
	{"a zip archive or an office document; unpack it, or save it as plain text", []string{"pk\x03\x04"}},
	{otherPacker, []string{"\x04\"m\x18", "lzip\x01", "\x1f\x9d", "7z\xbc\xaf", "rar!"}},
	{"an AIGER circuit" + encodeIt, []string{"aag ", "aig "}},
	{"SMT-LIB; use an SMT solver", []string{"(set-", "(declare-", "(assert"}},
	{"OPB, a pseudo-Boolean problem" + encodeIt, []string{"* #variable", "min:"}},
	{"JSON" + encodeIt, []string{`{"`, "{\n", "{\r", "[[", "[{", "[\n", "[\r"}},
}

// foreignFile names the format of a file that starts with head, or returns "".
func foreignFile(head []byte) string {
	const tarMagicAt = 257
	if len(head) > tarMagicAt && bytes.HasPrefix(head[tarMagicAt:], []byte("ustar")) {
		return "a tar archive; unpack it first"
	}
	start := bytes.Clone(bytes.TrimSpace(bytes.TrimPrefix(head, []byte("\ufeff"))))
	for i, c := range start {
		if 'A' <= c && c <= 'Z' { // bytes.ToLower would mangle what is not UTF-8
			start[i] += 'a' - 'A'
		}
	}
	for _, s := range signatures {
		if slices.ContainsFunc(s.starts, func(prefix string) bool { return bytes.HasPrefix(start, []byte(prefix)) }) {
			return s.format
		}
	}
	return ""
}

// foreignHeader names the format that a header's second word stands for, or returns "".
func foreignHeader(word string) string {
	switch word {
	case "wcnf", "mcnf", "pcnf":
		return wcnf
	case "qcnf", "qdimacs":
		return qdimacs
	case "xnf", "xcnf", "xor":
		return "a formula with XOR constraints" + encodeIt
	case "knf", "cnf+":
		return cardinality
	case "sat", "satx", "sate", "satex", "dnf":
		return "a formula that is not in conjunctive normal form" + encodeIt
	case "edge", "edges", "col":
		return "a DIMACS graph; encode the problem as CNF first"
	default:
		return ""
	}
}

// foreignLine names the format that the words of a line belong to, or returns "".
func foreignLine(words []string) string {
	if len(words) > 0 && strings.HasPrefix(words[0], "</") {
		return webPage
	}
	if len(words) < 2 {
		return ""
	}
	if words[0] == "s" && strings.HasSuffix(words[1], "satisfiable") {
		return answer
	}
	letter, number := words[0][:1], strings.TrimSuffix(words[0][1:], "}")
	if number == "" {
		number = words[1]
	}
	if _, err := strconv.Atoi(number); err != nil || !isNumberList(words[1:]) {
		return ""
	}
	return map[string]string{
		"x": xorLine, "a": qdimacs, "e": qdimacs, "h": wcnf, "k": cardinality, "d": dratProof, "v": answer,
		"{": "a group file without its header; add \"p gcnf VARIABLES CLAUSES GROUPS\"",
	}[letter]
}

// isNumberList reports whether the words hold nothing but digits and signs.
func isNumberList(words []string) bool {
	return !strings.ContainsFunc(strings.Join(words, ""), func(r rune) bool { return !startsNumber(r) })
}
