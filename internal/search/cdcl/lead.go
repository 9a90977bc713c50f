package cdcl

import (
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
)

// Lead lets one solver choose the variables that several eliminate. Each on its own would keep different ones, and
// on circuits would then have to drop most of the clauses that the others share. The zero value is ready for use.
type Lead struct {
	gone atomic.Pointer[[]bool] // by name, as of the leader's last round; never changed once it is stored
}

// announceRemovals tells the followers what a round of elimination has left.
func (s *Solver) announceRemovals() {
	if s.env.Leads == nil {
		return
	}
	gone := make([]bool, s.caller.same)
	for name := range gone {
		_, kept := s.c.Lookup(cnf.Var(name).Pos())
		gone[name] = !kept
	}
	s.env.Leads.gone.Store(&gone)
}

// behindLeader reports whether the leader has had a round of elimination since this solver's last.
func (s *Solver) behindLeader() bool { return s.env.Follows.gone.Load() != s.sharing.followed }

// follow returns the test for the variables that the leader has removed, or nil if there is no leader.
func (s *Solver) follow() func(cnf.Var) bool {
	if s.env.Follows == nil {
		return nil
	}
	s.sharing.followed = s.env.Follows.gone.Load()
	var gone []bool
	if s.sharing.followed != nil {
		gone = *s.sharing.followed
	}
	return func(v cnf.Var) bool {
		name := int(s.c.Name(v.Pos()).Var())
		return name < len(gone) && gone[name]
	}
}
