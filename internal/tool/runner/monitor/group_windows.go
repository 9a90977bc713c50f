package monitor

import (
	"os"
	"os/exec"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// group is a job object that holds the command and all the processes that it started.
type group struct {
	started
	job windows.Handle
}

// ownGroup keeps a process out of reach of the Ctrl-C that a console sends to its parent.
func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP}
}

func start(cmd *exec.Cmd) (*group, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	began := time.Now()
	if err = cmd.Start(); err != nil {
		return nil, err
	}
	const access = windows.PROCESS_SET_QUOTA | windows.PROCESS_TERMINATE
	process, err := windows.OpenProcess(access, false, uint32(cmd.Process.Pid))
	if err == nil {
		err = windows.AssignProcessToJobObject(job, process)
		_ = windows.CloseHandle(process)
	}
	// Kill fails if the command has ended already, which is the one harmless reason not to be in the job.
	if err != nil && cmd.Process.Kill() == nil {
		return nil, err
	}
	return &group{started{cmd.Process, began}, job}, nil
}

// terminate kills, since Windows has no gentler request.
func (g *group) terminate() { g.kill() }

func (g *group) kill() { _ = windows.TerminateJobObject(g.job, 1) }

func (g *group) memory() int64 {
	info := query[windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION](g.job, windows.JobObjectExtendedLimitInformation)
	return int64(info.PeakJobMemoryUsed)
}

// accounting is JOBOBJECT_BASIC_ACCOUNTING_INFORMATION. Its times count units of 100 ns.
type accounting struct {
	user, kernel int64
	_            [2]int64
	_            [4]uint32
}

func (g *group) collect(*os.ProcessState) (cpu time.Duration, memory int64) {
	used := query[accounting](g.job, windows.JobObjectBasicAccountingInformation)
	return time.Duration(used.user+used.kernel) * 100, g.memory()
}

func query[T any](job windows.Handle, class int32) *T {
	info := new(T)
	_, _, _ = queryJob.Call(uintptr(job), uintptr(class), uintptr(unsafe.Pointer(info)), unsafe.Sizeof(*info), 0)
	return info
}

// queryJob is called directly, since only then does a pointer that is passed as a number stay valid.
var queryJob = windows.NewLazySystemDLL("kernel32.dll").NewProc("QueryInformationJobObject")
