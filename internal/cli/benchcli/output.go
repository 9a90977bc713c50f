package benchcli

import (
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/cli/files"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/tool/runner/report"
	"github.com/autark-sat/autark/internal/tool/runner/results"
)

// newFiles returns the files of a command that reads the given ones. Close it at the end.
func newFiles(cmd *cobra.Command, force bool, inputs ...string) *files.Set {
	set := &files.Set{Force: force, Protected: resultsOrFormula, Stdout: cmd.OutOrStdout()}
	set.Warn = func(message string) { complain(cmd.ErrOrStderr(), "warning: "+message) }
	for _, path := range inputs {
		_ = set.AddInput(path) // it can only clash with an output, and there is none yet
	}
	return set
}

// resultsOrFormula names what a forgotten word on the command line must not destroy.
func resultsOrFormula(path string) string {
	const enough = 1 << 14
	var start []byte
	if file, err := os.Open(path); err == nil {
		in := dimacs.Decompress(file, nil)
		start, _ = io.ReadAll(io.LimitReader(in, enough)) // what can be read will do
		_, _ = in.Close(), file.Close()
	}
	switch {
	case results.HasHeader(start):
		return "results"
	case report.IsRendered(start):
		return ""
	}
	return files.Formula(path)
}

// output is a file that a command is to write.
type output struct {
	path  string
	write func(io.Writer) error
}

func textOutput(path, text string) output {
	return output{path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}}
}

// writeAll writes no file unless all may be written. It makes the folder, if one is named.
func writeAll(set *files.Set, folder string, outputs ...output) error {
	unmade := false
	if folder != "" {
		_, err := os.Stat(folder)
		unmade = err != nil
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return files.Error(folder, err)
		}
	}
	for _, o := range outputs {
		if err := set.Guard(o.path); err != nil {
			if unmade {
				_ = os.Remove(folder)
			}
			return err
		}
	}
	for _, o := range outputs {
		if err := set.Write(o.path, o.write); err != nil {
			return err
		}
	}
	return nil
}
