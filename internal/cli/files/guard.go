// Package files is the one way by which both programs write files. No output replaces an input, another output or,
// unless forced, a formula. An output is compressed if its name says so, and replaces a file only once it is whole.
package files

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"sync"

	"github.com/autark-sat/autark/internal/format/dimacs"
)

// Set knows the files of one command. Its methods may be called from any goroutine. Close it at the end.
type Set struct {
	// Force allows an output to replace what Protected names.
	Force bool
	// Protected says what a regular file holds that must not be lost, or returns "". If nil, it is Formula.
	Protected func(path string) string
	// Stdout takes what is written to "-".
	Stdout io.Writer
	// Warn gets each warning about an output.
	Warn func(message string)

	mu              sync.Mutex
	inputs, outputs []string
	temporaries     map[*os.File]string // with the warning of one that is to be kept
	closed          bool
}

// AddInput protects a file, or standard input, from every output.
func (s *Set) AddInput(path string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.inputs = append(s.inputs, path)
	for _, output := range s.outputs {
		if err := RefuseSame(output, path); err != nil {
			return err
		}
	}
	return nil
}

// Guard refuses a path that cannot be written, or whose content must not be lost. It changes no file. Call it once
// for each output, before the work is done. An empty path is no output.
func (s *Set) Guard(path string) error {
	if path == "" || IsStandardOutput(path) {
		return nil
	}
	if err := s.addOutput(path); err != nil {
		return err
	}
	if err := s.refuseLoss(path); err != nil {
		return err
	}
	if suffix := suffixOf(path); slices.Contains(foreignSuffixes, suffix) {
		s.Warn(fmt.Sprintf("%s: is written uncompressed, since only .gz, .xz, .zst and .lzma are packed", path))
	}
	return nil
}

func (s *Set) addOutput(path string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	err := RefuseSame(path, slices.Concat(s.inputs, s.outputs)...)
	if err == nil {
		s.outputs = append(s.outputs, path)
	}
	return err
}

func (s *Set) refuseLoss(path string) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return s.probe(path)
	case err != nil:
		return Error(path, err)
	case info.IsDir():
		return fmt.Errorf("%s: is a directory; give the name of a file", path)
	case !info.Mode().IsRegular():
		return nil
	}
	protected := s.Protected
	if protected == nil {
		protected = Formula
	}
	if content := protected(path); content != "" && !s.Force {
		return fmt.Errorf("%s: looks like %s and would be overwritten; give another name, or use --force", path, content)
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return Error(path, err)
	}
	return file.Close()
}

// Formula returns "a formula" for a regular file that looks like one or cannot be read, and else "".
func Formula(path string) string {
	if !IsRegular(path) {
		return ""
	}
	if file, err := os.Open(path); err == nil {
		defer func() { _ = file.Close() }()
		if !dimacs.LooksLikeFormula(file, path) {
			return ""
		}
	}
	return "a formula"
}

// RefuseSame refuses an output that is one of the other files, among which "-" is standard input.
func RefuseSame(output string, others ...string) error {
	if output != "" && output != Standard && slices.ContainsFunc(others, sameFileAs(output)) {
		return fmt.Errorf("%s: is also an input or another output of this command; give another name", output)
	}
	return nil
}
