package files

import (
	"crypto/rand"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const (
	privateMode fs.FileMode = 0o600
	publicMode  fs.FileMode = 0o666 // less the umask
)

// Scratch returns an empty file that only this process uses.
func (s *Set) Scratch(beside string) (*os.File, error) {
	file, err := s.temporaryBeside(beside, hiddenName())
	if err == nil {
		_ = os.Remove(file.Name()) // where an open file needs no name, even a killed process then leaves nothing
	}
	return file, err
}

// Rescue is a temporary file that may come to hold work which must not be lost.
type Rescue struct {
	*os.File
	set *Set
}

// NewRescue returns an empty file whose name, which is new, starts like the given one and ends in an extension.
func (s *Set) NewRescue(beside, extension string) (*Rescue, error) {
	const longestStem, randomLetters = 100, 6
	stem := filepath.Base(beside)
	if len(stem) > longestStem || !isOrdinary(beside) {
		stem = "autark"
	}
	file, err := s.temporaryBeside(beside, stem+"-"+strings.ToLower(rand.Text()[:randomLetters])+extension)
	return &Rescue{file, s}, err
}

// Keep makes the Set leave the file behind when it is closed, with a warning.
func (r *Rescue) Keep(warning string) {
	r.set.mu.Lock()
	defer r.set.mu.Unlock()
	r.set.temporaries[r.File] = warning
}

// Release undoes Keep.
func (r *Rescue) Release() { r.Keep("") }

// temporaryBeside prefers the directory of an output, where the user expects a large file, to the system's.
func (s *Set) temporaryBeside(output, name string) (*os.File, error) {
	if isOrdinary(output) {
		if file, err := s.temporary(filepath.Dir(resolve(output)), name, privateMode); err == nil {
			return file, nil
		}
	}
	file, err := s.temporary(os.TempDir(), name, privateMode)
	return file, Error(os.TempDir(), err)
}

func hiddenName() string { return ".autark-" + rand.Text() }

// temporary creates a file that Close removes.
func (s *Set) temporary(dir, name string, mode fs.FileMode) (*os.File, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return nil, fs.ErrClosed
	}
	file, err := os.OpenFile(filepath.Join(dir, name), os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, err
	}
	if s.temporaries == nil {
		s.temporaries = map[*os.File]string{}
	}
	s.temporaries[file] = ""
	return file, nil
}

// probe finds out whether a file that does not exist could be created, without creating it.
func (s *Set) probe(path string) error {
	file, err := s.temporary(filepath.Dir(resolve(path)), hiddenName(), privateMode)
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
	for file, warning := range s.temporaries {
		if warning == "" {
			discard(file)
		} else {
			s.Warn(warning)
		}
	}
}

// discard removes a file, which may be closed or gone already.
func discard(file *os.File) {
	_ = file.Close()
	_ = os.Remove(file.Name())
}
