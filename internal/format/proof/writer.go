package proof

import (
	"encoding/binary"
	"errors"
	"io"
	"strconv"

	"github.com/autark-sat/autark/internal/cnf"
)

// Format says how a proof is written. The zero value is DRAT as text.
type Format struct {
	DSR    bool // steps may have witnesses
	Binary bool
}

// ErrWitnessInDRAT is the error of a Writer that was given a step which its format cannot express.
var ErrWitnessInDRAT = errors.New("a DRAT proof cannot hold a step with a witness")

const (
	bufferSize    = 1 << 16 // what a Linux pipe holds
	longestNumber = len("-2147483648 ")
)

// Writer writes the steps of a proof in the user's numbers. After the first error it writes nothing more.
// It is not safe for concurrent use.
type Writer struct {
	// OnError, if set, is called once, with the first error. Use it to stop a search whose proof is lost.
	OnError func(error)

	out       io.Writer
	format    Format
	numbering cnf.Numbering
	buf       []byte
	err       error
	stats     Stats
}

// Stats counts what a Writer was given.
type Stats struct {
	Added     int64 `json:"added"`
	Witnessed int64 `json:"witnessed"` // counted under Added too
	Deleted   int64 `json:"deleted"`
	Bytes     int64 `json:"bytes"` // that have left the buffer
}

// NewWriter returns a Writer that buffers its output.
func NewWriter(out io.Writer, format Format, numbering cnf.Numbering) *Writer {
	return &Writer{out: out, format: format, numbering: numbering, buf: make([]byte, 0, bufferSize)}
}

// Log returns w as a solver should see it: a WitnessLog only if the format has witnesses.
func (w *Writer) Log() Log {
	if w.format.DSR {
		return w
	}
	return struct{ Log }{w}
}

// Add implements Log.
func (w *Writer) Add(clause []cnf.Lit) {
	w.stats.Added++
	w.mark("a", "")
	w.literals(clause...)
	w.end()
}

// Delete implements Log.
func (w *Writer) Delete(clause []cnf.Lit) {
	w.stats.Deleted++
	w.mark("d", "d ")
	w.literals(clause...)
	w.end()
}

// AddWitnessed implements WitnessLog. The clause's first literal, the pivot, starts each of the step's parts:
// the clause, the literals that are set and, unless there are none, the pairs that are mapped.
func (w *Writer) AddWitnessed(clause []cnf.Lit, witness Witness) {
	if !w.format.DSR {
		w.fail(ErrWitnessInDRAT)
		return
	}
	w.stats.Added++
	w.stats.Witnessed++
	pivot := clause[0]
	w.mark("a", "")
	w.part(pivot, clause)
	w.part(pivot, witness.True)
	if len(witness.Mapped) > 0 {
		w.literals(pivot)
	}
	for _, m := range witness.Mapped {
		w.literals(m.From, m.To)
	}
	w.end()
}

// Flush writes out what is buffered, and returns the first error of the Writer's life.
func (w *Writer) Flush() error {
	w.drain()
	return w.err
}

// Close is Flush, and also closes the output if that is an io.Closer.
func (w *Writer) Close() error {
	w.drain()
	if closer, ok := w.out.(io.Closer); ok {
		w.fail(closer.Close())
	}
	return w.err
}

// Err returns the first error so far.
func (w *Writer) Err() error { return w.err }

// Stats returns the counts so far.
func (w *Writer) Stats() Stats { return w.stats }

// part writes the pivot only once, since its next occurrence would start the next part.
func (w *Writer) part(pivot cnf.Lit, lits []cnf.Lit) {
	w.literals(pivot)
	for _, l := range lits {
		if l != pivot {
			w.literals(l)
		}
	}
}

func (w *Writer) literals(lits ...cnf.Lit) {
	for _, l := range lits {
		w.makeRoom()
		if l = w.numbering.User(l); w.format.Binary {
			w.buf = binary.AppendUvarint(w.buf, uint64(l)+2) // the format counts variables from 1
		} else {
			w.buf = append(strconv.AppendInt(w.buf, int64(l.Dimacs()), 10), ' ')
		}
	}
}

func (w *Writer) end() { w.mark("\x00", "0\n") }

func (w *Writer) mark(inBinary, inText string) {
	w.makeRoom()
	if w.format.Binary {
		w.buf = append(w.buf, inBinary...)
	} else {
		w.buf = append(w.buf, inText...)
	}
}

func (w *Writer) makeRoom() {
	if len(w.buf) > bufferSize-longestNumber {
		w.drain()
	}
}

func (w *Writer) drain() {
	if w.err == nil && len(w.buf) > 0 {
		n, err := w.out.Write(w.buf)
		w.stats.Bytes += int64(n)
		w.fail(err)
	}
	w.buf = w.buf[:0]
}

func (w *Writer) fail(err error) {
	if err == nil || w.err != nil {
		return
	}
	w.err = err
	if w.OnError != nil {
		w.OnError(err)
	}
}
