package dimacs

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"github.com/autark-sat/autark/internal/cnf"
)

// WriteCNF writes a formula in the user's numbers. The zero Numbering writes it as it is.
func WriteCNF(w io.Writer, f *cnf.Formula, numbering cnf.Numbering) error {
	return Write(w, &File{Formula: f, Numbering: numbering})
}

// Write writes a file of any kind in the user's numbers, so that Read gives it back.
func Write(w io.Writer, file *File) error {
	out := &fileWriter{bufio.NewWriterSize(w, chunkSize), file}
	out.header()
	cubes := file.Cubes
	for i, clause := range file.Formula.All() {
		for ; len(cubes) > 0 && cubes[0].Clauses <= i; cubes = cubes[1:] {
			out.list("a ", cubes[0].Lits)
		}
		if file.Kind == Group {
			_, _ = fmt.Fprintf(out, "{%d} ", file.Groups[i])
		}
		out.list("", clause)
	}
	for _, cube := range cubes {
		out.list("a ", cube.Lits)
	}
	return out.Flush()
}

// fileWriter ignores errors, since a bufio.Writer keeps the first for Flush.
type fileWriter struct {
	*bufio.Writer
	file *File
}

func (w *fileWriter) header() {
	file := w.file
	h := header{
		kind:    file.Kind,
		vars:    max(file.Numbering.Max(), file.Formula.Vars+file.Numbering.Absent()),
		clauses: file.Formula.Len(),
		groups:  file.GroupCount,
	}
	_, _ = fmt.Fprint(w, "p ", h.kind)
	for _, c := range h.counts() {
		_, _ = fmt.Fprint(w, " ", *c.value)
	}
	_ = w.WriteByte('\n')
	if file.Projection != nil {
		shown := make([]cnf.Lit, len(file.Projection))
		for i, v := range file.Projection {
			shown[i] = v.Pos()
		}
		w.list("c p show ", shown)
	}
}

func (w *fileWriter) list(prefix string, lits []cnf.Lit) {
	line := append(w.AvailableBuffer(), prefix...)
	for _, l := range lits {
		line = append(strconv.AppendInt(line, int64(w.file.Numbering.User(l).Dimacs()), 10), ' ')
	}
	_, _ = w.Write(append(line, "0\n"...))
}
