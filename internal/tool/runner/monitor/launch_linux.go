package monitor

import (
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

const (
	shell = "/bin/sh"
	// launcher forks a process that kills its parent, stops, and when it is continued becomes the command.
	launcher = `(kill -s KILL $$; kill -s STOP 0; exec "$@"); exit`
	// watchdog kills its process group when its input ends, as it does if the monitor dies.
	watchdog = `trap '' TERM; read -r _; kill -s KILL 0`
)

// launch has a shell fork the command's process, which the monitor then inherits as an orphan, like all that the
// command leaves. The kernel starts the peak memory of a process at the size of its parent, and a shell is smaller than
// any solver, while the monitor is not. The shell interprets no word of the command.
func (g *group) launch(cmd *exec.Cmd) error {
	if _, err := os.Stat(shell); err != nil || unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) != nil {
		cmd.SysProcAttr.Pdeathsig = syscall.SIGKILL
		return g.launchDirectly(cmd)
	}
	cmd.Path, cmd.Args = shell, append([]string{shell, "-c", launcher, shell}, cmd.Args...)
	if err := cmd.Start(); err != nil {
		return err
	}
	g.id = cmd.Process.Pid
	ended := cmd.Wait()
	pid, err := syscall.Wait4(-g.id, nil, syscall.WUNTRACED, nil)
	if err != nil {
		return fmt.Errorf("%s: %w", shell, ended)
	}
	if g.first, err = os.FindProcess(pid); err == nil {
		err = g.startWatchdog()
	}
	if err != nil {
		g.kill()
		return err
	}
	g.began = time.Now()
	return g.first.Signal(syscall.SIGCONT)
}

func (g *group) startWatchdog() (err error) {
	cmd := exec.Command(shell, "-c", watchdog)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: g.id}
	if g.lifeline, err = cmd.StdinPipe(); err != nil {
		return err
	}
	if err = cmd.Start(); err == nil {
		g.watchdog = cmd.Process.Pid
	}
	return err
}
