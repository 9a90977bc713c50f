package core

import (
	"math"

	"github.com/autark-sat/autark/internal/cnf"
)

// Value is the truth value of a literal.
type Value int8

// Negating a Value gives the value of the negated literal.
const (
	False Value = -1
	Open  Value = 0
	True  Value = 1
)

// Assignment describes an assigned variable. Backtracking leaves it in place.
type Assignment struct {
	Level    uint32
	Position uint32 // on the trail
	Reason   Reason // of no meaning on level 0
	// Mark is scratch space for walks of the implication graph, and zero between them. It lies here
	// because a walk reads the rest of this record too.
	Mark uint32
}

// Reason says why a literal is true: a clause in the arena, or the other literal of a binary clause.
type Reason uint32

// NoReason is the reason of a decision or an assumption.
const NoReason Reason = math.MaxUint32

// BinaryReason is the reason given by a binary clause whose other literal is false.
func BinaryReason(other cnf.Lit) Reason { return Reason(other<<1 | 1) }

// ClauseReason is the reason given by a clause in the arena.
func ClauseReason(ref Ref) Reason { return Reason(ref << 1) }

// ReasonFor is the reason given by a clause that was stored at ref, and whose second literal is other.
func ReasonFor(ref Ref, other cnf.Lit) Reason {
	if ref == Binary {
		return BinaryReason(other)
	}
	return ClauseReason(ref)
}

// IsClause reports whether the reason is a clause in the arena.
func (r Reason) IsClause() bool { return r&1 == 0 }

// Ref returns the clause of a reason that is in the arena.
func (r Reason) Ref() Ref { return Ref(r >> 1) }

// Other returns the false literal of a binary reason.
func (r Reason) Other() cnf.Lit { return cnf.Lit(r >> 1) }

type frame struct {
	decision cnf.Lit
	start    uint32
}

// Value returns the value of l.
func (c *Core) Value(l cnf.Lit) Value { return *at(c.values, l) }

// Assignment returns the record of the variable of l.
func (c *Core) Assignment(l cnf.Lit) *Assignment { return at(c.vars, l.Var()) }

// RootValue returns the value that l has on level 0.
func (c *Core) RootValue(l cnf.Lit) Value {
	if v := c.Value(l); v != Open && c.Assignment(l).Level == 0 {
		return v
	}
	return Open
}

// Level returns the current decision level.
func (c *Core) Level() uint32 { return uint32(len(c.frames)) }

// Trail returns the true literals in the order of their assignment.
func (c *Core) Trail() []cnf.Lit { return c.trail[:c.assigned] }

// LevelEnd returns the length of the trail at the time when the next higher level was opened.
func (c *Core) LevelEnd(level uint32) int {
	if level == c.Level() {
		return int(c.assigned)
	}
	return int(c.frames[level].start)
}

// Decision returns the first literal of a level above 0.
func (c *Core) Decision(level uint32) cnf.Lit { return c.frames[level-1].decision }

// OpenLevel starts a decision level that has no literal yet.
func (c *Core) OpenLevel() { c.frames = append(c.frames, frame{cnf.NoLit, c.assigned}) }

// Decide makes an open literal true on a new level.
func (c *Core) Decide(l cnf.Lit) {
	c.frames = append(c.frames, frame{l, c.assigned})
	c.assign(l, c.Level(), NoReason)
}

// Assign makes an open literal true on the current level.
func (c *Core) Assign(l cnf.Lit, reason Reason) { c.assign(l, c.Level(), reason) }

// AssignAt makes an open literal true on a level between 1 and the current one, as chronological
// backtracking needs (Nadel and Ryvchin, SAT 2018).
func (c *Core) AssignAt(l cnf.Lit, level uint32, reason Reason) {
	c.outOfOrder = c.outOfOrder || level < c.Level()
	c.assign(l, level, reason)
}

func (c *Core) assign(l cnf.Lit, level uint32, reason Reason) {
	*at(c.values, l), *at(c.values, l^1) = True, False
	*at(c.vars, l>>1) = Assignment{Level: level, Position: c.assigned, Reason: reason}
	c.trail[c.assigned] = l
	c.assigned++
}

// Backtrack unassigns the literals above a level. Those that it keeps out of order are propagated again,
// since a literal that satisfied one of their clauses may be gone.
func (c *Core) Backtrack(level uint32) {
	if level >= c.Level() {
		return
	}
	start := c.frames[level].start
	kept, values := start, c.values
	for _, l := range c.trail[start:c.assigned] {
		if c.outOfOrder && c.Assignment(l).Level <= level {
			c.trail[kept], c.Assignment(l).Position = l, kept
			kept++
			continue
		}
		*at(values, l), *at(values, l^1) = Open, Open
	}
	c.assigned, c.propagated = kept, min(c.propagated, start)
	c.frames = c.frames[:level]
	c.outOfOrder = c.outOfOrder && level > 0
}

// IsReason reports whether the watched clause at ref implies a literal above level 0.
func (c *Core) IsReason(ref Ref) bool {
	for _, l := range c.Lits(ref)[:2] {
		if a := c.Assignment(l); c.Value(l) == True && a.Level > 0 && a.Reason == ClauseReason(ref) {
			return true
		}
	}
	return false
}

// ReasonLits returns the literals of the reason of a variable. They are all false, but for the implied
// literal, which may be among them. A binary reason is returned in the caller's buffer.
func (c *Core) ReasonLits(r Reason, buffer *[1]cnf.Lit) []cnf.Lit {
	if r.IsClause() {
		return c.Lits(r.Ref())
	}
	buffer[0] = r.Other()
	return buffer[:]
}
