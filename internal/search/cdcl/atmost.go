package cdcl

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// AtMost is a constraint that at most so many of some literals are true.
type AtMost struct {
	lits    []cnf.Lit
	bound   int
	counted []cnf.Lit // the true ones, in the order of the trail
	owner   *cardinality
}

// cardinality propagates AtMost constraints by counting, after the clauses. It follows the trail of the search
// alone: the passes do not see these constraints, which is sound because their variables are frozen.
type cardinality struct {
	constraints []*AtMost
	members     core.Lists[uint32] // by literal: indices of constraints
	lits        int                // how many lists members has
	counted     int                // trail position
	changed     bool               // a constraint is new or tighter
	explanation []cnf.Lit
}

// AddAtMost adds the constraint that at most bound of lits are true. A literal counts as often as it is listed.
// A proof does not cover what follows from it.
func (s *Solver) AddAtMost(lits []cnf.Lit, bound int) *AtMost {
	k := &s.cardinality
	constraint := &AtMost{bound: bound, owner: k}
	for _, l := range lits {
		s.Freeze(l.Var())
		constraint.lits = append(constraint.lits, s.inner(l))
	}
	k.constraints, k.changed = append(k.constraints, constraint), true
	return constraint
}

// Tighten lowers the bound, between calls to Solve. A higher one changes nothing.
func (m *AtMost) Tighten(bound int) {
	if bound < m.bound {
		m.bound, m.owner.changed = bound, true
	}
}

func (k *cardinality) active() bool { return len(k.constraints) > 0 }

func (k *cardinality) pending(c *core.Core) bool {
	return k.active() && (k.changed || k.counted < len(c.Trail()))
}

func (k *cardinality) of(l cnf.Lit) []uint32 {
	if int(l) >= k.lits {
		return nil
	}
	return k.members.Of(l)
}

// propagate counts the new literals on the trail, and returns a false clause or NoRef.
func (k *cardinality) propagate(c *core.Core) core.Ref {
	if k.changed {
		if conflict := k.restart(c); conflict != core.NoRef {
			return conflict
		}
	}
	for end := len(c.Trail()); k.counted < end; {
		l := c.Trail()[k.counted]
		k.counted++
		for _, i := range k.of(l) {
			k.constraints[i].counted = append(k.constraints[i].counted, l)
		}
		for _, i := range k.of(l) {
			if conflict := k.enforce(c, k.constraints[i]); conflict != core.NoRef {
				return conflict
			}
		}
	}
	return core.NoRef
}

// restart indexes the constraints anew, on level 0, and enforces those that need no true literal to act.
func (k *cardinality) restart(c *core.Core) core.Ref {
	k.changed, k.counted, k.lits = false, 0, 2*c.Vars()
	k.members.Reset(k.lits)
	for i, m := range k.constraints {
		m.counted = m.counted[:0]
		for _, l := range m.lits {
			k.members.Push(l, uint32(i))
		}
	}
	for _, m := range k.constraints {
		if conflict := k.enforce(c, m); conflict != core.NoRef {
			return conflict
		}
	}
	return core.NoRef
}

func (k *cardinality) enforce(c *core.Core, m *AtMost) core.Ref {
	if len(m.counted) > m.bound {
		return k.explain(c, m)
	}
	if len(m.counted) < m.bound {
		return core.NoRef
	}
	c.Ticks += int64(len(m.lits)) / 4
	reason := core.NoRef
	for _, l := range m.lits {
		if c.Value(l) == core.Open {
			if reason == core.NoRef {
				reason = k.explain(c, m)
			}
			c.Assign(l.Not(), core.ClauseReason(reason))
		}
	}
	return core.NoRef
}

func (k *cardinality) explain(c *core.Core, m *AtMost) core.Ref {
	k.explanation = k.explanation[:0]
	for _, l := range m.counted {
		k.explanation = append(k.explanation, l.Not())
	}
	return c.Explain(slices.Compact(k.explanation))
}

// rewind forgets the literals from a trail position on.
func (k *cardinality) rewind(c *core.Core, position int) {
	for ; k.counted > position; k.counted-- {
		for _, i := range k.of(c.Trail()[k.counted-1]) {
			m := k.constraints[i]
			m.counted = m.counted[:len(m.counted)-1]
		}
	}
}
