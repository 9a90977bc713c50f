package cdcl

import "github.com/autark-sat/autark/internal/cnf"

// backdoorDue reports whether that pass has its turn. It knows nothing but clauses, and one thread is enough for it.
func (s *Solver) backdoorDue() bool {
	return s.simplifier.BackdoorDue(s.searchTicks()) && !s.opts.Plain && s.env.Follows == nil &&
		s.assumptions.floor() == 0 && !s.cardinality.active() && s.matrix == nil
}

func (s *Solver) tryBackdoor() {
	if !s.returnToRoot() {
		return
	}
	var model []cnf.Lit
	s.outsideSearch(&task{}, func(int64) { model = s.simplifier.TryBackdoor(s.searchTicks()) })
	s.adopt(model)
}
