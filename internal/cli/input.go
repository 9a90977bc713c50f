package cli

import (
	"errors"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/format/dimacs"
)

// inputName is what messages call the file at path.
func inputName(path string) string {
	if path == standardStream {
		return "standard input"
	}
	return path
}

// openInput opens a file, or standard input for "-", and protects it from every output of the session.
func (s *session) openInput(path string) (*os.File, error) {
	if err := s.files.AddInput(path); err != nil {
		return nil, err
	}
	if path == standardStream {
		if term.IsTerminal(int(os.Stdin.Fd())) && !s.quiet {
			complain("reading from the terminal; see autark --help")
		}
		return os.Stdin, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, fileError(path, err)
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		closeInput(file)
		return nil, fmt.Errorf("%s: is a directory; give the name of a file", path)
	}
	return file, nil
}

// closeInput closes a file that was only read, which can lose nothing.
func closeInput(file io.Closer) { _ = file.Close() }

// declareXOR gives a command the flag for dimacs.Options.XOR.
func declareXOR(cmd *cobra.Command, xor *bool) {
	cmd.Flags().BoolVar(xor, "xor", false, `read XOR lines, such as "x1 -2 3 0"`)
}

// readFormula opens path, guards the given outputs, then reads the formula and prints its warnings. It fills in
// the options that come from the shared flags. It returns errStopped if it was stopped.
func (s *session) readFormula(path string, options dimacs.Options, outputs ...string) (*dimacs.File, error) {
	in, err := s.openInput(path)
	if err != nil {
		return nil, err
	}
	defer closeInput(in)
	for _, output := range outputs {
		if err := s.guardOutput(output); err != nil {
			return nil, err
		}
	}
	s.out.comment("reading %+q", inputName(path))
	options.Strict, options.Relaxed, options.Stop = s.strict, s.relaxed, &s.stop
	file, err := dimacs.Read(in, inputName(path), options)
	if errors.Is(err, dimacs.ErrStopped) {
		return nil, errStopped
	} else if err != nil {
		return nil, err
	}
	for _, warning := range file.Warnings {
		warn(warning)
	}
	s.out.comment("read %d variables and %d clauses in %.2f s", file.Numbering.Max(), file.Formula.Len(), s.seconds())
	return file, nil
}
