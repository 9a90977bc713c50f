package core

import (
	"runtime/debug"
	"unsafe"
)

// largeArray is the size in bytes from which an array is worth a garbage collection.
const largeArray = 512 << 10

// newArray is make for an array that may be large. Such an array seldom fits where smaller ones have died, so
// their memory goes back to the system first, or the peak would be the sum of all sizes that an array ever had.
func newArray[T any](length, capacity int) []T {
	var element T
	size := uintptr(capacity) * unsafe.Sizeof(element)
	if size >= largeArray {
		debug.FreeOSMemory()
	}
	s := make([]T, length, capacity)
	adviseHugePages(unsafe.Pointer(unsafe.SliceData(s)), size)
	return s
}

// reserve makes room for n more elements. It grows by half, where append would grow a large array by a
// quarter: each step leaves the old array behind as garbage, and untouched room costs no memory.
func reserve[T any](s []T, n int) []T {
	if n <= cap(s)-len(s) {
		return s
	}
	grown := newArray[T](len(s), max(len(s)+n, len(s)+len(s)/2))
	copy(grown, s)
	return grown
}

// Resize returns s with length n. New elements are zero.
func Resize[T any](s []T, n int) []T {
	if n <= len(s) {
		return s[:n]
	}
	old, dirty := len(s), min(n, cap(s))
	clear(s[old:dirty])
	return reserve(s, n-old)[:n]
}

// Zeroed returns n zero elements, in the memory of s if they fit.
func Zeroed[T any](s []T, n int) []T { return Resize(s[:0], n) }
