package benchcli

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/tool/runner/report"
	"github.com/autark-sat/autark/internal/tool/runner/results"
)

// guardOutput refuses a path that holds results or a formula, as a forgotten word on the command line would give.
func guardOutput(path string) error {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	start := make([]byte, 4096)
	n, _ := file.ReadAt(start, 0)
	if results.HasHeader(start[:n]) || !report.IsRendered(start[:n]) && dimacs.LooksLikeFormula(file, path) {
		return fmt.Errorf("%s: will not overwrite results or a formula; choose another name or give --force", path)
	}
	return nil
}

// writeOutput writes a file, or standard output for "-".
func writeOutput(cmd *cobra.Command, path string, write func(io.Writer) error) error {
	if path == "-" {
		return write(cmd.OutOrStdout())
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(write(file), file.Close())
}

func writeText(cmd *cobra.Command, path, text string) error {
	return writeOutput(cmd, path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}
