package files

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write writes a file that Guard has passed, through a buffer. If that fails, a regular file stays as it was.
func (s *Set) Write(path string, write func(io.Writer) error) error {
	draft, err := s.Begin(path)
	if err != nil {
		return err
	}
	buffer := bufio.NewWriterSize(draft, bufferSize)
	if err = write(buffer); err == nil {
		err = buffer.Flush()
	}
	if err != nil {
		return cmp.Or(draft.Close(), err)
	}
	return draft.Commit()
}

// Draft is the new content of a file. Pipes, devices and the standard streams get it at once.
type Draft struct {
	*Stream
	temporary, target string // empty if the output is written in place
}

// Begin starts to write a file that Guard has passed. A regular file is not touched before Commit.
func (s *Set) Begin(path string) (*Draft, error) {
	if !isOrdinary(path) {
		out, err := s.Create(path)
		return &Draft{Stream: out}, err
	}
	info, err := os.Stat(path)
	exists := err == nil
	target, mode := resolve(path), publicMode
	if exists {
		mode = privateMode
	}
	file, err := s.temporary(filepath.Dir(target), hiddenName(), mode)
	if exists && err == nil {
		_ = file.Chmod(info.Mode().Perm()) // not every file system has modes
	} else if exists && errors.Is(err, fs.ErrPermission) { // the file may be written, but not its directory
		file, err = s.temporary(os.TempDir(), hiddenName(), privateMode)
	}
	if err != nil {
		return nil, Error(path, err)
	}
	out, err := streamTo(file, path)
	return &Draft{out, file.Name(), target}, err
}

// Commit closes the draft, and puts it in the place of the file.
func (d *Draft) Commit() error {
	if err := d.Close(); err != nil || d.target == "" {
		return err
	}
	if os.Rename(d.temporary, d.target) == nil {
		return nil
	}
	return Error(d.name, d.copyOver())
}

// copyOver serves where a file cannot be replaced: a mount point, say, or another's file in a shared directory.
func (d *Draft) copyOver() error {
	from, err := os.Open(d.temporary)
	if err != nil {
		return err
	}
	defer discard(from)
	to, err := truncate(d.target)
	if err != nil {
		return err
	}
	_, err = io.Copy(to, from)
	return cmp.Or(err, to.Close())
}
