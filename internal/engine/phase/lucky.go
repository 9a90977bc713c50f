package phase

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// A value that fails may have propagated the whole formula first. So the attempts end once such values have taken
// so many ticks, and as many more for each clause as a descent does.
const (
	luckyWaste          = 2_000_000
	luckyWastePerClause = 5
)

type luck struct {
	c     *core.Core
	spare int64 // ticks for values that fail
}

// Lucky tries to complete the assignment with no learning: all variables false or all true, in rising or in
// falling order, with propagation, and with the other value where one fails. On success it leaves the model on
// the trail. Otherwise it returns to level 0. It keeps no unit that it meets, since a unit would spoil the gates
// that the passes after it look for.
func Lucky(c *core.Core) bool {
	k := luck{c, luckyWaste + luckyWastePerClause*int64(c.Clauses())}
	for _, rising := range []bool{true, false} {
		for _, value := range []bool{false, true} {
			if k.descend(rising, value) {
				return true
			}
			c.Backtrack(0)
		}
	}
	return false
}

func (k *luck) descend(rising, value bool) bool {
	c := k.c
	for i := range cnf.Var(c.Vars()) {
		v := i
		if !rising {
			v = cnf.Var(c.Vars()) - 1 - i
		}
		if c.Free(v) && (k.spare < 0 || c.Refuted() || c.Stopped() || !k.settle(v.Lit(value))) {
			return false
		}
	}
	return !c.Refuted()
}

// settle decides l or else its negation, and reports whether one of them propagates without a conflict.
func (k *luck) settle(l cnf.Lit) bool {
	c, level, start := k.c, k.c.Level(), k.c.Ticks
	if c.Decide(l); c.Propagate() == core.NoRef {
		return true
	}
	k.spare -= c.Ticks - start
	c.Backtrack(level)
	c.Decide(l.Not())
	return c.Propagate() == core.NoRef
}
