package monitor

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// descendants lists the processes below the monitor.
func descendants() []int {
	pids := []int{os.Getpid()}
	for i := 0; i < len(pids); i++ {
		lists, _ := filepath.Glob(procFile(pids[i], "task/*/children"))
		for _, list := range lists {
			text, _ := os.ReadFile(list) // the thread may have ended
			for word := range strings.FieldsSeq(string(text)) {
				if pid, err := strconv.Atoi(word); err == nil {
					pids = append(pids, pid)
				}
			}
		}
	}
	return pids[1:]
}

// memory returns a lower bound on the peak so far: what all processes hold now, or the most that one has held.
func (g *group) memory() int64 {
	pids := slices.DeleteFunc(descendants(), func(pid int) bool { return pid == g.watchdog })
	if len(pids) == 0 {
		pids = []int{g.first.Pid} // a kernel may lack the lists of children
	}
	var sum, highest int64
	for _, pid := range pids {
		now, peak := resident(pid)
		sum, highest = sum+now, max(highest, peak)
	}
	return max(sum, highest)
}

// resident returns the present and the peak resident bytes of a process, or zeros if it has ended.
func resident(pid int) (now, peak int64) {
	status, _ := os.ReadFile(procFile(pid, "status"))
	field := func(name string) int64 {
		_, rest, _ := strings.Cut(string(status), "\n"+name+":")
		number, _, _ := strings.Cut(rest, "kB")
		kilobytes, _ := strconv.ParseInt(strings.TrimSpace(number), 10, 64)
		return kilobytes << 10
	}
	return field("VmRSS"), field("VmHWM")
}

func procFile(pid int, name string) string { return "/proc/" + strconv.Itoa(pid) + "/" + name }
