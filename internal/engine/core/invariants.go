package core

import (
	"fmt"

	"github.com/autark-sat/autark/internal/cnf"
)

// Verify panics unless the watches, the counts and the trail agree with the clauses. It takes a pass over
// everything, so callers guard it with Checked. The clauses must be attached, with no discarded one watched.
func (c *Core) Verify() {
	if c.refuted {
		return
	}
	c.verifyWatches()
	c.verifyTrail()
}

func (c *Core) verifyWatches() {
	watched, binaryWatches := map[Ref]int{}, 0
	for l := range cnf.Lit(len(c.values)) {
		for _, w := range c.Watches(l) {
			ensure(!c.Has(l.Var(), Removed), "removed literal %v is watched", l)
			if w.Ref == Binary {
				binaryWatches++
				continue
			}
			lits := c.Lits(w.Ref)
			ensure(c.Clause(w.Ref).Live() && (lits[0] == l || lits[1] == l), "%v holds a stale watch", l)
			watched[w.Ref]++
		}
	}
	counted := Census{Binary: binaryWatches / 2, Removed: c.census.Removed}
	for ref, cl := range c.Arena() {
		ensure(watched[ref] == 2, "the clause of %v has not two watches", cl.Lits()[0])
		for _, l := range cl.Lits() {
			ensure(!c.Has(l.Var(), Removed), "removed literal %v is in a clause", l)
		}
		if cl.Redundant() {
			counted.Redundant++
		} else {
			counted.Irredundant++
		}
	}
	if counted != c.census {
		panic(fmt.Sprintf("core: counted %+v, but the census is %+v", counted, c.census))
	}
}

func (c *Core) verifyTrail() {
	var buffer [1]cnf.Lit
	for position, l := range c.Trail() {
		a := c.Assignment(l)
		ensure(c.Value(l) == True && int(a.Position) == position && a.Mark == 0, "%v has a wrong record", l)
		if a.Level == 0 || a.Reason == NoReason {
			continue
		}
		for _, other := range c.ReasonLits(a.Reason, &buffer) {
			b := c.Assignment(other)
			older := c.Value(other) == False && b.Position < a.Position && b.Level <= a.Level
			ensure(other == l || older, "the reason of %v does not imply it", l)
		}
	}
}

func ensure(holds bool, format string, l cnf.Lit) {
	if !holds {
		panic("core: " + fmt.Sprintf(format, l))
	}
}
