package simplify

import "math"

// gateTable finds a gate by the hash of its function, with linear probing, in a third of the memory of a map.
// An entry may be stale, or belong to another function with a like hash, so a hit must be compared.
type gateTable struct {
	entries []gateEntry
	used    int
}

type gateEntry struct {
	key  uint32 // 0 in a free entry
	gate uint32
}

const noGate = math.MaxUint32

func newGateTable(gates int) gateTable {
	return gateTable{entries: make([]gateEntry, gates+gates/2+4)}
}

// entry returns the entry for a hash, with noGate if it is new. It is valid until the next call.
func (t *gateTable) entry(hash uint64) *gateEntry {
	if 4*t.used >= 3*len(t.entries) {
		old := t.entries
		t.entries = make([]gateEntry, 2*len(old))
		for _, e := range old {
			if e.key != 0 {
				*t.find(e.key) = e
			}
		}
	}
	key := uint32(hash*0x9E3779B97F4A7C15>>32) | 1 // Fibonacci hashing
	e := t.find(key)
	if e.key == 0 {
		*e = gateEntry{key, noGate}
		t.used++
	}
	return e
}

func (t *gateTable) find(key uint32) *gateEntry {
	i := int(uint64(key) * uint64(len(t.entries)) >> 32)
	for t.entries[i].key != key && t.entries[i].key != 0 {
		if i++; i == len(t.entries) {
			i = 0
		}
	}
	return &t.entries[i]
}
