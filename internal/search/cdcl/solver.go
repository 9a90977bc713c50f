// Package cdcl is the incremental CDCL search: its loop, its heuristics, and the schedule of simplification.
package cdcl

import (
	"math"
	"math/rand/v2"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/analyze"
	"github.com/autark-sat/autark/internal/engine/autarky"
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/simplify"
	"github.com/autark-sat/autark/internal/simplify/parity"
)

// Env connects a Solver to its surroundings. Every field may be left out.
type Env struct {
	// Proof gets a DRAT proof. Variables that the solver adds are numbered on from the caller's, so the caller
	// must bring in all of its own before the first Solve, and freeze those that it will use again.
	Proof proof.Log
	// Stop, once set, makes Solve return Unknown.
	Stop     *atomic.Bool
	Progress func(Progress)
	Exchange Exchange
	// A solver that follows a Lead eliminates only when, and what, the one that leads it has.
	Leads, Follows *Lead
}

// Limits bound the work of Solve. A negative one is no limit.
type Limits struct{ Conflicts, Decisions int64 }

// Solver decides the satisfiability of a growing set of constraints, under assumptions. It never drops a model.
// Between calls it rests on level 0. It is for one goroutine.
type Solver struct {
	opts   Options
	env    Env
	random *rand.Rand
	stats  Stats
	limits Limits // as totals

	c          *core.Core
	analyzer   *analyze.Analyzer
	hook       *autarky.Hook
	simplifier *simplify.Simplifier

	caller      callerVariables
	assumptions assumptions
	cardinality cardinality
	decider     decider
	modes       modes
	learner     learner
	depth       depth
	reducer     reducer
	schedule    schedule
	sharing     sharing
	shortcuts   shortcuts
	parity      paritySearch
	matrix      *parity.Matrix // only in the solver of a paritySearch
}

// New returns a solver for the empty formula.
func New(opts Options, env Env) *Solver {
	c := core.New(env.Proof, env.Stop)
	s := &Solver{
		opts: opts, env: env, c: c,
		random:     rand.New(rand.NewPCG(uint64(opts.Seed), 0)),
		limits:     Limits{math.MaxInt64, math.MaxInt64},
		analyzer:   analyze.New(c, opts.Analysis),
		hook:       autarky.NewHook(c, opts.Hook),
		simplifier: simplify.New(c, opts.Passes),
		modes:      newModes(&opts),
		reducer:    newReducer(&opts),
		schedule:   newSchedule(&opts),
	}
	s.decider.stable = opts.Mode == Stable
	return s
}

// Limit allows so many more conflicts and decisions, over all later calls.
func (s *Solver) Limit(limits Limits) {
	total := func(used, more int64) int64 {
		if more < 0 || more > math.MaxInt64-used {
			return math.MaxInt64
		}
		return used + more
	}
	s.limits = Limits{total(s.stats.Conflicts, limits.Conflicts), total(s.stats.Decisions, limits.Decisions)}
}

// Solve searches for a model in which the assumptions hold. After Sat see Model, and after Unsat see Failed.
func (s *Solver) Solve(assumptions ...cnf.Lit) cnf.Result {
	if s.caller.incomplete {
		return cnf.Unknown
	}
	s.assume(assumptions)
	s.adoptVariables()
	s.parity.begin(s.searchTicks())
	result := s.search()
	if model := s.shortcuts.model; model != nil {
		s.caller.named, s.shortcuts.model = model, nil
	} else if result == cnf.Sat {
		s.caller.named = s.c.Model(s.caller.named)
	}
	s.backtrack(0)
	s.assumptions.release(s.c)
	return result
}

// search is the CDCL loop. After Sat the model is on the trail, or else that of a shortcut.
func (s *Solver) search() cnf.Result {
	c := s.c
	if s.prepare() {
		return cnf.Sat
	}
	for !c.Refuted() && !s.assumptions.refuted {
		switch conflict := s.propagate(); {
		case conflict != core.NoRef:
			s.resolve(conflict)
			if s.stats.Conflicts >= s.limits.Conflicts && !c.Refuted() && !s.assumptions.refuted {
				return cnf.Unknown
			}
		case s.learner.hookPending:
			s.runHook()
		case len(s.depth.units) > 0 && c.Level() == 0:
			s.storeUnits()
		case s.assumptions.pending():
			s.placeAssumption()
		case c.Complete() || s.shortcuts.model != nil:
			return cnf.Sat
		case c.Stopped() || s.stats.Conflicts >= s.limits.Conflicts || s.stats.Decisions >= s.limits.Decisions:
			return cnf.Unknown
		case s.schedule.checked == s.stats.Conflicts: // nothing falls due between conflicts
			s.decide()
		default:
			s.housekeep()
		}
	}
	return cnf.Unsat
}

// housekeep runs the first task that is due.
func (s *Solver) housekeep() {
	switch {
	case s.reducing():
		s.reduce()
	case s.parityDue():
		s.searchParity()
	case s.descending():
		s.schedule.checked = s.stats.Conflicts
	case s.switching():
		s.switchMode()
	case s.restarting():
		s.restart()
	case s.exchanging():
		s.exchange()
	case s.rephasing():
		s.rephase()
	case s.counting():
		s.count()
	case s.weightedWalkDue():
		s.walkWeighted()
	case s.backdoorDue():
		s.tryBackdoor()
	case s.probing():
		s.probe()
	case s.eliminating():
		s.eliminate()
	default:
		s.c.MakeRoom(0)
		s.schedule.checked = s.stats.Conflicts
	}
}

func (s *Solver) propagate() core.Ref {
	for {
		conflict := s.c.Propagate()
		switch {
		case conflict != core.NoRef:
		case s.cardinality.pending(s.c):
			conflict = s.cardinality.propagate(s.c)
		case s.matrix != nil && s.matrix.Pending(s.c):
			conflict = s.matrix.Propagate(s.c)
		default:
			return core.NoRef
		}
		if conflict != core.NoRef {
			return conflict
		}
	}
}

// backtrack undoes the levels above one as part of the search: it saves phases, and keeps the heuristics in step.
func (s *Solver) backtrack(level uint32) {
	c := s.c
	if level >= c.Level() {
		return
	}
	kept := c.LevelEnd(level)
	s.decider.release(c.Trail(), kept)
	s.cardinality.rewind(c, kept)
	if s.matrix != nil {
		s.matrix.Rewind(c, kept)
	}
	if level == 0 {
		s.assumptions.placed, s.depth.record = 0, 0
	}
	c.Backtrack(level)
}
