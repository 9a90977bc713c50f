package phase

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// Lucky tries to complete the assignment with no learning: all variables false or all true, in rising or in
// falling order, with propagation, and with the other value where one fails. On success it leaves the model on
// the trail. Otherwise it returns to level 0, where it may have found units.
func Lucky(c *core.Core) bool {
	for _, rising := range []bool{true, false} {
		for _, value := range []bool{false, true} {
			if descend(c, rising, value) {
				return true
			}
			c.Backtrack(0)
		}
	}
	return false
}

func descend(c *core.Core, rising, value bool) bool {
	for i := range cnf.Var(c.Vars()) {
		v := i
		if !rising {
			v = cnf.Var(c.Vars()) - 1 - i
		}
		if c.Free(v) && (c.Refuted() || c.Stopped() || !settle(c, v.Lit(value))) {
			return false
		}
	}
	return !c.Refuted()
}

// settle decides l or else its negation, and reports whether one of them propagates without a conflict.
func settle(c *core.Core, l cnf.Lit) bool {
	level := c.Level()
	if c.Decide(l); c.Propagate() == core.NoRef {
		return true
	}
	if c.Backtrack(level); level == 0 {
		c.AddUnit(l.Not())
		return c.PropagateRoot()
	}
	c.Decide(l.Not())
	return c.Propagate() == core.NoRef
}
