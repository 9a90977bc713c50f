package analyze

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/core"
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
		c.Ticks++
		for _, other := range c.ReasonLits(v.Reason, &buffer) {
			t.visit(c, other)
		}
	}
	for _, l := range t.marked {
		c.Assignment(l).Mark = 0
	}
	t.marked = t.marked[:0]
	return t.leaves
}

func (t *Tracer) visit(c *core.Core, l cnf.Lit) {
	if v := c.Assignment(l); v.Mark == 0 && v.Level > 0 {
		v.Mark = seenMark
		t.marked = append(t.marked, l)
	}
}
