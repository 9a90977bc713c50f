//go:build unix

package monitor

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"syscall"
	"time"
)

// group is a command and all the processes that it started.
type group struct {
	started
	id int // of the process group

	watchdog int       // a process of the group that is not the command's, or 0
	lifeline io.Closer // its input, which must stay open
}

// ownGroup keeps a process out of reach of the signals that a terminal sends to its parent.
func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func start(cmd *exec.Cmd) (*group, error) {
	cmd.SysProcAttr = ownGroup()
	g := &group{}
	return g, g.launch(cmd)
}

func (g *group) launchDirectly(cmd *exec.Cmd) error {
	g.began = time.Now()
	if err := cmd.Start(); err != nil {
		return err
	}
	g.first, g.id = cmd.Process, cmd.Process.Pid
	return nil
}

func (g *group) terminate() { _ = syscall.Kill(-g.id, syscall.SIGTERM) }

// kill also reaches the processes that have left the process group, where the system can name them.
func (g *group) kill() {
	_ = syscall.Kill(-g.id, syscall.SIGKILL)
	for _, pid := range descendants() {
		_ = syscall.Kill(pid, syscall.SIGKILL)
	}
}

// collect waits for the orphans of a killed group whose first process has ended so, and returns what all have used.
func (g *group) collect(first *os.ProcessState) (cpu time.Duration, memory int64) {
	const patience = 10 * time.Second // a process that is stuck in the kernel may never end
	add := func(used *syscall.Rusage) {
		cpu, memory = cpu+time.Duration(used.Utime.Nano()+used.Stime.Nano()), max(memory, peakBytes(used))
	}
	if used, ok := first.SysUsage().(*syscall.Rusage); ok {
		add(used)
	}
	for began := time.Now(); time.Since(began) < patience; {
		var used syscall.Rusage
		switch pid, err := syscall.Wait4(-1, nil, syscall.WNOHANG, &used); {
		case errors.Is(err, syscall.ECHILD):
			return cpu, memory
		case pid == 0:
			g.kill()
			time.Sleep(time.Millisecond)
		case pid != g.watchdog:
			add(&used)
		}
	}
	return cpu, memory
}

func peakBytes(used *syscall.Rusage) int64 {
	peak := int64(used.Maxrss) //nolint:unconvert // int32 on 32-bit systems
	if runtime.GOOS == "darwin" {
		return peak // the others count kilobytes
	}
	return peak << 10
}
