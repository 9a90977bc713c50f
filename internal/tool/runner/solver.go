package runner

import (
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/google/shlex"
)

// The placeholders of a command.
const (
	formulaMark = "{}"
	seedMark    = "{seed}"
	modelMark   = "{model}" // a file for the answer and the model, as MiniSat writes them
	statsMark   = "{stats}" // a file for statistics in JSON
)

// Solver is a named command.
type Solver struct {
	Name, Command string

	words []string
	hash  string
}

// ParseSolver reads NAME=COMMAND, or a COMMAND that is named after its program, and looks for the program.
func ParseSolver(spec string) (Solver, error) {
	s := Solver{Command: spec}
	if name, command, named := strings.Cut(spec, "="); named && !strings.Contains(name, " -") {
		s.Name, s.Command = strings.TrimSpace(name), command
	}
	if err := s.resolve(); err != nil {
		return s, fmt.Errorf("solver %q: %w", spec, err)
	}
	return s, nil
}

func (s *Solver) resolve() (err error) {
	if s.words, err = shlex.Split(s.Command); err != nil {
		return errors.New("a quotation is not closed")
	}
	if len(s.words) < 2 || !mentions(s.words[1:], formulaMark) {
		return errors.New("no {} stands for the formula; write NAME=PROGRAM ... {}")
	}
	path, err := exec.LookPath(s.words[0])
	if err != nil {
		return fmt.Errorf("cannot run %q: %w", s.words[0], errors.Unwrap(err))
	}
	s.hash, _ = hashFile(path) // a program may be executable but not readable
	program := strings.TrimSuffix(filepath.Base(path), ".exe")
	if s.Name == "" {
		s.Name = program
	}
	if program == "autark" && !mentions(s.words, "--stats") && !slices.Contains(s.words, "--") {
		s.words = append(s.words, "--stats", statsMark)
	}
	return nil
}

func mentions(words []string, part string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(word, part) })
}

// argv fills in the placeholders. It does so after splitting and in one pass, so a file name stays one word
// and is never read for placeholders itself.
func (s Solver) argv(formula string, seed int64, files runFiles) []string {
	fill := strings.NewReplacer(formulaMark, formula, seedMark, strconv.FormatInt(seed, 10),
		modelMark, files.model, statsMark, files.stats)
	argv := slices.Clone(s.words)
	for i := 1; i < len(argv); i++ {
		argv[i] = fill.Replace(argv[i])
	}
	return argv
}
