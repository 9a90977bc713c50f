package cli

import (
	"fmt"
	"io"
	"os"
	"syscall"

	"github.com/autark-sat/autark/internal/cnf"
)

// The exit codes of the SAT competition.
const (
	exitOK    = 0
	exitError = 1
	exitSat   = 10
	exitUnsat = 20

	exitBySignal = 128 // plus the signal's number, as shells report it
)

// outcome is how a job ended. The session prints it, in the order of the fields, once no limit can cut in.
type outcome struct {
	result     string         // for the statistics
	file       *lastFile      // may be nil
	status     string         // the words of the s line; empty if there is none, or the job has printed it
	details    func(*printer) // what follows the s line, such as a model; may be nil
	incomplete bool           // end with "c incomplete"
	lastLine   string         // a comment that ends the output, even with -q; may be empty
	exit       int
}

// lastFile is an output that is written whatever the outcome, and however long that takes.
type lastFile struct {
	path  string
	write func(io.Writer) error
}

// answer returns the outcome that announces the result of a search.
func answer(result cnf.Result) outcome {
	o := outcome{result: result.String()}
	switch result {
	case cnf.Sat:
		o.status, o.exit = "SATISFIABLE", exitSat
	case cnf.Unsat:
		o.status, o.exit = "UNSATISFIABLE", exitUnsat
	case cnf.Unknown:
		o.status, o.exit = "UNKNOWN", exitOK
	}
	return o
}

// announced returns o without its s line, for a job that has printed that itself.
func (o outcome) announced() outcome {
	o.status = ""
	return o
}

// incomplete returns the outcome of a job that was cut short, but whose output so far stays valid.
func incomplete(result cnf.Result) outcome {
	return outcome{result: result.String(), incomplete: true, exit: exitOK}
}

// ending is how the process is to end. It travels through cobra as an error.
type ending struct {
	code   int
	signal syscall.Signal // to be raised again, so that a shell loop stops; 0 if none came
}

func (e ending) Error() string { return fmt.Sprintf("exit status %d", e.code) }

func (e ending) exit() {
	if e.signal != 0 {
		raise(e.signal)
		os.Exit(exitBySignal + int(e.signal))
	}
	os.Exit(e.code)
}
