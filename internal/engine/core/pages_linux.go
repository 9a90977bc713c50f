package core

import (
	"os"
	"runtime"
	"syscall"
	"unsafe"
)

const hugePage = 2 << 20

// adviseHugePages asks the kernel to back a new array with huge pages, since the solver's scattered accesses would
// otherwise miss the TLB about as often as the cache.
func adviseHugePages(start unsafe.Pointer, size uintptr) {
	if size >= 6*hugePage { // the TLB covers a smaller one, which would also waste too much of its last page
		offset := uintptr(start) % hugePage
		length := (offset + size + hugePage - 1) / hugePage * hugePage
		advise(uintptr(start)-offset, length, syscall.MADV_HUGEPAGE)
	}
}

// releasePages gives the pages that lie wholly within an array back to the system. They read as zeros from then on.
func releasePages(start unsafe.Pointer, size uintptr) {
	page := uintptr(os.Getpagesize())
	if skipped := -uintptr(start) % page; size >= skipped+page {
		advise(uintptr(start)+skipped, (size-skipped)/page*page, syscall.MADV_DONTNEED)
		runtime.KeepAlive(start) // or the pages might be another array's by then
	}
}

// advise ignores a refusal, which is of no consequence.
func advise(address, length, advice uintptr) {
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, address, length, advice)
}
