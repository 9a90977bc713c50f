//go:build unix

package process

import (
	"syscall"
	"time"
)

// CPUTime returns the user and system time of the process.
func CPUTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // fails only for bad arguments
	return adopted.time + time.Duration(usage.Utime.Nano()+usage.Stime.Nano())
}
