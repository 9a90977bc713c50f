package core

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// Detach drops all watches and moves the binary clauses into the arena, for passes that treat all clauses
// alike and keep their own occurrence lists. The level must be 0, and propagated. Nothing can be propagated
// until Attach.
func (c *Core) Detach() {
	c.ApplyUnits()
	c.MakeRoom(c.census.Binary * (headerWords + 2))
	for a, b := range c.Binaries() {
		c.allocate([]cnf.Lit{a, b})
	}
	c.census.Irredundant += c.census.Binary
	c.census.Binary = 0
	release(c.watches.pool)
	c.watches.Reset(len(c.values))
	c.detached = true
}

// BorrowLists lends the memory of the watches, as empty lists, for as long as the clauses are detached.
// An entry is free to hold anything in its Blocker.
func (c *Core) BorrowLists() *Lists[Watch] {
	c.watches.Reset(len(c.values))
	return &c.watches
}

// Tidy rids the detached clauses of fixed variables, and drops learned clauses over removed ones.
// Every Ref goes stale.
func (c *Core) Tidy() {
	if c.simplifyArena(); c.NewUnits() > 0 && !c.refuted && !c.Stopped() {
		c.propagateDetached()
		c.simplifyArena()
	}
	c.Compact()
}

// Compact frees the discarded ones of the detached clauses. Every Ref goes stale.
func (c *Core) Compact() {
	if c.garbage.first != NoRef {
		c.compactArena(c.garbage.first)
	}
}

// propagateDetached watches the clauses for one propagation. Passes over the arena would take one for each unit of a
// chain that runs against their order.
func (c *Core) propagateDetached() {
	c.arrangeWatches()
	for ref, cl := range c.Arena() {
		if cl.size == 2 {
			ref = Binary
		}
		c.watch(*cl.lit(0), *cl.lit(1), ref)
	}
	c.propagated = uint32(c.garbage.units)
	c.PropagateRoot()
	c.watches.Reset(len(c.values))
}

// arrangeWatches leaves empty lists with room for the detached clauses.
func (c *Core) arrangeWatches() {
	c.watches.Reset(len(c.values))
	for _, cl := range c.Arena() {
		c.watches.Expect(*cl.lit(0))
		c.watches.Expect(*cl.lit(1))
	}
	c.watches.Arrange()
}

// Attach watches the clauses again, and propagates. Binary clauses come first in each list.
func (c *Core) Attach() {
	c.Tidy()
	c.detached = false
	c.arrangeWatches()
	for ref, cl := range c.Arena() {
		if cl.size == 2 {
			c.release(ref)
			c.census.Binary++
			c.watch(*cl.lit(0), *cl.lit(1), Binary)
		}
	}
	c.irredundantFirst()
	c.trimArena()
	for ref, cl := range c.Arena() {
		c.watch(*cl.lit(0), *cl.lit(1), ref)
	}
	c.propagated = uint32(c.garbage.units)
	c.PropagateRoot()
}

// irredundantFirst compacts the arena and moves the learned clauses to its end, so that reductions need not
// move the rest. The kind that takes fewer words waits in a copy.
func (c *Core) irredundantFirst() {
	learned, given := 0, 0
	for _, cl := range c.Arena() {
		if cl.Redundant() {
			learned += headerWords + cl.Size()
		} else {
			given += headerWords + cl.Size()
		}
	}
	learnedWait, waiting := learned <= given, NewArray[cnf.Lit](0, min(learned, given))
	to := firstRef
	for ref := firstRef; ref < c.end(); {
		cl, next := c.Clause(ref), c.next(ref)
		words := c.arena[ref : ref+headerWords+Ref(cl.size)]
		switch {
		case !cl.Live():
		case cl.Redundant() == learnedWait:
			waiting = append(waiting, words...)
		default:
			to += Ref(copy(c.arena[to:], words))
		}
		ref = next
	}
	if learnedWait {
		c.arena = append(c.arena[:to], waiting...)
	} else {
		c.arena = slices.Insert(c.arena[:to], int(firstRef), waiting...)
	}
	release(waiting)
	c.garbage.first, c.garbage.words = NoRef, 0
}
