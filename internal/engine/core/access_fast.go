//go:build !checked

package core

import (
	"unsafe"

	"github.com/autark-sat/autark/internal/cnf"
)

// Checked turns on bounds checks in the hot accessors, and the costly invariant checks.
const Checked = false

// at is &s[i] without the bounds check. It also frees the register that would hold the length.
func at[T any, I ~uint32](s []T, i I) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(s)), uintptr(i)*unsafe.Sizeof(s[0])))
}

// lit points at the i-th literal, which lies behind the header.
func (cl *Clause) lit(i uint32) *cnf.Lit {
	return (*cnf.Lit)(unsafe.Add(unsafe.Pointer(cl), 4*uintptr(i)+4*headerWords))
}
