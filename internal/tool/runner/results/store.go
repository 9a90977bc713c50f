package results

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// Store is a results file that one runner has to itself. The file only ever grows by a line or is replaced
// at once, so a crash can do no worse than cut its last line.
type Store struct {
	Table
	path string // with links resolved
	mode fs.FileMode
	lock *os.File
}

// Open locks a results file and reads it, if it exists. The file is not changed before Save, which must
// precede the first Append.
func Open(name string) (*Store, error) {
	s := &Store{Table: Table{Name: name}, path: name}
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		s.path = resolved
	}
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s: not a regular file", name)
	} else if err == nil {
		s.mode = info.Mode()
	}
	var err error
	if s.lock, err = os.OpenFile(s.path+".lock", os.O_CREATE|os.O_RDWR, 0o666); err != nil {
		return nil, fmt.Errorf("%s: cannot write there: %w", name, errors.Unwrap(err))
	}
	if lockedByAnother(s.lock) {
		_ = s.lock.Close()
		return nil, fmt.Errorf("%s: another run is writing to it", name)
	}
	if err = s.load(); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func (s *Store) load() error {
	data, err := os.ReadFile(s.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if bytes.HasPrefix(headerLine(), data) {
		return nil
	}
	whole := data[:bytes.LastIndexByte(data, '\n')+1]
	if s.Table, err = Parse(whole, s.Name); err != nil {
		return err
	}
	s.Cut = len(whole) < len(data)
	for _, name := range s.Header {
		if !slices.Contains(header(), name) {
			return fmt.Errorf("%s:1: adding rows would lose the column %q; choose another file", s.Name, name)
		}
	}
	return nil
}

// Append adds a row to the file.
func (s *Store) Append(row Row) error {
	s.Rows = append(s.Rows, row)
	return writeFile(s.path, os.O_APPEND, appendRows(nil, row))
}

// Save replaces the file with the present rows.
func (s *Store) Save() error {
	draft := s.path + ".lock.new"
	err := writeFile(draft, os.O_CREATE|os.O_TRUNC, appendRows(headerLine(), s.Rows...))
	if err == nil && s.mode != 0 {
		err = os.Chmod(draft, s.mode)
	}
	if err == nil {
		err = os.Rename(draft, s.path)
	}
	if err != nil {
		_ = os.Remove(draft)
	}
	return err
}

// Close gives up the lock.
func (s *Store) Close() {
	_ = s.lock.Close()
	_ = os.Remove(s.lock.Name())
}

func writeFile(path string, flags int, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|flags, 0o666)
	if err != nil {
		return err
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}
