// Package monitor runs one command under limits, measures it, and leaves nothing of it running.
//
// The command is not a child of the caller but of a monitor, a fresh process that does nothing else. That has two
// reasons. A child starts with its parent's peak memory on its account, and the caller may hold large formulas.
// And the monitor outlives a caller that is killed, so it can still end the command.
package monitor

import (
	"bytes"
	"context"
	"encoding/gob"
	"fmt"
	"os/exec"
	"time"
)

// Job is a command with its limits. A limit of zero is none.
type Job struct {
	Argv           []string
	Stdout, Stderr string // files to create
	Time           time.Duration
	Memory, Output int64 // bytes
}

// Limit names the limit that a job passed.
type Limit uint8

// A job that ends by itself, within all limits, has NoLimit.
const (
	NoLimit Limit = iota
	TimeLimit
	MemoryLimit
	OutputLimit
	cancelled
)

// Usage is how a job went. It covers all the processes that the command started.
type Usage struct {
	CPU, Wall time.Duration
	Memory    int64 // peak resident bytes
	Limit     Limit
	ExitCode  int    // -1 if the command did not start, or died of a signal
	Ending    string // how the command ended, in words
}

// Run runs a job under a new monitor, whose command line must lead to Serve. If ctx is cancelled, Run ends the job,
// waits until it is gone, and returns the context's error.
func Run(ctx context.Context, monitor []string, job Job) (Usage, error) {
	var reply, complaint bytes.Buffer
	cmd := exec.CommandContext(ctx, monitor[0], monitor[1:]...)
	cmd.Stdout, cmd.Stderr, cmd.SysProcAttr = &reply, &complaint, ownGroup()
	lifeline, err := cmd.StdinPipe()
	if err != nil {
		return Usage{}, err
	}
	cmd.Cancel = lifeline.Close
	if err = cmd.Start(); err == nil {
		_ = gob.NewEncoder(lifeline).Encode(job) // if this fails the monitor is gone, and Wait says why
		err = cmd.Wait()
	}
	if ctx.Err() != nil {
		return Usage{}, ctx.Err()
	}
	var usage Usage
	if err == nil {
		err = gob.NewDecoder(&reply).Decode(&usage)
	}
	if err != nil {
		return Usage{}, fmt.Errorf("monitor of %q: %w %s", job.Argv[0], err, bytes.TrimSpace(complaint.Bytes()))
	}
	return usage, nil
}
