package autarky

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// RootStats counts what RemoveWithin has removed.
type RootStats struct {
	Variables int64 `json:"variables"`
	Clauses   int64 `json:"clauses"`
}

// RemoveWithin finds the largest autarky that agrees with the given phases, and removes its variables and the
// irredundant clauses that it satisfies (Kiesl, Heule and Biere, ATVA 2019). The proof sees only deletions.
// The clauses must be detached and tidy.
func RemoveWithin(c *core.Core, phase func(cnf.Var) cnf.Lit, stats *RootStats) {
	holds := make([]bool, 2*c.Vars())
	for v := range cnf.Var(c.Vars()) {
		holds[phase(v)] = c.Removable(v)
	}
	if !shrinkToAutarky(c, holds) {
		return
	}
	for ref, cl := range c.Arena() {
		if i := slices.IndexFunc(cl.Lits(), func(l cnf.Lit) bool { return holds[l] }); i >= 0 && !cl.Redundant() {
			c.Retire(cl.Lits()[i], cl.Lits())
			c.Discard(ref)
			stats.Clauses++
		}
	}
	// Retired last, these take effect first, and together satisfy the clauses above.
	for l := range cnf.Lit(len(holds)) {
		if holds[l] {
			c.Retire(l, nil)
			c.RemoveVar(l.Var())
			stats.Variables++
		}
	}
}

// shrinkToAutarky unassigns the variables of each clause that has no true literal, until none is left with a
// false one. Each clause watches its first true literal, whose index is in the Blocker: none before it can become
// true. It reports whether anything is left.
func shrinkToAutarky(c *core.Core, holds []bool) bool {
	watches := c.BorrowLists()
	var dropped []cnf.Lit
	place := func(w core.Watch) {
		lits := c.Lits(w.Ref)
		if i := slices.IndexFunc(lits[w.Blocker:], func(l cnf.Lit) bool { return holds[l] }); i >= 0 {
			c.TickClause(i)
			w.Blocker += cnf.Lit(i)
			watches.Push(lits[w.Blocker], w)
			return
		}
		c.TickClause(len(lits))
		for _, l := range lits {
			if holds[l.Not()] {
				holds[l.Not()] = false
				dropped = append(dropped, l.Not())
			}
		}
	}
	for ref, cl := range c.Arena() {
		if !cl.Redundant() {
			place(core.Watch{Ref: ref})
		}
		for len(dropped) > 0 {
			l := dropped[len(dropped)-1]
			dropped = dropped[:len(dropped)-1]
			for i := range watches.Len(l) {
				place(watches.Of(l)[i])
			}
			watches.Truncate(l, 0)
		}
		if c.Stopped() {
			return false
		}
	}
	return slices.Contains(holds, true)
}
