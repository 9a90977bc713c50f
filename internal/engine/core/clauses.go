package core

import "github.com/autark-sat/autark/internal/cnf"

// Irredundant is the glue to pass for a clause that must be kept.
const Irredundant = -1

// Add logs a derived clause of two or more distinct variables, and stores it with its first two literals
// watched. It returns Binary if the clause has no place in the arena.
func (c *Core) Add(lits []cnf.Lit, glue int) Ref {
	c.LogAdd(lits)
	return c.Store(lits, glue)
}

// Store is Add for a clause that the proof already has.
func (c *Core) Store(lits []cnf.Lit, glue int) Ref {
	if len(lits) == 2 || glue == Irredundant {
		c.flagAll(lits, gainedClause)
	}
	if len(lits) == 2 && !c.detached {
		c.census.Binary++
		c.watch(lits[0], lits[1], Binary)
		return Binary
	}
	ref := c.end()
	if cl := c.allocate(lits); glue == Irredundant {
		c.census.Irredundant++
	} else {
		cl.flags, cl.Glue, cl.Activity = redundant, uint8(min(glue, len(lits)-1, MaxGlue)), OneUse
		c.census.Redundant++
	}
	if !c.detached {
		c.watch(lits[0], lits[1], ref)
	}
	return ref
}

// AddUnit logs a derived literal and makes it true. The level must be 0.
func (c *Core) AddUnit(l cnf.Lit) {
	if c.Value(l) != True && !c.refuted {
		c.LogAdd([]cnf.Lit{l})
		c.StoreUnit(l)
	}
}

// StoreUnit is AddUnit for a literal that the proof already has.
func (c *Core) StoreUnit(l cnf.Lit) {
	switch c.Value(l) {
	case Open:
		c.Assign(l, NoReason)
	case False:
		c.Refute()
	case True:
	}
}

// Normalize removes repeated and false literals in place, on level 0. It reports false if the clause is a
// tautology or is satisfied.
func (c *Core) Normalize(lits []cnf.Lit) ([]cnf.Lit, bool) {
	kept, needed := lits[:0], true
	for _, l := range lits {
		if c.Value(l) == True || c.marks[l.Not()] != 0 {
			needed = false
			break
		}
		if c.Value(l) == Open && c.marks[l] == 0 {
			c.marks[l] = 1
			kept = append(kept, l)
		}
	}
	for _, l := range kept {
		c.marks[l] = 0
	}
	return kept, needed
}

// AddNormalized is Add on level 0, for any clause at all. It overwrites lits, and returns NoRef if the
// result was not needed, or was a unit or the empty clause.
func (c *Core) AddNormalized(lits []cnf.Lit, glue int) Ref {
	lits, needed := c.Normalize(lits)
	switch {
	case !needed || c.refuted:
	case len(lits) == 0:
		c.Refute()
	case len(lits) == 1:
		c.AddUnit(lits[0])
	default:
		return c.Add(lits, glue)
	}
	return NoRef
}

// Remove deletes a clause that is no reason, and its watches.
func (c *Core) Remove(ref Ref) {
	if lits := c.Lits(ref); !c.detached {
		c.unwatch(lits[0], lits[1], ref)
	}
	c.Discard(ref)
}

// Discard deletes a clause but leaves its watches, which is faster for many. Collect must run before the
// next propagation.
func (c *Core) Discard(ref Ref) {
	c.LogDelete(c.Lits(ref))
	if !c.Clause(ref).Redundant() {
		c.flagAll(c.Lits(ref), RetryEliminate)
	}
	c.release(ref)
}

func (c *Core) release(ref Ref) {
	cl := c.Clause(ref)
	if cl.Redundant() {
		c.census.Redundant--
	} else {
		c.census.Irredundant--
	}
	cl.flags |= discarded
	c.garbage.note(ref, headerWords+cl.Size())
}

// Strengthen replaces a clause that is no reason by a shorter one of two or more literals, which must
// follow by unit propagation and imply the old one. It watches the first two, and returns where the clause
// now is. lits must not alias the arena.
func (c *Core) Strengthen(ref Ref, lits []cnf.Lit) Ref {
	c.LogAdd(lits)
	return c.Replace(ref, lits)
}

// Replace is Strengthen for a clause that the proof already has.
func (c *Core) Replace(ref Ref, lits []cnf.Lit) Ref {
	if !c.detached {
		if len(lits) == 2 {
			c.Remove(ref)
			return c.Store(lits, Irredundant)
		}
		c.unwatch(c.Lits(ref)[0], c.Lits(ref)[1], ref)
		c.watch(lits[0], lits[1], ref)
	}
	c.overwrite(ref, lits)
	return ref
}

func (c *Core) overwrite(ref Ref, lits []cnf.Lit) {
	cl, old := c.Clause(ref), c.Lits(ref)
	c.LogDelete(old)
	if !cl.Redundant() {
		c.flagAll(old, RetryEliminate)
		c.flagAll(lits, gainedClause)
	}
	for i := copy(old, lits); i < len(old); i++ {
		old[i] = filler
	}
	cl.size, cl.searched, cl.Glue = uint32(len(lits)), 2, uint8(min(int(cl.Glue), len(lits)-1))
}

// Promote makes a learned clause irredundant, as it must be once it stands in for an irredundant one.
func (c *Core) Promote(ref Ref) {
	if cl := c.Clause(ref); cl.Redundant() {
		cl.flags &^= redundant
		c.census.Redundant--
		c.census.Irredundant++
		c.flagAll(c.Lits(ref), gainedClause)
	}
}

// Reserve makes room for the clauses of f, whose variables must exist, so that loading it moves nothing.
// It has an effect only while the database is empty.
func (c *Core) Reserve(f cnf.Clauses) {
	if len(c.watches.pool) > 0 || f.Size().Vars > c.Vars() {
		return
	}
	words := 0
	for _, clause := range f.All() {
		if len(clause) > 1 {
			c.watches.Expect(clause[0])
			c.watches.Expect(clause[1])
			words += headerWords + len(clause) // Detach brings the binary clauses into the arena too
		}
	}
	c.watches.Arrange()
	c.reserveArena(min(words+words/2, maxArena-len(c.arena)))
}
