package cli

import (
	"syscall"
	"unsafe"
)

// restoreDefaultAction removes the handler of the Go runtime, which would swallow SIGXCPU and others. If that
// fails, the exit code still names the signal.
func restoreDefaultAction(sig syscall.Signal) {
	const signalSetBytes = 8
	var action [8]uint64 // a struct sigaction of zeros is SIG_DFL on every architecture
	_, _, _ = syscall.RawSyscall6(syscall.SYS_RT_SIGACTION,
		uintptr(sig), uintptr(unsafe.Pointer(&action)), 0, signalSetBytes, 0, 0)
}
