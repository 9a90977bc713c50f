package core

import (
	"runtime/debug"
	"slices"
	"unsafe"
)

// largeArray is the size in bytes from which an array is worth a garbage collection.
const largeArray = 512 << 10

func bytesOf[T any](elements int) uintptr {
	var element T
	return uintptr(elements) * unsafe.Sizeof(element)
}

// NewArray is make for an array that may be large. Such an array seldom fits where smaller ones have died, so
// their memory goes back to the system first, or the peak would be the sum of all sizes that an array ever had.
func NewArray[T any](length, capacity int) []T {
	size := bytesOf[T](capacity)
	if size >= largeArray {
		debug.FreeOSMemory()
	}
	s := make([]T, length, capacity)
	adviseHugePages(unsafe.Pointer(unsafe.SliceData(s)), size)
	return s
}

// release frees the memory of elements that will be written before they are read again.
func release[T any](s []T) {
	if size := bytesOf[T](len(s)); size >= largeArray/4 {
		releasePages(unsafe.Pointer(unsafe.SliceData(s)), size)
	} else if Checked {
		clear(s)
	}
}

// moved returns the elements of s in a new array, without ever holding them twice. No part of s may be read again.
func moved[T any](s []T, capacity int) []T {
	release(s[len(s):cap(s)])
	target := NewArray[T](0, capacity)
	for part := range slices.Chunk(s, int(largeArray/2/bytesOf[T](1))) {
		target = append(target, part...)
		release(part)
	}
	return target
}

// oversized reports whether an array has so much room that it would make the collector put up with more garbage.
func oversized[T any](s []T, needed int) bool {
	return bytesOf[T](cap(s)) > 8*bytesOf[T](needed)+largeArray
}

// reserve makes room for n more elements. It grows by half, where append would grow a large array by a
// quarter: each step leaves the old array behind as garbage, and untouched room costs no memory.
func reserve[T any](s []T, n int) []T {
	if n <= cap(s)-len(s) {
		return s
	}
	grown := NewArray[T](len(s), max(len(s)+n, len(s)+len(s)/2))
	copy(grown, s)
	return grown
}

// Resize returns s with length n. New elements are zero.
func Resize[T any](s []T, n int) []T {
	if n <= len(s) {
		release(s[n:])
		return s[:n]
	}
	old, dirty := len(s), min(n, cap(s))
	clear(s[old:dirty])
	return reserve(s, n-old)[:n]
}

// Zeroed returns n zero elements, in the memory of s if they fit.
func Zeroed[T any](s []T, n int) []T { return Resize(s[:0], n) }
