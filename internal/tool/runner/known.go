package runner

import (
	"fmt"
	"iter"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/tool/runner/results"
)

// Known holds known answers under every tail of their formulas' paths, so that they are found wherever the formulas
// have been put. A tail that formulas with different answers share maps to Unknown.
type Known map[string]cnf.Result

// Read adds the answers of a tab-separated file with the columns "file" and "answer".
func (k Known) Read(data []byte, name string) error {
	lines := strings.Split(strings.ReplaceAll(strings.TrimPrefix(string(data), "\ufeff"), "\r", ""), "\n")
	header := strings.Split(lines[0], "\t")
	fileColumn, answerColumn := slices.Index(header, "file"), slices.Index(header, "answer")
	if fileColumn < 0 || answerColumn < 0 {
		return fmt.Errorf(`%s:1: the header needs the tab-separated columns "file" and "answer"`, name)
	}
	for i, line := range lines[1:] {
		if strings.TrimSpace(line) == "" {
			continue
		}
		cells := strings.Split(line, "\t")
		if len(cells) <= max(fileColumn, answerColumn) {
			return fmt.Errorf("%s:%d: too few tab-separated columns", name, i+2)
		}
		word := strings.ToUpper(strings.TrimSpace(cells[answerColumn]))
		answer := results.ParseAnswer(word)
		if answer == cnf.Unknown && !slices.Contains([]string{"", "?", "UNKNOWN"}, word) {
			return fmt.Errorf("%s:%d: the answer %q is not SAT, UNSAT or ?", name, i+2, cells[answerColumn])
		}
		k.add(cells[fileColumn], answer)
	}
	return nil
}

func (k Known) add(file string, answer cnf.Result) {
	for tail := range tails(file) {
		if earlier, shared := k[tail]; shared && earlier != answer {
			k[tail] = cnf.Unknown
		} else {
			k[tail] = answer
		}
	}
}

// Answer returns the answer of the entry whose path has the longest end in common with the file's.
func (k Known) Answer(file string) cnf.Result {
	for tail := range tails(file) {
		if answer, found := k[tail]; found {
			return answer
		}
	}
	return cnf.Unknown
}

// tails yields "a/b/c.cnf", "b/c.cnf" and "c.cnf" for "a/b/c.cnf.xz".
func tails(file string) iter.Seq[string] {
	return func(yield func(string) bool) {
		tail, more := path.Clean(filepath.ToSlash(unpackedName(file))), true
		for more && yield(tail) {
			_, tail, more = strings.Cut(tail, "/")
		}
	}
}
