package results

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Store is a results file that one runner has to itself. The file only ever grows by a line or is replaced
// at once, so a crash can do no worse than cut its last line.
type Store struct {
	Table
	path string // with links resolved
	mode fs.FileMode
	lock *os.File
	pack Packer
}

// Packer compresses data if the name of its file asks for that. Its results may be joined.
type Packer func(name string, data []byte) ([]byte, error)

// Open locks a results file and reads it, if it exists. The file is not changed before Save, which must
// precede the first Append.
func Open(name string, pack Packer) (*Store, error) {
	s := &Store{Table: Table{Name: name}, path: name, pack: pack}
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
	whole := data
	if bytes.HasPrefix(data, headerLine()) { // in our own form, a line is whole exactly if it is ended
		whole = data[:bytes.LastIndexAny(data, "\r\n")+1]
	}
	content, err := readSheet(whole, s.Name)
	if err != nil {
		return err
	}
	if more := content.Beyond(header()); more != "" {
		return fmt.Errorf("%s: adding rows would lose %s; choose another file", s.Name, more)
	}
	if s.Table, err = tableOf(content); err == nil && s.Remarks > 0 {
		return fmt.Errorf("%s: adding rows would lose those that are no runs; choose another file", s.Name)
	}
	s.Cut = s.Cut || len(whole) < len(data)
	return err
}

// Append adds a row to the file.
func (s *Store) Append(row Row) error {
	s.Rows = append(s.Rows, row)
	return s.write(s.path, os.O_APPEND, appendRows(nil, row))
}

// Save replaces the file with the present rows.
func (s *Store) Save() error {
	draft := s.path + ".lock.new"
	err := s.write(draft, os.O_CREATE|os.O_TRUNC, appendRows(headerLine(), s.Rows...))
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

func (s *Store) write(path string, flags int, data []byte) error {
	data, err := s.pack(s.Name, data)
	if err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|flags, 0o666)
	if err != nil {
		return err
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}
