package core

import (
	"iter"

	"github.com/autark-sat/autark/internal/cnf"
)

// Binaries yields each watched binary clause once. The loop must not add or remove clauses.
func (c *Core) Binaries() iter.Seq2[cnf.Lit, cnf.Lit] {
	return func(yield func(a, b cnf.Lit) bool) {
		for a := range cnf.Lit(len(c.values)) {
			for _, w := range c.Watches(a) {
				if w.Ref == Binary && a < w.Blocker && !yield(a, w.Blocker) {
					return
				}
			}
		}
	}
}

// DiscardBinaries deletes, on level 0, every binary clause with a literal that is doomed.
func (c *Core) DiscardBinaries(doomed func(cnf.Lit) bool) {
	for l := range cnf.Lit(len(c.values)) {
		all := doomed(l)
		c.filterBinaries(l, func(other cnf.Lit) bool { return !all && !doomed(other) })
	}
}

// DeduplicateBinaries leaves one copy of each binary clause, on level 0.
func (c *Core) DeduplicateBinaries() {
	for l := range cnf.Lit(len(c.values)) {
		c.filterBinaries(l, func(other cnf.Lit) bool {
			first := c.marks[other] == 0
			c.marks[other] = 1
			return first
		})
		for _, w := range c.Watches(l) {
			c.marks[w.Blocker] = 0
		}
	}
}

// filterBinaries filters one list. The other list of each clause that goes must be filtered alike.
func (c *Core) filterBinaries(l cnf.Lit, keep func(other cnf.Lit) bool) {
	list, kept := c.Watches(l), 0
	for _, w := range list {
		if w.Ref != Binary || keep(w.Blocker) {
			list[kept] = w
			kept++
		} else if l < w.Blocker {
			c.census.Binary--
			c.LogDelete([]cnf.Lit{l, w.Blocker})
			c.flagAll([]cnf.Lit{l, w.Blocker}, RetryEliminate)
		}
	}
	c.watches.Truncate(l, kept)
}
