package parity

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// maxSize is the most variables of an XOR that is looked for. It has 2048 clauses.
const maxSize = 12

// candidate is a clause that may have enough siblings over the same variables.
type candidate struct {
	key uint64
	ref core.Ref
}

// variablesKey is the same for all clauses over the same variables.
func variablesKey(lits []cnf.Lit) (key uint64) {
	for _, l := range lits {
		x := (uint64(l.Var()) + 1) * 0x9e3779b97f4a7c15
		key += (x ^ x>>29) * 0xbf58476d1ce4e5b9
	}
	return key
}

// quorum is more than half of the clauses of an XOR. So many must be whole; shorter ones may stand in for the rest.
func quorum(size int) int { return 1<<(size-2) + 1 }

// filter counts the clauses over each set of variables, by hash. It takes two to four bytes for each clause, and on
// most formulas that is all the memory that the pass needs.
type filter struct {
	counts []uint8
	shift  int
	// estimate is about the number of clauses that belong to XORs.
	estimate int64
}

func eligible(cl *core.Clause) bool { return !cl.Redundant() && cl.Size() <= maxSize }

func threshold(cl *core.Clause) uint8 { return uint8(min(quorum(cl.Size()), math.MaxUint8)) }

func newFilter(c *core.Core) *filter {
	width := bits.Len(uint(c.Census().Irredundant)) + 1
	f := &filter{counts: make([]uint8, 1<<width), shift: 64 - width}
	for _, cl := range c.Arena() {
		if !eligible(cl) {
			continue
		}
		if count := &f.counts[variablesKey(cl.Lits())>>f.shift]; *count < math.MaxUint8 {
			if *count++; *count == threshold(cl) {
				f.estimate += 1 << (cl.Size() - 1)
			}
		}
	}
	f.estimate = min(f.estimate, int64(c.Census().Irredundant))
	c.Ticks += scanTicks(c)
	return f
}

func scanTicks(c *core.Core) int64 { return int64(c.Census().Irredundant/2 + c.Census().Redundant/8) }

// candidates returns the clauses that pass the filter, with siblings side by side.
func (f *filter) candidates(c *core.Core) []candidate {
	found := make([]candidate, 0, f.estimate)
	for ref, cl := range c.Arena() {
		if !eligible(cl) {
			continue
		}
		if key := variablesKey(cl.Lits()); f.counts[key>>f.shift] >= threshold(cl) {
			found = append(found, candidate{key, ref})
		}
	}
	c.Ticks += scanTicks(c) + int64(len(found))
	slices.SortFunc(found, func(a, b candidate) int {
		if a.key == b.key {
			return cmp.Compare(a.ref, b.ref)
		}
		return cmp.Compare(a.key, b.key)
	})
	return found
}
