//go:build unix && !linux

package cli

import "syscall"

// restoreDefaultAction leaves the handler of the Go runtime in place. That dies of SIGINT and SIGTERM, and for
// SIGXCPU the exit code names the signal.
func restoreDefaultAction(syscall.Signal) {}
