package process

import (
	"math"
	"os"
	"syscall"
)

// AddressLimit returns about how large Mapped may grow under ulimit -v and ulimit -d, or 0 if they set no limit.
func AddressLimit() int64 {
	// The runtime reserves its heap in arenas, of which the first is counted among the process's size already.
	const arena = 64 << 20
	lowest := int64(math.MaxInt64)
	for resource, size := range map[int]string{syscall.RLIMIT_AS: "VmSize", syscall.RLIMIT_DATA: "VmData"} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) == nil && limit.Cur < math.MaxInt64 {
			used, _ := status(size)
			mapped, _ := Mapped()
			lowest = min(lowest, max(int64(limit.Cur)-used+mapped, arena))
		}
	}
	if lowest == math.MaxInt64 {
		return 0
	}
	return lowest
}

// ChildAttributes are those of a child that must not outlive the thread which starts it.
func ChildAttributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL} }

// Adopt counts the time and the peak of a child that has ended as this process's own.
func Adopt(child *os.ProcessState) {
	adopted.time = child.UserTime() + child.SystemTime()
	adopted.peak = int64(child.SysUsage().(*syscall.Rusage).Maxrss) << 10 //nolint:unconvert // 32 bits on some systems
}
