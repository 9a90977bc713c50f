package checker

import (
	"math/bits"

	"github.com/autark-sat/autark/internal/cnf"
)

// table finds a clause by its literals, in any order. It probes linearly, is at most half full, and holds no two
// equal clauses.
type table struct {
	slots []slot // a power of two of them
	used  int
}

type slot struct {
	hash   uint32
	clause ref
}

func newTable(clauses int) table { return table{slots: make([]slot, 2<<bits.Len(uint(clauses)))} }

// hashOf adds up well-mixed words, so that order does not matter. The constants are SplitMix64's.
func hashOf(lits []cnf.Lit) uint32 {
	var sum uint64
	for _, l := range lits {
		x := (uint64(l) + 1) * 0x9e3779b97f4a7c15
		sum += (x ^ x>>30) * 0xbf58476d1ce4e5b9
	}
	return uint32(sum >> 32)
}

// position is where a clause stands, or would stand. It is good until the table changes.
type position struct{ index, hash uint32 }

// find returns the clause with exactly these distinct literals, or noClause. The marks are indexed by literal, and are
// clear before and after.
func (t *table) find(a arena, lits []cnf.Lit, marks []bool) (found ref, at position) {
	hash, mask := hashOf(lits), uint32(len(t.slots)-1)
	for i := hash & mask; ; i = (i + 1) & mask {
		if s := t.slots[i]; s.clause == noClause || s.hash == hash && sameSet(a.lits(s.clause), lits, marks) {
			return s.clause, position{i, hash}
		}
	}
}

func sameSet(a, b []cnf.Lit, marks []bool) bool {
	setAll(marks, a, true)
	same := len(a) == len(b) && allMarked(b, marks)
	setAll(marks, a, false)
	return same
}

// insert enters a clause that find has not found.
func (t *table) insert(at position, r ref) {
	t.slots[at.index] = slot{at.hash, r}
	if t.used++; 2*t.used <= len(t.slots) {
		return
	}
	old := t.slots
	t.slots = make([]slot, 2*len(old))
	mask := uint32(len(t.slots) - 1)
	for _, s := range old {
		if s.clause == noClause {
			continue
		}
		i := s.hash & mask
		for t.slots[i].clause != noClause {
			i = (i + 1) & mask
		}
		t.slots[i] = s
	}
}

func allMarked(lits []cnf.Lit, marks []bool) bool {
	for _, l := range lits {
		if !marks[l] {
			return false
		}
	}
	return true
}

// remove empties a slot, and moves back the entries that could no longer be reached.
func (t *table) remove(at position) {
	hole, mask := at.index, uint32(len(t.slots)-1)
	for i := (hole + 1) & mask; t.slots[i].clause != noClause; i = (i + 1) & mask {
		if (i-t.slots[i].hash)&mask >= (i-hole)&mask {
			t.slots[hole], hole = t.slots[i], i
		}
	}
	t.slots[hole] = slot{}
	t.used--
}
