//go:build unix && !linux

package cli

import "syscall"

// restoreDefaultAction leaves the handler of the Go runtime in place. That dies of SIGINT, SIGTERM and SIGHUP,
// and for the others the exit code names the signal.
func restoreDefaultAction(syscall.Signal) {}
