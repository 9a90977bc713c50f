package cdcl

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/weighted"
)

// planWeightedWalk is for a formula that is all the solver has, so that any model of it is an answer.
func (s *Solver) planWeightedWalk(f *cnf.Formula) {
	if s.opts.Walk && s.opts.WeightedWalk && !s.opts.Plain {
		s.weighted = weighted.New(f, s.opts.WeightedWalkShare, s.opts.Passes.MinEffort)
	}
}

// weightedWalkDue reports whether local search has its turn. It knows neither assumptions nor AtMost constraints,
// and cannot follow the long chains of implications in a circuit.
func (s *Solver) weightedWalkDue() bool {
	return s.weighted != nil && s.searchTicks() >= s.weighted.Next() &&
		s.assumptions.floor() == 0 && !s.cardinality.active() && !s.simplifier.MostlyCircuit()
}

// walkWeighted reports whether it has given the caller a model. It leaves the trail as it is, which is not complete.
func (s *Solver) walkWeighted() bool {
	var model cnf.Model
	s.outsideSearch(&task{}, func(int64) {
		model = s.weighted.Turn(s.c, s.random, s.searchTicks(), &s.stats.WeightedWalk)
	})
	if model != nil {
		s.caller.named = model
	}
	return model != nil
}
