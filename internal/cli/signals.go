package cli

import (
	"os"
	"os/signal"
	"sync"
	"syscall"
)

// signalCatcher catches the first signal that asks the process to end.
type signalCatcher struct {
	incoming chan os.Signal
	listener sync.WaitGroup
	released bool
	caught   syscall.Signal
}

// catchSignals also makes a closed standard output an error of the write, and not the end of the process.
func catchSignals() *signalCatcher {
	signal.Ignore(syscall.SIGPIPE)
	return &signalCatcher{incoming: make(chan os.Signal, 1)}
}

// notifyOfStops asks for the signals that end a run. One that the caller ignores, as nohup does, stays so,
// though Go tells that only of SIGHUP and SIGINT.
func notifyOfStops(incoming chan<- os.Signal) {
	for sig := range stopSignals {
		if !signal.Ignored(sig) {
			signal.Notify(incoming, sig)
		}
	}
}

// onSignal starts to listen.
func (c *signalCatcher) onSignal(react func(name string)) {
	notifyOfStops(c.incoming)
	c.listener.Go(func() {
		if sig, ok := (<-c.incoming).(syscall.Signal); ok {
			c.caught = sig
			react(stopSignals[sig])
		}
	})
}

// release leaves later signals to their default action, and returns the one that was caught, or 0.
func (c *signalCatcher) release() syscall.Signal {
	if !c.released {
		c.released = true
		if isChild() { // it may get a signal twice: from the sender, and through its parent
			notifyOfStops(make(chan os.Signal, 1))
		}
		signal.Stop(c.incoming)
		close(c.incoming)
		c.listener.Wait()
	}
	return c.caught
}
