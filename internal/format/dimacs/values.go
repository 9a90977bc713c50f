package dimacs

import (
	"io"
	"iter"
	"strconv"

	"github.com/autark-sat/autark/internal/cnf"
)

// lineWidth is the most that a v line holds, as the SAT Competition's solvers have it.
const lineWidth = 78

// WriteModel writes a model over dense variables as v lines that list each of the user's variables, ascending.
// Those that the formula left out are false.
func WriteModel(w io.Writer, model cnf.Model, numbering cnf.Numbering) error {
	return WriteValues(w, func(yield func(int) bool) {
		var dense cnf.Var
		for user := range cnf.Var(numbering.Max()) {
			value := false
			if numbering.User(dense.Pos()) == user.Pos() {
				value = model.True(dense.Pos())
				dense++
			}
			if !yield(user.Lit(value).Dimacs()) {
				return
			}
		}
	})
}

// WriteLiterals writes dense literals as v lines in the user's numbers, in the given order.
func WriteLiterals(w io.Writer, lits []cnf.Lit, numbering cnf.Numbering) error {
	return WriteValues(w, func(yield func(int) bool) {
		for _, l := range lits {
			if !yield(numbering.User(l).Dimacs()) {
				return
			}
		}
	})
}

// WriteValues writes numbers and a closing 0 as v lines of at most 78 columns. It streams, in whole lines, and gives up
// at the first error.
func WriteValues(w io.Writer, numbers iter.Seq[int]) error {
	lines := valueLines{text: []byte{'v'}}
	for n := range numbers {
		if lines.add(n); lines.start >= chunkSize {
			if _, err := w.Write(lines.text[:lines.start]); err != nil {
				return err
			}
			lines.text, lines.start = append(lines.text[:0], lines.text[lines.start:]...), 0
		}
	}
	lines.add(0)
	_, err := w.Write(append(lines.text, '\n'))
	return err
}

type valueLines struct {
	text  []byte
	start int // of the last line, which is still open
}

func (l *valueLines) add(n int) {
	end := len(l.text)
	if l.text = strconv.AppendInt(append(l.text, ' '), int64(n), 10); len(l.text)-l.start > lineWidth {
		l.text, l.start = strconv.AppendInt(append(l.text[:end], "\nv "...), int64(n), 10), end+1
	}
}
