//go:build unix

package monitor

import (
	"errors"
	"os/exec"
	"syscall"
	"time"
)

// group is a command and all the processes that it started.
type group struct{ leader int }

// ownGroup keeps a process out of reach of the signals that a terminal sends to its parent.
func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func start(cmd *exec.Cmd) (*group, error) {
	cmd.SysProcAttr = ownGroup()
	adopt(cmd.SysProcAttr)
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	return &group{leader: cmd.Process.Pid}, nil
}

func (g *group) terminate() { _ = syscall.Kill(-g.leader, syscall.SIGTERM) }

// kill also reaches the processes that have left the process group, where the system can name them.
func (g *group) kill() {
	_ = syscall.Kill(-g.leader, syscall.SIGKILL)
	for _, pid := range descendants() {
		_ = syscall.Kill(pid, syscall.SIGKILL)
	}
}

// collect waits for the orphans of a killed group whose leader has been waited for, and returns what all have used.
func (g *group) collect(sampledPeak int64) (cpu time.Duration, memory int64) {
	const patience = 10 * time.Second // a process that is stuck in the kernel may never end
	for began := time.Now(); time.Since(began) < patience; {
		pid, err := syscall.Wait4(-1, nil, syscall.WNOHANG, nil)
		if errors.Is(err, syscall.ECHILD) {
			break
		}
		if pid == 0 {
			g.kill()
			time.Sleep(time.Millisecond)
		}
	}
	var used syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_CHILDREN, &used) // fails only for bad arguments
	return time.Duration(used.Utime.Nano() + used.Stime.Nano()), peakMemory(&used, sampledPeak)
}
