package core

import "github.com/autark-sat/autark/internal/cnf"

type garbage struct {
	first Ref // the clauses before it need not move
	words int
	units int // the clauses hold none of the literals before this trail position
}

func (g *garbage) note(ref Ref, words int) {
	g.first = min(g.first, ref)
	g.words += words
}

// Wasteful reports whether so much of the database is garbage that collecting it is worth a pass.
func (c *Core) Wasteful() bool { return c.garbage.words > len(c.arena)/3+len(c.values) }

// NewUnits returns the number of literals fixed since the last ApplyUnits.
func (c *Core) NewUnits() int { return c.LevelEnd(0) - c.garbage.units }

// Collect frees the discarded clauses and drops their watches, on any level. Every Ref goes stale.
func (c *Core) Collect() {
	first := c.garbage.first
	if first == NoRef {
		return
	}
	for l := range cnf.Lit(len(c.values)) {
		list, kept := c.Watches(l), 0
		for _, w := range list {
			list[kept] = w
			if w.Ref < first {
				kept++
			}
		}
		c.watches.Truncate(l, kept)
	}
	c.compactArena(first)
	for ref := first; ref < c.end(); ref = c.next(ref) {
		if lits := c.Lits(ref); c.Clause(ref).Live() {
			c.watch(lits[0], lits[1], ref)
		}
	}
}

// compactArena slides the live clauses and the reasons from first on together. No watch may point at them.
func (c *Core) compactArena(first Ref) {
	c.garbage.first, c.garbage.words = NoRef, 0
	const unneeded = 0 // in searched, which holds the new offset for the time being
	for ref := first; ref < c.end(); ref = c.next(ref) {
		if cl := c.Clause(ref); !cl.Live() {
			cl.searched = unneeded
		}
	}
	c.eachReasonFrom(first, func(r *Reason) { c.Clause(r.Ref()).searched = 2 })
	to := first
	for ref := first; ref < c.end(); ref = c.next(ref) {
		if cl := c.Clause(ref); cl.searched != unneeded {
			cl.searched = uint32(to)
			to += headerWords + Ref(cl.size)
		}
	}
	c.eachReasonFrom(first, func(r *Reason) { *r = ClauseReason(Ref(c.Clause(r.Ref()).searched)) })
	for ref := first; ref < c.end(); {
		cl, next := c.Clause(ref), c.next(ref)
		if target, words := Ref(cl.searched), headerWords+Ref(cl.size); target != unneeded {
			if cl.searched = 2; !cl.Live() {
				c.garbage.note(target, int(words))
			}
			copy(c.arena[target:], c.arena[ref:ref+words])
		}
		ref = next
	}
	c.arena = c.arena[:to]
}

func (c *Core) eachReasonFrom(first Ref, visit func(*Reason)) {
	for _, l := range c.Trail()[c.LevelEnd(0):] {
		if r := &c.Assignment(l).Reason; r.IsClause() && r.Ref() >= first {
			visit(r)
		}
	}
}

// ApplyUnits deletes the clauses that level 0 satisfies and the literals that it falsifies, and collects the
// garbage. The level must be 0, and propagated.
func (c *Core) ApplyUnits() {
	if c.NewUnits() > 0 {
		c.DiscardBinaries(func(l cnf.Lit) bool { return c.Value(l) == True })
		c.simplifyArena()
	}
	c.Collect()
}

// simplifyArena rids the arena of fixed variables, and of clauses over removed ones. While the clauses are
// detached it may find new units.
func (c *Core) simplifyArena() {
	c.garbage.units = c.LevelEnd(0)
	var open []cnf.Lit
	for ref, cl := range c.Arena() {
		gone := false
		open = open[:0]
		for _, l := range cl.Lits() {
			gone = gone || c.Value(l) == True || c.Has(l.Var(), Removed)
			if c.Value(l) == Open {
				open = append(open, l)
			}
		}
		switch {
		case gone:
			c.Discard(ref)
		case len(open) == cl.Size():
		case len(open) < 2 || len(open) == 2 && !c.detached:
			c.AddNormalized(open, Irredundant)
			c.Discard(ref)
		default: // the watches stay: they are open, and a blocker that is false for good does no harm
			c.LogAdd(open)
			c.overwrite(ref, open)
		}
	}
}
