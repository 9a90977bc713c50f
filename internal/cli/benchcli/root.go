// Package benchcli is the command line of autark-bench. The solver must not import it: plotting would slow its start.
package benchcli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/cli/version"
	"github.com/autark-sat/autark/internal/cli/words"
	"github.com/autark-sat/autark/internal/tool/runner/monitor"
	"github.com/autark-sat/autark/internal/tool/runner/results"
)

// monitorCommand is the hidden command under which the program starts itself for each run.
const monitorCommand = "monitor"

// NewRoot returns the tree of all commands.
func NewRoot() *cobra.Command {
	root := &cobra.Command{
		Use:     "autark-bench",
		Short:   "Race SAT solvers, check their answers and draw the plots",
		Version: version.String(),

		SilenceErrors: true, SilenceUsage: true, DisableSuggestions: true,
	}
	root.SetFlagErrorFunc(usageError)
	root.AddCommand(newRunCommand(), newReportCommand(), newGenerateCommand(), &cobra.Command{
		Use: monitorCommand, Hidden: true, Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return monitor.Serve(untilSignal(cmd.Context()), cmd.InOrStdin(), cmd.OutOrStdout())
		},
	})
	return root
}

// Main runs the command line of the process, and ends the process.
func Main() {
	err := words.Execute(NewRoot())
	if err == nil {
		os.Exit(0)
	}
	complain(os.Stderr, err.Error())
	if stop, ok := errors.AsType[interruption](err); ok {
		stop.raise()
	}
	os.Exit(1)
}

func complain(w io.Writer, message string) {
	_, _ = fmt.Fprintln(w, "autark-bench:", results.Printable(message))
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
}

func needArgs(what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return usageError(cmd, errors.New("name at least one "+what))
		}
		return nil
	}
}

// interruption is the error of a command that a signal has stopped.
type interruption struct{ os.Signal }

func (interruption) Error() string { return "interrupted; the same command again resumes" }

// raise dies of the signal where that is possible, so that a shell loop stops too.
func (i interruption) raise() {
	signal.Reset(i.Signal)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(i.Signal) == nil {
		time.Sleep(100 * time.Millisecond) // another thread may be the one to get it
	}
}

// untilSignal returns a context that a signal cancels, with an interruption as the cause.
func untilSignal(parent context.Context) context.Context {
	ctx, cancel := context.WithCancelCause(parent)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	go func() { cancel(interruption{<-signals}) }()
	return ctx
}
