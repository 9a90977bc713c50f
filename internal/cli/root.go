// Package cli is the command line of autark: flags, files, printing, signals and exit codes.
//
// Each command is a job that runs in a session. The session supplies what all commands share, keeps their limits,
// and prints the outcome that the job returns.
package cli

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/cli/version"
	"github.com/autark-sat/autark/internal/cli/words"
)

// NewRoot returns the tree of all commands. Its root solves, because many callers pass nothing but a path.
func NewRoot() *cobra.Command {
	root := newSolveCommand("autark")
	root.Short = "A SAT solver with autarky pruning, symmetry reasoning and checkable proofs"
	root.Version = version.String()
	root.Flags().Bool("version", false, "print the version and the commit")
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetFlagErrorFunc(usageError)
	root.SetUsageFunc(printUsage)
	solve := newSolveCommand("solve")
	solve.Annotations = map[string]string{words.LikeRoot: ""}
	root.AddCommand(
		solve,
		newCubeCommand(),
		newMergeCommand(),
		newCheckCommand(),
		newTrimCommand(),
		newMUSCommand(),
		newMCSCommand(),
	)
	return root
}

// Main runs the command line of the process, and ends the process.
func Main() {
	cobra.MousetrapHelpText = "" // a formula dropped on the program in Windows is a fair way to start it
	root := NewRoot()
	err := words.Execute(root, aliases(root)...)
	var end ending
	switch {
	case errors.As(err, &end):
		end.exit()
	case err != nil:
		complain(err.Error())
		os.Exit(exitError)
	}
	os.Exit(exitOK)
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
}

// fileArgs accepts between least and most file names.
func fileArgs(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return usageError(cmd, fmt.Errorf("too few file names for %q", cmd.UseLine()))
		case len(args) > most:
			return usageError(cmd, fmt.Errorf("too many file names for %q", cmd.UseLine()))
		}
		return nil
	}
}
