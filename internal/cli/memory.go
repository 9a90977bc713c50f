package cli

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/autark-sat/autark/internal/cli/process"
)

const (
	megabyte = 1 << 20
	// The solver's large arrays hold no pointers, so a collection costs little and can come early.
	gcPercent = 5
	// The ballast is never touched, so it takes no memory. It keeps collections of a small heap some megabytes apart.
	ballastSize = 14 * megabyte
)

var ballast atomic.Pointer[[ballastSize]byte]

func ballastBytes() int64 {
	if ballast.Load() == nil {
		return 0
	}
	return ballastSize
}

// collectEarly trades a little time for a lower peak, unless the user has tuned the collector.
func collectEarly() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		previous := debug.SetGCPercent(-1) // or the ballast would start a collection
		if addressLimit() == 0 {
			ballast.Store(new([ballastSize]byte))
		}
		debug.SetGCPercent(min(previous, gcPercent))
	}
}

// useOneProcessor suits a job on one goroutine. With more, the runtime wakes an idle one at each preemption and each
// collection, which costs a short run several percent.
func useOneProcessor() (restore func()) {
	previous := runtime.GOMAXPROCS(1)
	return func() { runtime.GOMAXPROCS(previous) }
}

const memoryReason = "the memory limit"

var addressLimit, groupLimit = sync.OnceValue(process.AddressLimit), sync.OnceValue(process.GroupLimit)

// usable leaves a part of a limit of the system for what the job takes before it has stopped.
func usable(limit int64) int64 { return limit - min(max(limit/10, 64*megabyte), limit/4) }

// memoryLimit returns the bytes that the job may use, by --memory or by the system's limits, or 0 for any number.
func (s *session) memoryLimit() int64 {
	return lowestLimit(s.ownMemoryLimit(), usable(groupLimit()), usable(addressLimit()))
}

func (s *session) ownMemoryLimit() int64 { return min(s.memoryMB, math.MaxInt64/megabyte) * megabyte }

func lowestLimit(limits ...int64) int64 {
	if limits = slices.DeleteFunc(limits, func(limit int64) bool { return limit == 0 }); len(limits) == 0 {
		return 0
	}
	return slices.Min(limits)
}

// watchMemory stops the job at the lowest limit. The further off that is, the less often it looks.
func (s *session) watchMemory() {
	const shortestPause, longestPause = 10 * time.Millisecond, time.Second
	const bytesPerNanosecond = 8 // more than any job can fill
	if s.memoryMB == 0 {
		time.Sleep(shortestPause) // which spares a short run the search for limits
	}
	if s.memoryLimit() == 0 {
		return
	}
	for room := s.memoryRoom(); room >= 0; room = s.memoryRoom() {
		if os.Getenv("GOMEMLIMIT") == "" { // garbage is no reason to stop
			debug.SetMemoryLimit(s.memoryLimit()/10*9 + ballastBytes())
		}
		time.Sleep(min(max(time.Duration(room/bytesPerNanosecond), shortestPause), longestPause))
	}
	s.halt(memoryReason)
	// The system kills without warning, so a job that goes on growing gets no more grace.
	for group := groupLimit(); group > 0; time.Sleep(shortestPause) {
		if peakMemory() > (usable(group)+group)/2 {
			close(s.urgent)
			return
		}
	}
}

// memoryRoom returns the bytes that are left below the nearest limit.
func (s *session) memoryRoom() int64 {
	room := int64(math.MaxInt64)
	if limit := lowestLimit(s.ownMemoryLimit(), usable(groupLimit())); limit > 0 {
		room = limit - peakMemory()
	}
	if limit := usable(addressLimit()); limit > 0 {
		mapped, _ := process.Mapped()
		room = min(room, limit-mapped)
	}
	return room
}

// peakMemory returns the peak resident size where the system tells it, and else what the Go runtime holds.
func peakMemory() int64 {
	if peak, known := process.PeakMemory(); known {
		return peak
	}
	mapped, released := process.Mapped()
	return mapped - released - ballastBytes()
}

func peakMemoryMB() float64 { return float64(peakMemory()) / megabyte }
