package cdcl

import "github.com/autark-sat/autark/internal/cnf"

// Remaining returns what simplification has left of the clauses, or nil if loading them was stopped. It is for a
// caller that brought in all of its variables before the first Solve, and has no AtMost constraint.
func (s *Solver) Remaining() *cnf.Formula {
	if s.caller.incomplete {
		return nil
	}
	s.returnToRoot()
	return s.c.Remaining()
}
