package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/cli/files"
	"github.com/autark-sat/autark/internal/cnf"
)

// job is the work of one command. It polls s.stop, and returns errStopped if it has nothing to say once that is set.
type job func(s *session, args []string) (outcome, error)

// errStopped makes the session end with the outcome that was given for a job that is cut short.
var errStopped = errors.New("stopped")

// session is one run of a command.
type session struct {
	commonFlags
	started time.Time
	out     *printer    // the job's; the outcome gets another, since the job may still be running
	stop    atomic.Bool // set by a limit, a signal or a failed write
	files   files.Set
	stats   statistics

	cutShort   atomic.Pointer[outcome]
	haltOnce   sync.Once
	halted     chan struct{} // closed once stop is set
	urgent     chan struct{} // closed if there is no time to wait for the job
	haltReason string        // may be read once halted is closed
}

// withSession gives cmd the flags that all commands share, and makes it run a job. The session ends with cutShort
// if the job returns errStopped, or does not heed the stop flag in time.
func withSession(cmd *cobra.Command, cutShort outcome, work job) *cobra.Command {
	return new(commonFlags).attach(cmd, cutShort, work)
}

// attach is withSession for a command that sets some of c itself.
func (c *commonFlags) attach(cmd *cobra.Command, cutShort outcome, work job) *cobra.Command {
	c.declare(cmd.Flags())
	cmd.RunE = func(_ *cobra.Command, args []string) (err error) {
		s := &session{commonFlags: *c, started: time.Now(), halted: make(chan struct{}), urgent: make(chan struct{})}
		s.out = newPrinter(os.Stdout, c.verbosity(), s.haltOnFailure)
		s.files.Force, s.files.Stdout, s.files.Warn = c.force, s.out, warn
		if s.out.awaitsFormula, err = sendsFormula(cmd.Flags()); err != nil {
			return err
		}
		if c.answerPath != "" && !isStandardOutput(c.answerPath) {
			s.out.answerFile = &answerFile{files: &s.files, path: c.answerPath}
		}
		s.ifCutShort(cutShort)
		if addressLimit() > 0 && !isChild() {
			if end := s.runInChild(args); end != nil {
				return end
			}
		}
		return s.run(work, args)
	}
	return cmd
}

// ifCutShort replaces the outcome for a job that is cut short.
func (s *session) ifCutShort(o outcome) { s.cutShort.Store(&o) }

// announce prints the s line of an answer whose rest is yet to be found, and sets the outcome for a job that is
// cut short from then on. No limit can come between the two and cause a second s line.
func (s *session) announce(o, cutShort outcome) {
	s.out.answer(func(w io.Writer) error {
		s.ifCutShort(cutShort)
		tellParent(resultMark, o.result)
		_, err := fmt.Fprintf(w, "s %s\n", o.status)
		return err
	})
}

// halt asks the job to stop. The first reason counts.
func (s *session) halt(reason string) {
	s.haltOnce.Do(func() {
		s.haltReason = reason
		s.stop.Store(true)
		close(s.halted)
	})
}

// seconds returns the wall-clock time so far.
func (s *session) seconds() float64 { return time.Since(s.started).Seconds() }

func (s *session) run(work job, args []string) error {
	signals := catchSignals()
	defer s.files.Close()
	if err := s.guardReports(args); err != nil {
		return err
	}
	stopProfile, err := s.startProfile()
	if err != nil {
		return err
	}
	o, err := s.supervise(func() (outcome, error) { return work(s, args) }, signals)
	err = errors.Join(err, stopProfile())
	if err == nil {
		signals.release()
		err = s.conclude(o)
	} else {
		// The first error is the one to report.
		_ = s.saveStats(newPrinter(os.Stdout, quiet, func() {}), cnf.Unknown.String(), err)
	}
	if err != nil {
		complain(err.Error())
		o.exit = exitError
	}
	return ending{o.exit, signals.release()}
}

// guardReports checks the files that the session itself writes, before any work is done.
func (s *session) guardReports(args []string) error {
	for _, path := range []string{s.statsFlag.path, s.profilePath, s.answerPath} {
		if err := files.RefuseSame(path, append([]string{standardStream}, args...)...); err != nil {
			return err
		}
		if err := s.guardOutput(path); err != nil {
			return err
		}
	}
	return nil
}
