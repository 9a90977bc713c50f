package runner

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

// input is a formula as the solvers get it: plain, and perhaps scrambled. The first run that needs it prepares it,
// and the last one removes it.
type input struct {
	Instance
	scramble int64  // the seed; 0 leaves the formula as it is
	dir      string // for the copy, if one is needed
	stop     *atomic.Bool
	users    atomic.Int64

	file    func() (string, error)
	formula func() (*dimacs.File, error) // what file holds; read only if there is a model to check
}

// formulaError is a fault of one formula. It fails the runs on that formula, where any other error ends the race.
type formulaError struct{ error }

func newInput(instance Instance, scramble int64, dir string, stop *atomic.Bool) *input {
	in := &input{Instance: instance, scramble: scramble, dir: dir, stop: stop}
	in.file = sync.OnceValues(in.prepare)
	in.formula = sync.OnceValues(func() (*dimacs.File, error) {
		path, err := in.file()
		if err != nil {
			return nil, err
		}
		return in.read(path, dimacs.Options{XOR: true})
	})
	return in
}

func (in *input) release() {
	if in.users.Add(-1) == 0 {
		in.formula = nil
		_ = os.RemoveAll(in.dir) // the end of the race tries again
	}
}

func (in *input) read(path string, options dimacs.Options) (*dimacs.File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	options.Relaxed, options.Stop = true, in.stop
	parsed, err := dimacs.Read(file, in.Name, options)
	if err != nil {
		return nil, formulaError{err}
	}
	return parsed, nil
}

func (in *input) prepare() (path string, err error) {
	if in.scramble == 0 {
		return in.unpack()
	}
	file, err := in.read(in.path, dimacs.Options{})
	if err != nil {
		return "", err
	}
	if file.Kind != dimacs.CNF {
		return "", formulaError{fmt.Errorf("%s: only plain CNF can be scrambled", in.Name)}
	}
	scrambled := gen.Scramble(file.Formula, uint64(in.scramble))
	return in.writeCopy(func(w io.Writer) error { return dimacs.WriteCNF(w, scrambled, file.Numbering) })
}

// unpack returns the file itself if it is plain, and otherwise a plain copy.
func (in *input) unpack() (path string, err error) {
	file, err := os.Open(in.path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	stream := dimacs.Decompress(file, in.stop)
	defer func() { _ = stream.Close() }()
	content := bufio.NewReader(stream)

	stored := make([]byte, 64) // decompression changes the first bytes, or nothing
	n, _ := file.ReadAt(stored, 0)
	if head, _ := content.Peek(len(stored)); bytes.Equal(head, stored[:n]) && unpackedName(in.path) == in.path {
		return in.path, nil
	}
	return in.writeCopy(func(w io.Writer) error {
		_, err := io.Copy(w, content)
		if _, system := errors.AsType[*fs.PathError](err); err != nil && !system {
			return formulaError{fmt.Errorf("%s: %w", in.Name, err)}
		}
		return err
	})
}

func (in *input) writeCopy(write func(io.Writer) error) (path string, err error) {
	if err = os.Mkdir(in.dir, 0o700); err != nil {
		return "", err
	}
	path = filepath.Join(in.dir, filepath.Base(unpackedName(in.path)))
	file, err := os.Create(path)
	if err != nil {
		return "", err
	}
	// The wrapper hides the file's ReadFrom, which would report a corrupt archive as a failed write.
	return path, errors.Join(write(struct{ io.Writer }{file}), file.Close())
}
