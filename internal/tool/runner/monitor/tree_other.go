//go:build unix && !linux

package monitor

import (
	"runtime"
	"syscall"
)

// Without /proc the monitor knows the command only as a process group, and its memory only once it has ended.

func adopt(*syscall.SysProcAttr) {}

func descendants() []int { return nil }

func (g *group) memory() int64 { return 0 }

func peakMemory(used *syscall.Rusage, _ int64) int64 {
	if runtime.GOOS == "darwin" {
		return int64(used.Maxrss) // in bytes, where the others count kilobytes
	}
	return int64(used.Maxrss) << 10
}
