package cli

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/option"
)

const (
	megabyte = 1 << 20
	// The solver's large arrays hold no pointers, so a collection costs little and can come early.
	gcPercent = 12
	// The ballast is never touched, so it takes no memory. It keeps collections of a small heap some megabytes apart.
	ballastSize  = 16 * megabyte
	memoryPeriod = 10 * time.Millisecond
)

var ballast []byte

// collectEarly trades a little time for a lower peak, unless the user has tuned the collector.
func collectEarly() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		previous := debug.SetGCPercent(-1) // or the ballast would start a collection
		ballast = make([]byte, ballastSize)
		debug.SetGCPercent(min(previous, gcPercent))
	}
}

// useOneProcessor suits a job on one goroutine. With more, the runtime wakes an idle one at each preemption and each
// collection, which costs a short run several percent.
func useOneProcessor() (restore func()) {
	previous := runtime.GOMAXPROCS(1)
	return func() { runtime.GOMAXPROCS(previous) }
}

// declareMemory gives a command the flag --memory.
func declareMemory(cmd *cobra.Command, megabytes *int64) {
	cmd.Flags().Var(option.Megabytes(megabytes), "memory", "most memory, in megabytes or such as 4G; 0 is no limit")
	putIn(sectionLimits, cmd.Flags(), "memory")
}

// limitMemory stops the job once the process has used so many megabytes.
func (s *session) limitMemory(megabytes int64) {
	go func() {
		for peakMemoryMB() <= float64(megabytes) {
			time.Sleep(memoryPeriod)
		}
		s.halt("the memory limit")
	}()
}

// peakMemoryMB returns the peak resident size where the system tells it, and else what the Go runtime holds.
// The figure of getrusage will not do: it starts at the size of the parent process.
func peakMemoryMB() float64 {
	status, _ := os.ReadFile("/proc/self/status")
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	var kilobytes float64
	if _, err := fmt.Sscan(peak, &kilobytes); err == nil {
		return kilobytes / 1024
	}
	held := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(held)
	return (float64(held[0].Value.Uint64()-held[1].Value.Uint64()) - float64(len(ballast))) / megabyte
}
