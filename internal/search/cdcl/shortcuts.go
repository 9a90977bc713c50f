package cdcl

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/weighted"
)

// shortcuts are the methods that take turns with the search, and either answer in its place or leave nothing behind.
// They know neither assumptions nor constraints other than clauses.
type shortcuts struct {
	given    cnf.Clauses // nil unless it is all that the solver has, so that any model of it is an answer
	weighted *weighted.Search
	model    cnf.Model // by name
}

func (k *shortcuts) begin(f cnf.Clauses, opts *Options) {
	if opts.Plain {
		return
	}
	if k.given = f; opts.Walk && opts.WeightedWalk {
		k.weighted = weighted.New(f, opts.WeightedWalkShare, opts.Passes.MinEffort)
	}
}

func (s *Solver) mayShortcut() bool {
	return !s.opts.Plain && s.assumptions.floor() == 0 && !s.cardinality.active() && s.matrix == nil
}

// weightedWalkDue leaves out circuits, whose long chains of implications local search cannot follow.
func (s *Solver) weightedWalkDue() bool {
	w := s.shortcuts.weighted
	return w != nil && s.searchTicks() >= w.Next() && s.mayShortcut() && !s.simplifier.MostlyCircuit()
}

func (s *Solver) walkWeighted() {
	s.outsideSearch(&task{}, func(searchTicks int64) {
		s.shortcuts.model = s.shortcuts.weighted.Turn(s.c, s.random, searchTicks, &s.stats.WeightedWalk)
	})
}

// backdoorDue leaves that pass to one thread, since all would do the same.
func (s *Solver) backdoorDue() bool {
	return s.simplifier.BackdoorDue(s.backdoorCredit()) && s.mayShortcut() && s.env.Follows == nil
}

// The leader of several threads can afford the pass so many times sooner, since the search goes on without it.
const leaderCredit = 3

// backdoorCredit is the search that the pass is weighed against.
func (s *Solver) backdoorCredit() int64 {
	if s.env.Leads != nil {
		return leaderCredit * s.searchTicks()
	}
	return s.searchTicks()
}

func (s *Solver) tryBackdoor() {
	if s.returnToRoot() {
		s.outsideSearch(&task{}, func(int64) {
			s.shortcuts.model = s.simplifier.TryBackdoor(s.backdoorCredit(), s.shortcuts.given)
		})
	}
}
