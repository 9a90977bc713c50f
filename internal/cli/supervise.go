package cli

import (
	"errors"
	"fmt"
	"time"

	"github.com/autark-sat/autark/internal/engine/core"
)

// Limits are kept to within half a second, of which the process needs some to end.
const (
	jobGrace    = 300 * time.Millisecond // for a job to heed the stop flag
	outputGrace = 100 * time.Millisecond // for it to finish the lines that it is printing
)

// supervise runs a job on a goroutine of its own, so that it can be left behind if it is blocked when a limit is
// reached: in a read from a terminal, say, or in opening a pipe.
func (s *session) supervise(work func() (outcome, error), signals *signalCatcher) (outcome, error) {
	if s.timeLimit > 0 {
		defer time.AfterFunc(time.Duration(s.timeLimit), func() { s.halt("the time limit") }).Stop()
	}
	go s.watchMemory()
	signals.onSignal(func(name string) { s.halt("the signal " + name) })

	var o outcome
	var err error
	done := make(chan struct{})
	go func() {
		o, err = withinCapacity(work)
		close(done)
	}()
	select {
	case <-done:
	case <-s.halted:
		if !closesWithin(done, jobGrace, s.urgent) {
			err := s.abandon()
			return *s.cutShort.Load(), err
		}
	}
	if errors.Is(err, errStopped) {
		return *s.cutShort.Load(), nil
	}
	return o, err
}

// abandon takes standard output away from a job that is still running.
func (s *session) abandon() error {
	seized := make(chan struct{})
	go func() {
		s.out.seize()
		close(seized)
	}()
	if !closesWithin(seized, outputGrace, nil) {
		return fmt.Errorf("standard output: still blocked when stopped by %s; the output is cut", s.haltReason)
	}
	return nil
}

func closesWithin(c <-chan struct{}, patience time.Duration, urgent <-chan struct{}) bool {
	select {
	case <-c:
		return true
	case <-urgent:
		return false
	case <-time.After(patience):
		return false
	}
}

// withinCapacity turns the one panic that a large input can cause into an error.
func withinCapacity(work func() (outcome, error)) (o outcome, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case core.CapacityError:
			err = fmt.Errorf("%w; split the formula, or set a limit", cause)
		default:
			panic(cause)
		}
	}()
	return work()
}
