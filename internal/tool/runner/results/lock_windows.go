package results

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

// lockedByAnother tries to lock the file until it is closed. A file system without locks is no reason not to run.
func lockedByAnother(file *os.File) bool {
	const flags = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	err := windows.LockFileEx(windows.Handle(file.Fd()), flags, 0, 1, 0, &windows.Overlapped{})
	return errors.Is(err, windows.ERROR_LOCK_VIOLATION)
}
