//go:build !linux

package process

import (
	"os"
	"syscall"
)

// AddressLimit returns 0, for no limit: only Linux tells how much of one is used.
func AddressLimit() int64 { return 0 }

// ChildAttributes returns nil, as no child is needed without an AddressLimit.
func ChildAttributes() *syscall.SysProcAttr { return nil }

// Adopt does nothing, for the same reason.
func Adopt(*os.ProcessState) {}
