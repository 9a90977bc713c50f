package core

import (
	"syscall"
	"unsafe"
)

const hugePage = 2 << 20

// adviseHugePages asks the kernel to back a new array with huge pages, since the solver's scattered accesses would
// otherwise miss the TLB about as often as the cache. It is only advice, so a refusal is of no consequence.
func adviseHugePages(start unsafe.Pointer, size uintptr) {
	if size >= 6*hugePage { // the TLB covers a smaller one, which would also waste too much of its last page
		offset := uintptr(start) % hugePage
		length := (offset + size + hugePage - 1) / hugePage * hugePage
		_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, uintptr(start)-offset, length, syscall.MADV_HUGEPAGE)
	}
}
