package runner

import (
	"errors"
	"fmt"
	"iter"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/tool/runner/results"
	"github.com/autark-sat/autark/internal/tool/runner/sheet"
)

// Known holds known answers under every tail of their formulas' paths, so that they are found wherever the formulas
// have been put. A tail that formulas with different answers share maps to Unknown.
type Known map[string]cnf.Result

// Read adds the answers of a table with the columns "file" and "answer".
func (k Known) Read(data []byte, name string) error {
	s, err := sheet.Read(data, name, "file", "answer")
	if err != nil {
		return err
	}
	for _, record := range s.Records {
		word := strings.TrimSpace(s.Cell(record, "answer"))
		answer := results.ParseAnswer(word)
		switch {
		case record.Err != nil:
			return s.Error(record, record.Err)
		case len(record.Cells) <= max(s.Column("file"), s.Column("answer")):
			return s.Error(record, errors.New("too few columns"))
		case answer == cnf.Unknown && !slices.Contains([]string{"", "?", "UNKNOWN"}, strings.ToUpper(word)):
			return s.Error(record, fmt.Errorf("the answer %q is not SAT, UNSAT or ?", word))
		}
		k.add(s.Cell(record, "file"), answer)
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
