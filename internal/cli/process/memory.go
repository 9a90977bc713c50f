// Package process asks the system about this process: its memory, its time and its limits.
package process

import (
	"io/fs"
	"math"
	"os"
	"path"
	"runtime/metrics"
	"slices"
	"strconv"
	"strings"
	"time"
)

// PeakMemory returns the peak resident size in bytes, where the system tells it. The figure of getrusage will not do:
// it starts at the size of the parent process.
func PeakMemory() (bytes int64, known bool) {
	bytes, known = status("VmHWM")
	return max(bytes, adopted.peak), known
}

// adopted is what a child has used in doing the work of this process.
var adopted struct {
	peak int64
	time time.Duration
}

// status returns one of the sizes that Linux tells.
func status(name string) (bytes int64, known bool) {
	text, _ := os.ReadFile("/proc/self/status")
	kilobytes, known := numberAfter(string(text), name+":")
	return kilobytes << 10, known
}

func numberAfter(text, label string) (int64, bool) {
	_, rest, _ := strings.Cut(text, label)
	rest = strings.TrimSpace(rest)
	n, err := strconv.ParseInt(rest[:len(rest)-len(strings.TrimLeft(rest, "0123456789"))], 10, 64)
	return n, err == nil
}

// Mapped returns the bytes of address space that the Go runtime has put to use, and how many of them it has released.
func Mapped() (total, released int64) {
	held := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(held)
	return int64(held[0].Value.Uint64()), int64(held[1].Value.Uint64())
}

// GroupLimit returns the lowest memory limit of the control groups that hold the process, in bytes, or 0 for none.
func GroupLimit() int64 { return groupLimit(os.DirFS("/")) }

func groupLimit(root fs.FS) int64 {
	const unlimited = 1 << 60 // version 1 has a huge number for none
	lowest := int64(math.MaxInt64)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(line, ":")
		mount, name := "sys/fs/cgroup", "memory.max"
		if slices.Contains(strings.Split(controllers, ","), "memory") {
			mount, name = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if controllers != "" {
			continue
		}
		for dir := path.Join(mount, group); strings.HasPrefix(dir, mount); dir = path.Dir(dir) {
			text, _ := fs.ReadFile(root, path.Join(dir, name))
			if limit, ok := numberAfter(string(text), ""); ok {
				lowest = min(lowest, limit)
			}
		}
	}
	if lowest >= unlimited {
		return 0
	}
	return lowest
}
