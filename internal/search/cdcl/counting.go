package cdcl

// counting reports whether the counting pass has a model for the search, or is to look at the assumptions.
func (s *Solver) counting() bool {
	pass, allowed := s.simplifier.Counting(), !s.opts.Plain || s.opts.Passes.Counting.Always
	return pass.HasModel() || allowed && s.assumptions.floor() > 0 && pass.AssumeDue()
}

// count makes a model the phases, which the search then follows without a conflict.
func (s *Solver) count() {
	if !s.returnToRoot() {
		return
	}
	pass := s.simplifier.Counting()
	if !pass.HasModel() {
		s.outsideSearch(&task{}, func(int64) { s.simplifier.CountUnder(s.assumptions.lits) })
	}
	for _, name := range pass.TakeModel() {
		if l, ok := s.c.Lookup(name); ok {
			s.decider.phases.Prefer(l)
		}
	}
}
