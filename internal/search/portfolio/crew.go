package portfolio

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"time"
)

// pollInterval is how often the caller's stop flag is passed on to the threads.
const pollInterval = 5 * time.Millisecond

// crew runs one job on several goroutines, so that to the caller it looks like a plain call.
type crew struct {
	size int
	stop *atomic.Bool // the caller's, which is only read; may be nil
	halt atomic.Bool  // what the threads poll: the caller has stopped, or one of them has ended the job
}

func (c *crew) stopped() bool { return c.stop != nil && c.stop.Load() }

// run returns when every thread has. If one panics, the others are halted and the panic goes on in the caller.
func (c *crew) run(job func(thread int)) {
	c.halt.Store(c.stopped())
	ended := make(chan any, c.size) // what each thread panicked with, or nil
	for i := range c.size {
		go func() {
			defer func() { ended <- withStack(recover()) }()
			job(i)
		}()
	}
	if failure := c.wait(ended); failure != nil {
		panic(failure)
	}
}

func (c *crew) wait(ended <-chan any) (failure any) {
	poll := time.NewTicker(pollInterval)
	defer poll.Stop()
	for running := c.size; running > 0; {
		select {
		case cause := <-ended:
			running--
			if failure == nil {
				failure = cause
			}
		case <-poll.C:
		}
		if failure != nil || c.stopped() {
			c.halt.Store(true)
		}
	}
	return failure
}

// withStack adds the thread's stack to a run-time error, which is a bug and says nothing without one. Deliberate
// panics, such as core.CapacityError, keep their type.
func withStack(cause any) any {
	if bug, ok := cause.(runtime.Error); ok {
		return fmt.Errorf("%w\n\n%s", bug, debug.Stack())
	}
	return cause
}
