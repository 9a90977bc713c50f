package dimacs

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
)

// Options says how to read. The zero value accepts, with a warning, any oddity by which nothing can have been lost.
type Options struct {
	Strict    bool // every warning is an error
	Relaxed   bool // fewer clauses than the header says are only a warning
	Lines     bool // fill File.Lines and File.Comments
	XOR       bool // read XOR lines, and cut them into clauses; not together with Lines
	Projected bool // the projection matters, so warn of what is dropped from it
	// Extra lists assumptions, in the user's numbers. Their variables count as
	// occurring in the file, so that Numbering.Dense finds them, but get a warning if they are above its own.
	Extra []cnf.Lit
	// Stop, if set, ends the reading with ErrStopped once it is true.
	Stop *atomic.Bool

	maxWords int // stands in for cnf.MaxWords in tests
}

// Read reads a formula, compressed or not. The name is for messages. The error is ErrStopped or an *Error.
func Read(r io.Reader, name string, options Options) (*File, error) {
	source := prefetch(r, options.Stop)
	defer func() { _ = source.Close() }()
	p := &parser{in: newScanner(source), name: name, options: options, varLimit: cnf.MaxVariable}
	p.comments.text = map[int]string{}
	head := p.in.ahead(lookAhead)
	head = bytes.Clone(head[:min(len(head), lookAhead)])

	err := p.parse()
	if broken := sourceFailure(p.in, source, err == nil); broken != nil {
		return nil, p.sourceError(broken)
	}
	if err != nil {
		if format := foreignFile(head); format != "" && p.header.line == 0 {
			return nil, p.errorAt(0, "this looks like %s", format)
		}
		return nil, err
	}
	return p.finish()
}

// sourceFailure returns the error of the source, if any. Only the checksum at its end tells that an archive is sound,
// so that is sought past an end mark, and some way past a syntax error, which may be no more than a symptom.
func sourceFailure(in *scanner, source *prefetcher, parsed bool) error {
	const patience = 1 << 22
	if in.err != nil || !source.compressed.Load() {
		return in.failure()
	}
	rest := io.Reader(source)
	if !parsed {
		rest = io.LimitReader(source, patience)
	}
	_, err := io.Copy(io.Discard, rest)
	return err
}

func (p *parser) sourceError(err error) error {
	var system *fs.PathError
	switch {
	case errors.Is(err, ErrStopped):
		return ErrStopped
	case errors.As(err, &system):
		return p.errorAt(0, "cannot read it: %v", system.Err)
	default:
		return p.errorAt(0, "%v", err)
	}
}

func (p *parser) errorAt(line int, format string, args ...any) *Error {
	return &Error{Name: p.name, Line: line, Cause: fmt.Sprintf(format, args...)}
}

func (p *parser) errorf(format string, args ...any) error {
	return p.errorAt(p.in.line, format, args...)
}

// warn records an oddity, or under Options.Strict returns it as an error.
func (p *parser) warn(line int, format string, args ...any) error {
	oddity := p.errorAt(line, format, args...)
	if p.options.Strict {
		oddity.Cause += "; mend the file, or drop --strict"
		return oddity
	}
	p.file.Warnings = append(p.file.Warnings, oddity.Error())
	return nil
}
