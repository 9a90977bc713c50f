package monitor

import (
	"context"
	"encoding/gob"
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"time"
)

const (
	// grace is how long a command that was asked to end may take to write its statistics.
	grace = time.Second
	// Samples start often, to see short runs, and slow down, to leave the processor to long ones.
	firstPause, longestPause = 500 * time.Microsecond, 50 * time.Millisecond
)

// Serve is the whole work of a monitor process: it reads a job, runs it and writes its usage.
// The end of the input means that the caller has given up or died, and cancels the job as ctx does.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	var job Job
	if err := gob.NewDecoder(in).Decode(&job); err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	go func() {
		_, _ = io.Copy(io.Discard, in)
		cancel()
	}()
	usage, err := job.run(ctx)
	if err != nil {
		return err
	}
	if usage.Limit == cancelled {
		return errors.New("interrupted")
	}
	return gob.NewEncoder(out).Encode(usage)
}

func (j Job) run(ctx context.Context) (Usage, error) {
	stdout, err := os.Create(j.Stdout)
	if err != nil {
		return Usage{}, err
	}
	defer func() { _ = stdout.Close() }()
	stderr, err := os.Create(j.Stderr)
	if err != nil {
		return Usage{}, err
	}
	defer func() { _ = stderr.Close() }()

	runtime.LockOSThread() // Linux ties the signal for a parent's death to the thread that forked
	cmd := exec.Command(j.Argv[0], j.Argv[1:]...)
	cmd.Stdout, cmd.Stderr = stdout, stderr
	group, err := start(cmd)
	if err != nil {
		return Usage{ExitCode: -1, Ending: err.Error()}, nil // the command failed, not the monitor
	}
	w := &watch{Job: j, group: group, done: make(chan struct{})}
	go func() {
		w.state, w.err = group.first.Wait()
		w.wall = time.Since(group.began)
		close(w.done)
	}()
	return w.finish(w.follow(ctx))
}

// started is the first process of a command.
type started struct {
	first *os.Process
	began time.Time
}

// watch follows a running job.
type watch struct {
	Job
	group *group
	peak  int64         // the most memory that a sample has seen
	done  chan struct{} // closed when the command's first process has ended, and the rest is set

	wall  time.Duration
	state *os.ProcessState
	err   error
}

// follow returns when the command has ended or must be ended.
func (w *watch) follow(ctx context.Context) Limit {
	for pause := firstPause; ; pause = min(pause+pause/4, longestPause) {
		w.peak = max(w.peak, w.group.memory())
		if limit := w.passed(time.Since(w.group.began), w.peak); limit != NoLimit {
			return limit
		}
		select {
		case <-w.done:
			return NoLimit
		case <-ctx.Done():
			return cancelled
		case <-time.After(pause):
		}
	}
}

// finish ends whatever is left of the job, and sums up.
func (w *watch) finish(limit Limit) (Usage, error) {
	if limit == TimeLimit {
		w.group.terminate()
		select {
		case <-w.done:
		case <-time.After(grace):
		}
	}
	w.group.kill()
	if <-w.done; w.err != nil {
		return Usage{}, w.err
	}
	cpu, memory := w.group.collect(w.state)
	memory = max(memory, w.peak) // only the samples see several processes together
	if limit == NoLimit {
		limit = w.passed(w.wall, memory)
	}
	return Usage{cpu, w.wall, memory, limit, w.state.ExitCode(), w.state.String()}, nil
}

func (j Job) passed(wall time.Duration, memory int64) Limit {
	switch {
	case j.Memory > 0 && memory > j.Memory:
		return MemoryLimit
	case j.Time > 0 && wall > j.Time:
		return TimeLimit
	case j.Output > 0 && size(j.Stdout)+size(j.Stderr) > j.Output:
		return OutputLimit
	}
	return NoLimit
}

func size(path string) int64 {
	if info, err := os.Stat(path); err == nil {
		return info.Size()
	}
	return 0
}
