//go:build unix

package cli

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

var stopSignals = map[syscall.Signal]string{
	syscall.SIGINT: "SIGINT", syscall.SIGTERM: "SIGTERM", syscall.SIGXCPU: "SIGXCPU", syscall.SIGHUP: "SIGHUP",
	syscall.SIGALRM: "SIGALRM", syscall.SIGUSR1: "SIGUSR1", syscall.SIGUSR2: "SIGUSR2",
}

const errPipeClosing = syscall.EPIPE

// raise ends the process by a signal. It returns if the signal has no effect.
func raise(sig syscall.Signal) {
	signal.Reset(sig)
	restoreDefaultAction(sig)
	if syscall.Kill(os.Getpid(), sig) == nil {
		time.Sleep(100 * time.Millisecond) // another thread may be the one to get it
	}
}
