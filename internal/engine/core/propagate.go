package core

import "github.com/autark-sat/autark/internal/cnf"

// Watch is an entry in the list of a watched literal. The clause needs no visit while Blocker is true.
// If Ref is Binary, Blocker is the clause's other literal.
type Watch struct {
	Blocker cnf.Lit
	Ref     Ref
}

// deferredWatch is a watch whose new list was full. It waits until the visit is over, because growing a
// list may move all others, and because a call in the loop would make the compiler spill its registers.
type deferredWatch struct {
	list  cnf.Lit
	watch Watch
}

// Propagate runs unit propagation to its fixpoint and returns NoRef, or stops at a false clause and returns it.
func (c *Core) Propagate() Ref {
	conflict, start := NoRef, c.propagated
	for conflict == NoRef && c.propagated < c.assigned {
		l := *at(c.trail, c.propagated)
		c.propagated++
		size := at(c.watches.spans, l.Not()).size
		if int(size) > len(c.deferred) {
			c.deferred = make([]deferredWatch, 2*size)
		}
		c.Ticks += 2 + int64(size/16) // the assignment, the list, and each 128 bytes of it
		c.visitLevel = c.Level()
		if c.outOfOrder {
			c.visitLevel = c.Assignment(l).Level
		}
		conflict = c.visit(l.Not())
		for c.deferredN > 0 {
			c.deferredN--
			c.watches.Push(c.deferred[c.deferredN].list, c.deferred[c.deferredN].watch)
		}
	}
	c.Propagations += int64(c.propagated - start)
	return conflict
}

// PropagateWithout is Propagate as if the clause at ref were absent. It must not run on level 0.
func (c *Core) PropagateWithout(ref Ref) Ref {
	c.ignored = ref
	conflict := c.Propagate()
	c.ignored = NoRef
	return conflict
}

// PropagateRoot propagates on level 0, and reports whether the formula is still not refuted.
func (c *Core) PropagateRoot() bool {
	if !c.refuted && c.Propagate() != NoRef {
		c.Refute()
	}
	return !c.refuted
}

// visit restores the watches of the clauses that watch a literal which has just become false.
// It is the solver's hot loop, and calls nothing.
func (c *Core) visit(falsified cnf.Lit) Ref {
	pool, values := c.watches.pool[:cap(c.watches.pool)], c.values
	list := at(c.watches.spans, falsified)
	read, write, end := list.start, list.start, list.start+list.size
	conflict := NoRef
	for read < end {
		w := *at(pool, read)
		*at(pool, write) = w
		read++
		write++
		blocker := *at(values, w.Blocker)
		if blocker > Open {
			continue
		}
		if w.Ref == Binary {
			if blocker < Open {
				*c.Clause(Binary).lit(0), *c.Clause(Binary).lit(1) = falsified, w.Blocker
				conflict = Binary
				break
			}
			c.assign(w.Blocker, c.visitLevel, BinaryReason(falsified))
			c.prefetch(pool, w.Blocker)
			continue
		}
		c.Ticks++
		cl := c.Clause(w.Ref)
		other := *cl.lit(0) ^ *cl.lit(1) ^ falsified
		if *at(values, other) > Open {
			at(pool, write-1).Blocker = other
			continue
		}
		if i := c.findWatch(cl, values); i != 0 {
			next := *cl.lit(i)
			*cl.lit(0), *cl.lit(1), *cl.lit(i), cl.searched = other, next, falsified, i
			write--
			c.Ticks++
			if to := at(c.watches.spans, next); to.size < to.room {
				*at(pool, to.start+to.size) = Watch{other, w.Ref}
				to.size++
			} else {
				*at(c.deferred, c.deferredN) = deferredWatch{next, Watch{other, w.Ref}}
				c.deferredN++
			}
			continue
		}
		if w.Ref == c.ignored {
			continue
		}
		if *at(values, other) < Open {
			conflict = w.Ref
			break
		}
		level := c.visitLevel
		if level != c.Level() {
			for i := uint32(2); i < cl.size; i++ {
				level = max(level, at(c.vars, *cl.lit(i)>>1).Level)
			}
		}
		c.assign(other, level, ClauseReason(w.Ref))
		c.prefetch(pool, other)
	}
	for ; read < end; read, write = read+1, write+1 {
		*at(pool, write) = *at(pool, read)
	}
	list.size = write - list.start
	return conflict
}

// prefetch starts to load the watches that a true literal will have visited. Go has no instruction for that, so it
// reads the first. The pool has a cell even for an empty list at its end.
func (c *Core) prefetch(pool []Watch, l cnf.Lit) {
	c.prefetched = at(pool, at(c.watches.spans, l.Not()).start).Ref
}

// findWatch returns the index of an unwatched literal that is not false, or 0. It goes round the clause, and
// counts ticks for each lap.
func (c *Core) findWatch(cl *Clause, values []Value) uint32 {
	for i := cl.searched; ; {
		if *at(values, *cl.lit(i)) >= Open {
			return i
		}
		if i++; i == cl.size {
			c.Ticks += lengthTicks(i)
			i = 2
		}
		if i == cl.searched {
			return 0
		}
	}
}
