package analyze

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// Tracer walks the implication graph back from some literals to what they rest on.
type Tracer struct {
	marked []cnf.Lit
	leaves []cnf.Lit
}

// Grant makes the next walk take the false ones of lits for granted: it neither explains nor reports them.
func (t *Tracer) Grant(c *core.Core, lits []cnf.Lit) {
	for _, l := range lits {
		if c.Value(l) == core.False {
			t.visit(c, l)
		}
	}
}

// Leaves returns the false literals above level 0 that account for the values of lits: decisions, and literals
// before a trail position. The result is valid until the next walk.
func (t *Tracer) Leaves(c *core.Core, lits []cnf.Lit, boundary uint32) []cnf.Lit {
	t.walk(c, lits, boundary)
	t.unmark(c)
	return t.leaves
}

// FewestLeaves is Leaves without those that the others, and the granted literals, imply.
func (t *Tracer) FewestLeaves(c *core.Core, lits []cnf.Lit, boundary uint32) []cnf.Lit {
	t.walk(c, lits, boundary)
	t.leaves = slices.DeleteFunc(t.leaves, func(l cnf.Lit) bool { return t.implied(c, l, maxLeafDepth) })
	t.unmark(c)
	return t.leaves
}

// Distinct drops, in place, the false literals that come again or lie on level 0.
func (t *Tracer) Distinct(c *core.Core, lits []cnf.Lit) []cnf.Lit {
	defer t.unmark(c)
	return slices.DeleteFunc(lits, func(l cnf.Lit) bool { return c.Value(l) == core.False && !t.visit(c, l) })
}

// maxLeafDepth is short because this search, unlike minimisation, has no levels to tell it where it cannot succeed.
const maxLeafDepth = 8

// implied reports whether the marked literals make the rest of the reason of a false literal false.
func (t *Tracer) implied(c *core.Core, l cnf.Lit, depth int) bool {
	reason := c.Assignment(l).Reason
	if reason == core.NoReason || depth == 0 {
		return false
	}
	if reason.IsClause() {
		c.TickClause(c.Clause(reason.Ref()).Size())
	}
	var buffer [1]cnf.Lit
	for _, other := range c.ReasonLits(reason, &buffer) {
		v := c.Assignment(other)
		if t.visit(c, other) && !t.implied(c, other, depth-1) {
			v.Mark = poisonMark
		}
		if v.Mark == poisonMark {
			return false
		}
	}
	return true
}

func (t *Tracer) walk(c *core.Core, lits []cnf.Lit, boundary uint32) {
	next := len(t.marked)
	for _, l := range lits {
		if c.Value(l) == core.True {
			l = l.Not()
		}
		t.visit(c, l)
	}
	t.leaves = t.leaves[:0]
	var buffer [1]cnf.Lit
	for ; next < len(t.marked); next++ {
		l := t.marked[next]
		v := c.Assignment(l)
		if v.Reason == core.NoReason || v.Position < boundary {
			t.leaves = append(t.leaves, l)
			continue
		}
		reason := c.ReasonLits(v.Reason, &buffer)
		c.TickClause(len(reason))
		for _, other := range reason {
			t.visit(c, other)
		}
	}
}

func (t *Tracer) unmark(c *core.Core) {
	for _, l := range t.marked {
		c.Assignment(l).Mark = 0
	}
	t.marked = t.marked[:0]
}

// visit marks a literal above level 0, and reports whether it is new.
func (t *Tracer) visit(c *core.Core, l cnf.Lit) bool {
	v := c.Assignment(l)
	if v.Mark != 0 || v.Level == 0 {
		return false
	}
	v.Mark = seenMark
	t.marked = append(t.marked, l)
	return true
}
