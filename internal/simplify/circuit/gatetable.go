package circuit

import "iter"

// gateTable finds gates by the hash of their function, with linear probing, in a third of the memory of a map.
// Keys are short enough to collide in a large circuit, so a key may have several gates: one that is lost would hide
// the congruence of all that follow it. An entry may also be stale, so a hit must be compared.
type gateTable struct {
	entries []gateEntry
	used    int
}

type gateEntry struct {
	key  uint32 // 0 in a free entry
	gate uint32
}

func newGateTable(gates int) gateTable {
	return gateTable{entries: make([]gateEntry, gates+gates/2+4)}
}

// candidates yields every gate that was added with the hash, and seldom another.
func (t *gateTable) candidates(hash uint64) iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		key := gateKey(hash)
		for i := t.home(key); t.entries[i].key != 0; i = t.next(i) {
			if t.entries[i].key == key && !yield(t.entries[i].gate) {
				return
			}
		}
	}
}

func (t *gateTable) add(hash uint64, gate uint32) {
	if 4*t.used >= 3*len(t.entries) {
		old := t.entries
		t.entries, t.used = make([]gateEntry, 2*len(old)), 0
		for _, e := range old {
			if e.key != 0 {
				t.place(e)
			}
		}
	}
	t.place(gateEntry{gateKey(hash), gate})
}

func (t *gateTable) place(e gateEntry) {
	i := t.home(e.key)
	for ; t.entries[i].key != 0; i = t.next(i) {
		if t.entries[i] == e {
			return
		}
	}
	t.entries[i] = e
	t.used++
}

// gateKey is Fibonacci hashing.
func gateKey(hash uint64) uint32 { return uint32(hash*0x9E3779B97F4A7C15>>32) | 1 }

func (t *gateTable) home(key uint32) int { return int(uint64(key) * uint64(len(t.entries)) >> 32) }

func (t *gateTable) next(i int) int {
	if i++; i == len(t.entries) {
		return 0
	}
	return i
}
