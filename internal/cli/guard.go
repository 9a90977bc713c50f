package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/autark-sat/autark/internal/format/dimacs"
)

// fileGuard knows the files of a session, so that no output replaces an input or another output, and no temporary
// file is left behind.
type fileGuard struct {
	mu              sync.Mutex
	inputs, outputs []string
	temporaries     []*os.File
}

// guardOutput refuses a path that cannot be written, or whose content must not be lost. A job calls it once for
// each output, after it has opened its inputs and before it does its work. An empty path is no output.
func (s *session) guardOutput(path string) error {
	if path == "" || isStandardOutput(path) {
		return nil
	}
	if err := s.files.addOutput(path); err != nil {
		return err
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return s.files.probe(path)
	case err != nil:
		return fileError(path, err)
	case info.IsDir():
		return fmt.Errorf("%s: is a directory; give the name of a file", path)
	case !info.Mode().IsRegular():
		return nil
	case !s.force && looksLikeFormula(path):
		return fmt.Errorf("%s: looks like a formula and would be overwritten; give another name, or use --force", path)
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return fileError(path, err)
	}
	return file.Close()
}

// looksLikeFormula errs on the side of yes for a file that cannot be read.
func looksLikeFormula(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return true
	}
	defer closeInput(file)
	return dimacs.LooksLikeFormula(file, path)
}

func (g *fileGuard) addInput(path string) error {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.inputs = append(g.inputs, path)
	for _, output := range g.outputs {
		if err := refuseSame(output, g.inputs); err != nil {
			return err
		}
	}
	return nil
}

func (g *fileGuard) addOutput(path string) error {
	g.mu.Lock()
	defer g.mu.Unlock()
	err := refuseSame(path, slices.Concat(g.inputs, g.outputs))
	if err == nil {
		g.outputs = append(g.outputs, path)
	}
	return err
}

// refuseSame refuses an output that is one of the other files, among which "-" is standard input.
func refuseSame(output string, others []string) error {
	if output != "" && output != standardStream && slices.ContainsFunc(others, sameFileAs(output)) {
		return fmt.Errorf("%s: is also an input or another output of this command; give another name", output)
	}
	return nil
}

// sameFileAs sees through links and spellings. Devices and pipes may be shared: they have no content to lose.
func sameFileAs(path string) func(other string) bool {
	info, err := os.Stat(path)
	return func(other string) bool {
		if err != nil {
			return other != standardStream && resolve(path) == resolve(other)
		}
		otherInfo, err := os.Stat(other)
		if other == standardStream {
			otherInfo, err = os.Stdin.Stat()
		}
		return err == nil && info.Mode().IsRegular() && os.SameFile(info, otherInfo)
	}
}

// resolve returns the absolute name of the file that a write to path would reach, whether or not it exists.
func resolve(path string) string {
	const mostLinks = 40
	for range mostLinks {
		dir, name := filepath.Split(path)
		if real, err := filepath.EvalSymlinks(dir + "."); err == nil {
			dir = real + string(filepath.Separator)
		}
		path = dir + name
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if path = target; !filepath.IsAbs(target) {
			path = dir + target
		}
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}
