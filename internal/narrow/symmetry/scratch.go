package symmetry

import (
	"math/bits"

	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

// mix scatters the bits of x, so that a sum of mixed values is a hash of their multiset. The constants are those of
// SplitMix64.
func mix(x uint64) uint64 {
	x = (x + 0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>29) * 0x94d049bb133111eb
	return x ^ x>>32
}

// resized returns n zeros, in the memory of s if that is large enough.
func resized[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	clear(s[:n])
	return s[:n]
}

type bitRow []uint64

func (r bitRow) has(column int) bool { return r[column/64]>>(column%64)&1 != 0 }
func (r bitRow) set(column int)      { r[column/64] |= 1 << (column % 64) }
func (r bitRow) clear(column int)    { r[column/64] &^= 1 << (column % 64) }

// first returns the lowest column that is set, or -1.
func (r bitRow) first() int {
	for i, word := range r {
		if word != 0 {
			return 64*i + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// stamps is a set of small numbers that is emptied in constant time.
type stamps struct {
	at  []uint32
	now uint32
}

// reset empties the set and makes room for the numbers below n.
func (s *stamps) reset(n int) {
	if s.now++; len(s.at) < n || s.now == 0 {
		s.at, s.now = resized(s.at, n), 1
	}
}

// mark adds i and reports whether it is new.
func (s *stamps) mark(i uint32) bool {
	fresh := s.at[i] != s.now
	s.at[i] = s.now
	return fresh
}

func (s *stamps) has(i uint32) bool { return s.at[i] == s.now }

// hashIndex finds clauses by their hash. It uses open addressing, and a tag of 0 marks a free slot.
type hashIndex struct{ slots []slot }

type slot struct {
	tag uint32
	ref clausedb.Ref
}

func tagOf(hash uint64) uint32 { return uint32(hash>>32) | 1 }

// reset empties the index and makes room for n clauses.
func (h *hashIndex) reset(n int) { h.slots = resized(h.slots, 1<<bits.Len(uint(n+n/2))) }

func (h *hashIndex) insert(hash uint64, r clausedb.Ref) {
	mask := uint64(len(h.slots) - 1)
	i := hash & mask
	for h.slots[i].tag != 0 {
		i = (i + 1) & mask
	}
	h.slots[i] = slot{tagOf(hash), r}
}

// contains reports whether a clause with this hash is accepted.
func (h *hashIndex) contains(hash uint64, accept func(clausedb.Ref) bool) bool {
	mask := uint64(len(h.slots) - 1)
	for i := hash & mask; h.slots[i].tag != 0; i = (i + 1) & mask {
		if h.slots[i].tag == tagOf(hash) && accept(h.slots[i].ref) {
			return true
		}
	}
	return false
}
