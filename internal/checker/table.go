package checker

import "github.com/autark-sat/autark/internal/cnf"

// table finds a clause by its literals, in any order. It probes linearly and is at most half full.
type table struct {
	slots []slot // a power of two of them
	used  int
}

type slot struct {
	hash   uint32
	clause ref
}

func newTable() table { return table{slots: make([]slot, 64)} }

// hashOf adds up well-mixed words, so that order does not matter. The constants are SplitMix64's.
func hashOf(lits []cnf.Lit) uint32 {
	var sum uint64
	for _, l := range lits {
		x := (uint64(l) + 1) * 0x9e3779b97f4a7c15
		sum += (x ^ x>>30) * 0xbf58476d1ce4e5b9
	}
	return uint32(sum >> 32)
}

func (t *table) insert(a arena, r ref) {
	if t.used++; 2*t.used > len(t.slots) {
		old := t.slots
		t.slots = make([]slot, 2*len(old))
		for _, s := range old {
			if s.clause != noClause {
				t.place(s)
			}
		}
	}
	t.place(slot{hashOf(a.lits(r)), r})
}

func (t *table) place(s slot) {
	mask := uint32(len(t.slots) - 1)
	i := s.hash & mask
	for t.slots[i].clause != noClause {
		i = (i + 1) & mask
	}
	t.slots[i] = s
}

// find returns a clause that is not deleted and has exactly these distinct literals, and its slot.
// The marks are indexed by literal, and are clear before and after.
func (t *table) find(a arena, lits []cnf.Lit, marks []bool) (found ref, at uint32) {
	setAll(marks, lits, true)
	hash, mask := hashOf(lits), uint32(len(t.slots)-1)
	for at = hash & mask; t.slots[at].clause != noClause; at = (at + 1) & mask {
		s := t.slots[at]
		if s.hash == hash && !a.has(s.clause, deletedFlag) && len(a.lits(s.clause)) == len(lits) &&
			allMarked(a.lits(s.clause), marks) {
			break
		}
	}
	setAll(marks, lits, false)
	return t.slots[at].clause, at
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
func (t *table) remove(hole uint32) {
	mask := uint32(len(t.slots) - 1)
	for i := (hole + 1) & mask; t.slots[i].clause != noClause; i = (i + 1) & mask {
		if (i-t.slots[i].hash)&mask >= (i-hole)&mask {
			t.slots[hole], hole = t.slots[i], i
		}
	}
	t.slots[hole] = slot{}
	t.used--
}
