//go:build unix && !linux

package monitor

import "os/exec"

// Without /proc the monitor knows the command only as a process group, and its memory only once it has ended.

func (g *group) launch(cmd *exec.Cmd) error { return g.launchDirectly(cmd) }

func descendants() []int { return nil }

func (g *group) memory() int64 { return 0 }
