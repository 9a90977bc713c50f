package simplify

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/simplify/counting"
)

// Counting returns the pass that also works under assumptions, and may find a model.
func (s *Simplifier) Counting() *counting.Pass { return s.counting }

// CountUnder is counting.Pass.Assume.
func (s *Simplifier) CountUnder(assumptions []cnf.Lit) { s.counting.Assume(s.round(0), assumptions) }
