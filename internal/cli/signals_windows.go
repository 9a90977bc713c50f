package cli

import (
	"syscall"

	"golang.org/x/sys/windows"
)

var stopSignals = map[syscall.Signal]string{syscall.SIGINT: "SIGINT", syscall.SIGTERM: "SIGTERM"}

const errPipeClosing = windows.ERROR_NO_DATA

// raise does nothing, since Windows has no death by signal.
func raise(syscall.Signal) {}
