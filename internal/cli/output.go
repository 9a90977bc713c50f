package cli

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

const (
	standardStream     = "-"
	standardInputName  = "standard input"
	standardOutputName = "standard output"

	privateMode fs.FileMode = 0o600
	publicMode  fs.FileMode = 0o666 // less the umask
)

// writeOutput writes a file that guardOutput has passed. A regular file is replaced only once the whole of the new
// content is written. The writer is buffered; "-" is standard output.
func (s *session) writeOutput(path string, write func(io.Writer) error) error {
	return s.files.replace(path, s.out, write)
}

func (g *fileGuard) replace(path string, stdout *printer, write func(io.Writer) error) error {
	out, target, err := g.stage(path, stdout)
	if err != nil {
		return err
	}
	buffer := bufio.NewWriter(out)
	if err = write(buffer); err == nil {
		err = buffer.Flush()
	}
	if err = cmp.Or(out.Close(), err); err != nil || target == "" {
		return err
	}
	return fileError(path, os.Rename(out.file.Name(), target))
}

// stage opens a temporary file that is to become the target. Where that cannot be, it opens path itself and
// returns no target.
func (g *fileGuard) stage(path string, stdout *printer) (out *stream, target string, err error) {
	info, err := os.Stat(path)
	exists := err == nil
	if !isStandardOutput(path) && !isOpenAs(path, os.Stderr) && (!exists || info.Mode().IsRegular()) {
		target = resolve(path)
		if file, err := g.temporary(filepath.Dir(target), publicMode); err == nil {
			if exists {
				_ = file.Chmod(info.Mode().Perm()) // not every file system has modes
			}
			return &stream{name: path, w: file, file: file}, target, nil
		}
	}
	out, err = openStream(path, stdout)
	return out, "", err
}

// stream is an output whose errors name it. The first error is kept, and Close returns it again.
type stream struct {
	name      string
	w         io.Writer
	file      *os.File // to be closed; nil for a standard stream
	err       error
	onFailure func() // may be nil
}

// createStream opens a file that guardOutput has passed, for output that others may read as it grows. It is not
// buffered. A failed write stops the job.
func (s *session) createStream(path string) (*stream, error) {
	out, err := openStream(path, s.out)
	if err == nil {
		out.onFailure = s.haltOnFailure
	}
	return out, err
}

func (s *session) haltOnFailure() { s.halt("a failed write") }

func openStream(path string, stdout *printer) (*stream, error) {
	switch {
	case isStandardOutput(path):
		return &stream{name: standardOutputName, w: stdout}, nil
	case isOpenAs(path, os.Stderr):
		return &stream{name: path, w: os.Stderr}, nil
	}
	// Only for writing: a pipe that is also open for reading would never report that its reader has gone.
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, publicMode)
	if err != nil {
		return nil, fileError(path, err)
	}
	return &stream{name: path, w: file, file: file}, nil
}

func (s *stream) Write(data []byte) (int, error) {
	if s.err != nil {
		return 0, s.err
	}
	n, err := s.w.Write(data)
	if s.err = fileError(s.name, err); err != nil && s.onFailure != nil {
		s.onFailure()
	}
	return n, s.err
}

func (s *stream) Close() error {
	if s.file != nil {
		s.err = cmp.Or(s.err, fileError(s.name, s.file.Close()))
	}
	return s.err
}

// isStandardOutput also knows it by its other names, such as /dev/stdout.
func isStandardOutput(path string) bool {
	return path == standardStream || path != os.DevNull && isOpenAs(path, os.Stdout)
}

func isOpenAs(path string, file *os.File) bool {
	named, err := os.Stat(path)
	if err != nil {
		return false
	}
	open, err := file.Stat()
	return err == nil && os.SameFile(named, open)
}

// fileError words an error as "FILE: cause", without the name of the system call. It returns nil for nil.
func fileError(name string, err error) error {
	if err == nil {
		return nil
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	} else if linkError, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkError.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}
