package files

import (
	"crypto/rand"
	"io/fs"
	"os"
	"path/filepath"
)

const (
	privateMode fs.FileMode = 0o600
	publicMode  fs.FileMode = 0o666 // less the umask
)

// Scratch returns an empty file that only this process uses. It lies beside the given one, where the user expects a
// large file, or else in the system's place.
func (s *Set) Scratch(beside string) (*os.File, error) {
	file, err := (*os.File)(nil), fs.ErrNotExist
	if info, statErr := os.Stat(beside); statErr == nil && info.Mode().IsRegular() {
		file, err = s.temporary(filepath.Dir(resolve(beside)), privateMode)
	}
	if err != nil {
		if file, err = s.temporary(os.TempDir(), privateMode); err != nil {
			return nil, Error(os.TempDir(), err)
		}
	}
	_ = os.Remove(file.Name()) // where an open file needs no name, even a killed process then leaves nothing
	return file, nil
}

// temporary creates a file in dir that Close removes.
func (s *Set) temporary(dir string, mode fs.FileMode) (*os.File, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return nil, fs.ErrClosed
	}
	path := filepath.Join(dir, ".autark-"+rand.Text())
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
	if err == nil {
		s.temporaries = append(s.temporaries, file)
	}
	return file, err
}

// probe finds out whether a file that does not exist could be created, without creating it.
func (s *Set) probe(path string) error {
	file, err := s.temporary(filepath.Dir(resolve(path)), privateMode)
	if err != nil {
		return Error(path, err)
	}
	discard(file)
	return nil
}

// Close removes the temporary files. A job that was left behind can make no more.
func (s *Set) Close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
	for _, file := range s.temporaries {
		discard(file)
	}
}

// discard removes a file, which may be closed or gone already.
func discard(file *os.File) {
	_ = file.Close()
	_ = os.Remove(file.Name())
}
