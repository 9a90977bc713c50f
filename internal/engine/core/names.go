package core

import (
	"math"

	"github.com/autark-sat/autark/internal/cnf"
)

// names ties variables, which renumbering changes, to names, which never change. Names count the variables
// in the order of their creation. Proofs, models and callers speak in names.
type names struct {
	of    []cnf.Var // by variable
	homes []home    // by name
	limit int       // on their number, for the passes that add some
}

// home is the variable that bears a name, or says why renumbering has dropped it.
type home uint32

const (
	wasRemoved home = math.MaxUint32 - iota
	wasTrue
	wasFalse
)

func (h home) exists() bool { return h < wasFalse }

// Names returns the number of names.
func (c *Core) Names() int { return len(c.names.homes) }

// SpareNames returns how many more names there may be. A pass that adds variables asks first.
func (c *Core) SpareNames() int { return max(0, c.names.limit-c.Names()) }

// LimitNames leaves no spare names once there are so many, for a proof that has numbers for no more.
func (c *Core) LimitNames(limit int) { c.names.limit = min(limit, cnf.MaxVariable) }

// NewNames returns the first of n new names that no variable bears, for definitions that only the proof holds.
func (c *Core) NewNames(n int) cnf.Var {
	first := cnf.Var(c.Names())
	for range n {
		c.names.homes = append(c.names.homes, wasFalse)
	}
	return first
}

// Name returns the name of l.
func (c *Core) Name(l cnf.Lit) cnf.Lit { return c.names.of[l.Var()].Pos().SignedAs(l) }

// Lookup returns the literal that bears a name, unless it was removed or renumbered away.
func (c *Core) Lookup(name cnf.Lit) (cnf.Lit, bool) {
	h := c.names.homes[name.Var()]
	return cnf.Var(h).Pos().SignedAs(name), h.exists() && !c.Has(cnf.Var(h), Removed)
}

// RootValueOfName returns the value that a name has on level 0. A removed one has none.
func (c *Core) RootValueOfName(name cnf.Lit) Value {
	switch h := c.names.homes[name.Var()]; {
	case h.exists():
		return c.RootValue(cnf.Var(h).Pos().SignedAs(name))
	case h == wasRemoved:
		return Open
	case (h == wasTrue) != name.Negative():
		return True
	}
	return False
}

// Import returns the literal that bears a name, on level 0. If its variable was removed, all removed
// clauses come back first, and restored is true.
func (c *Core) Import(name cnf.Lit) (l cnf.Lit, restored bool) {
	if l, ok := c.Lookup(name); ok {
		return l, false
	}
	if h := c.names.homes[name.Var()]; h != wasTrue && h != wasFalse {
		c.restore()
		restored = true
	}
	return c.revive(name), restored
}

// revive gives a name an active variable again, or a fixed one if it had a value.
func (c *Core) revive(name cnf.Lit) cnf.Lit {
	h := c.names.homes[name.Var()]
	v := cnf.Var(h)
	switch {
	case !h.exists():
		v = cnf.Var(c.Vars())
		c.resize(c.Vars() + 1)
		c.bind(v, name.Var())
		if h != wasRemoved {
			c.Assign(v.Lit(h == wasTrue), NoReason)
		}
	case c.Has(v, Removed):
		c.census.Removed--
		c.bind(v, name.Var())
	}
	return v.Pos().SignedAs(name)
}
