package cdcl

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// recentClauses are the latest learned clauses. The next one often subsumes one of them.
type recentClauses struct {
	refs   [4]core.Ref // Binary stands for none
	next   int
	member []bool // by literal; all false between uses
}

// forget must be called when clauses move.
func (r *recentClauses) forget() { clear(r.refs[:]) }

// subsume removes the recent clauses that a new one subsumes, returns their number, and remembers the new one.
func (r *recentClauses) subsume(c *core.Core, learned []cnf.Lit, reason core.Reason) (removed int64) {
	if len(r.member) < 2*c.Vars() {
		r.member = core.Resize(r.member, 2*c.Vars())
	}
	for _, l := range learned {
		r.member[l] = true
	}
	for _, ref := range r.refs {
		if cl := c.Clause(ref); cl.Live() && cl.Redundant() && cl.Size() > len(learned) &&
			r.holdsAll(cl.Lits(), len(learned)) && !c.IsReason(ref) {
			c.Remove(ref)
			removed++
		}
	}
	for _, l := range learned {
		r.member[l] = false
	}
	if reason.IsClause() {
		r.refs[r.next], r.next = reason.Ref(), (r.next+1)%len(r.refs)
	}
	return removed
}

func (r *recentClauses) holdsAll(lits []cnf.Lit, members int) bool {
	spare := len(lits) - members
	for _, l := range lits {
		if !r.member[l] {
			if spare--; spare < 0 {
				return false
			}
		}
	}
	return true
}
