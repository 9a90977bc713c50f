package core

import (
	"math"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// Watches returns the watches of l, in place. Adding a clause or propagating may move them.
func (c *Core) Watches(l cnf.Lit) []Watch { return c.watches.Of(l) }

func (c *Core) watch(a, b cnf.Lit, ref Ref) {
	c.watches.Push(a, Watch{b, ref})
	c.watches.Push(b, Watch{a, ref})
}

// unwatch searches from the end, where recent clauses are, and keeps the order of the rest.
func (c *Core) unwatch(a, b cnf.Lit, ref Ref) {
	for range 2 {
		list := c.Watches(a)
		i := len(list) - 1
		for list[i].Ref != ref {
			i--
		}
		c.Ticks += 1 + int64(len(list)-i)/16
		c.watches.Truncate(a, len(slices.Delete(list, i, i+1)))
		a, b = b, a
	}
}

// watchRank orders literals by how long they will stay safe to watch: first those that are not false,
// then the false ones that backtracking frees first.
func (c *Core) watchRank(l cnf.Lit) uint64 {
	if c.Value(l) != False {
		return math.MaxUint64
	}
	a := c.Assignment(l)
	return uint64(a.Level)<<32 | uint64(a.Position)
}

// BestWatchesFirst moves to the front the two literals that are best to watch under the current trail.
func (c *Core) BestWatchesFirst(lits []cnf.Lit) {
	for front := range min(2, len(lits)) {
		best, rank := front, c.watchRank(lits[front])
		for i := front + 1; i < len(lits) && rank != math.MaxUint64; i++ {
			if r := c.watchRank(lits[i]); r > rank {
				best, rank = i, r
			}
		}
		lits[front], lits[best] = lits[best], lits[front]
	}
}

// OrderConflict moves the two highest literals of a false clause to its front, and watches them.
func (c *Core) OrderConflict(ref Ref) []cnf.Lit {
	lits := c.Lits(ref)
	if !c.Clause(ref).Live() {
		c.BestWatchesFirst(lits)
		return lits
	}
	a, b := lits[0], lits[1]
	c.BestWatchesFirst(lits)
	if min(a, b) != min(lits[0], lits[1]) || max(a, b) != max(lits[0], lits[1]) {
		c.unwatch(a, b, ref)
		c.watch(lits[0], lits[1], ref)
	}
	return lits
}

// InOrder reports whether the conflict that propagation found is sure to lie on the current level,
// with two literals that are watched.
func (c *Core) InOrder(conflict Ref) bool {
	lits := c.Lits(conflict)
	return !c.outOfOrder && len(lits) > 1 &&
		c.Assignment(lits[0]).Level == c.Level() && c.Assignment(lits[1]).Level == c.Level()
}
