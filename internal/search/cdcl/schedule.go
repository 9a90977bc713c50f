package cdcl

import (
	"math"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/autarky"
	"github.com/autark-sat/autark/internal/engine/core"
)

// schedule says when the search gives way to simplification. Clock time plays no part, so runs repeat exactly.
type schedule struct {
	checked                   int64 // the conflict count at which nothing more was due
	rephase, probe, eliminate task
	passTicks                 int64 // spent outside the search
	tidyTicks                 int64 // when the clauses were last rid of units between calls
	started                   bool
}

// Early elimination pays, but early growth spoils adders and parity chains: each clause of growth must wait for this
// many base intervals.
const growthIntervals = 8

type task struct {
	next       int64 // conflict count
	lastTicks  int64 // of the search, at the last run
	clauseCost int64 // roughly the ticks that a run takes for each clause, whatever its budget
}

func newSchedule(opts *Options) schedule {
	return schedule{
		rephase:   task{next: opts.RephaseInterval},
		probe:     task{next: opts.ProbeInterval / 4, clauseCost: 15},
		eliminate: task{next: opts.EliminateInterval / 2, clauseCost: 40},
	}
}

// scaled stretches an interval by a power of the logarithm of how often it has passed.
func scaled(interval, count int64, power float64) int64 {
	return int64(min(float64(interval)*math.Pow(math.Log10(float64(count+9)), power), 1e18))
}

func (s *Solver) searchTicks() int64 { return s.c.Ticks - s.schedule.passTicks }

// outsideSearch runs a task, and tells it how many ticks the search has used since its last run.
func (s *Solver) outsideSearch(t *task, run func(searchTicks int64)) {
	before, now := s.c.Ticks, s.searchTicks()
	run(now - t.lastTicks)
	t.lastTicks = now
	s.schedule.passTicks += s.c.Ticks - before
	s.learner.recent.forget()
	if core.Checked {
		s.c.Verify()
	}
}

// returnToRoot reports whether the formula is still open on level 0.
func (s *Solver) returnToRoot() bool {
	s.backtrack(0)
	if s.storeUnits(); !s.c.Refuted() && s.propagate() != core.NoRef {
		s.c.Refute()
	}
	return !s.c.Refuted()
}

// On a formula with fewer clauses than this, a round of simplification is too cheap to put off.
const smallFormula = 10_000

// due reports whether a round of simplification is to run. Conflicts set the pace, but on a large formula their cost
// varies too much to go by them alone. The first round gains the most, and never waits for longer than it will take.
func (s *Solver) due(t task) bool {
	searched, cost := s.searchTicks()-t.lastTicks, t.clauseCost*int64(max(0, s.c.Clauses()-smallFormula))
	switch {
	case s.opts.Plain:
		return false
	case t.lastTicks > 0:
		return s.stats.Conflicts >= t.next && searched >= 2*cost
	}
	return s.stats.Conflicts >= t.next && searched >= cost/2 || searched > s.opts.Passes.MinEffort/4+cost
}

func (s *Solver) probing() bool { return s.due(s.schedule.probe) }

func (s *Solver) probe() {
	if !s.returnToRoot() {
		return
	}
	s.analyzer.TakeUses(&s.mode().uses)
	s.outsideSearch(&s.schedule.probe, func(searchTicks int64) {
		s.simplifier.ProbingRound(searchTicks, s.modes.focused.uses.Tiers())
	})
	s.stats.Search.ProbingRounds++
	count := s.stats.Search.ProbingRounds
	s.schedule.probe.next = s.stats.Conflicts + scaled(s.opts.ProbeInterval*count, count, 1)
	s.report("probe")
}

func (s *Solver) eliminating() bool {
	if s.env.Follows != nil {
		return s.behindLeader()
	}
	return s.due(s.schedule.eliminate)
}

// eliminate runs the passes that need the clauses detached.
func (s *Solver) eliminate() {
	c := s.c
	if !s.returnToRoot() {
		return
	}
	s.outsideSearch(&s.schedule.eliminate, func(searchTicks int64) {
		c.Detach()
		if s.stats.Search.EliminationRounds == 0 {
			// The resolvents of a few variables are enough to hide a clique of binary clauses from factoring.
			s.factor(searchTicks)
		}
		s.simplifier.Eliminate(searchTicks, int(s.stats.Conflicts/(growthIntervals*s.opts.EliminateInterval)), s.follow())
		if s.opts.RootAutarkies && !c.Refuted() && !c.Stopped() {
			autarky.RemoveWithin(c, s.decider.phases.Saved, &s.stats.RootAutarkies)
		}
		s.announceRemovals()
		s.factor(searchTicks)
		s.renumber()
		c.Attach()
		s.decider.refresh(c)
	})
	s.stats.Search.EliminationRounds++
	count := s.stats.Search.EliminationRounds
	s.schedule.eliminate.next = s.stats.Conflicts + scaled(s.opts.EliminateInterval*count, count, 2)
	s.report("eliminate")
}

// factor ranks the variables that it adds last, since deciding them early hides the formula's own structure.
func (s *Solver) factor(searchTicks int64) {
	first := s.c.Vars()
	if s.simplifier.Factor(searchTicks); s.c.Vars() > first {
		s.adoptVariables()
		s.decider.queue.Demote(cnf.Var(first))
	}
}

// renumber closes the gaps once a tenth of the variables are inactive. AtMost constraints hold on to their numbers.
func (s *Solver) renumber() {
	c := s.c
	if !s.opts.Renumber || s.cardinality.active() || 10*c.ActiveVars() > 9*c.Vars() || c.Stopped() {
		return
	}
	s.shareUnits()
	if r := c.Renumber(); r != nil {
		s.stats.Search.Renumberings++
		s.decider.renumber(r)
		s.lookUpAssumptions()
		s.sharing.units = 0
	}
}
