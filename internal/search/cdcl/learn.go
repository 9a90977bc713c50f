package cdcl

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/analyze"
	"github.com/autark-sat/autark/internal/engine/autarky"
	"github.com/autark-sat/autark/internal/engine/core"
)

// learner is what the handling of one conflict remembers for the next.
type learner struct {
	hookPending     bool // the hook is to test the asserted literal, if its propagation finds no conflict
	reasonSideDelay core.Backoff
	recent          recentClauses
	lastDecisions   int64
}

// With more decisions than this for each conflict, reason-side bumping does not help.
const maxReasonSideRate = 10

// resolve backtracks from a false clause and asserts a literal, or finds that there is no way on.
func (s *Solver) resolve(conflict core.Ref) {
	c := s.c
	s.stats.Conflicts++
	s.learner.hookPending = false
	level, lits, alone := c.Level(), c.Lits(conflict), false
	if level > 0 && !c.InOrder(conflict) {
		c.OrderConflict(conflict)
		level = c.Assignment(lits[0]).Level
		alone = len(lits) == 1 || c.Assignment(lits[1]).Level < level
	}
	switch {
	case level == 0:
		c.Refute()
	case level == s.assumptions.floor():
		s.assumptions.blame(c, lits, cnf.NoLit)
	case alone && !s.cardinality.active():
		s.reassert(conflict, level)
	default:
		s.backtrack(level)
		s.learn(conflict)
	}
}

// reassert handles a false clause with one literal on its highest level. It is that literal's reason as it stands.
func (s *Solver) reassert(conflict core.Ref, level uint32) {
	c, lits := s.c, s.c.Lits(conflict)
	reason, target := core.ReasonFor(conflict, lits[1]), c.Assignment(lits[1]).Level
	s.backtrack(s.landing(level, target))
	c.AssignAt(lits[0], target, reason)
}

func (s *Solver) learn(conflict core.Ref) {
	c, mode := s.c, s.mode()
	level := c.Level()
	lesson := s.analyzer.Analyze(conflict)
	mode.observe(lesson.Glue, s.stats.Decisions-s.learner.lastDecisions)
	s.learner.lastDecisions = s.stats.Decisions
	s.depth.observe(c, s.stats.Conflicts)
	s.bump(&lesson)
	if s.decider.stable {
		s.decider.phases.Offer(c.Trail()[:c.LevelEnd(level-1)])
	}

	if len(lesson.Clause) == 1 && s.postponesUnits() {
		s.postponeUnit(lesson.Clause[0])
		return
	}
	landing := s.landing(level, lesson.Level)
	if landing == lesson.Level && !s.cardinality.active() && s.hook.Due(&lesson, s.work()) {
		s.learner.hookPending = true
		s.hook.Prepare(&lesson, autarky.Situation{Stable: s.decider.stable, LongJump: landing < level-1})
	}
	s.backtrack(landing)
	reason := s.analyzer.Learn()
	c.AssignAt(lesson.Clause[0], lesson.Level, reason)

	if s.opts.EagerSubsume {
		if removed := s.learner.recent.subsume(c, lesson.Clause, reason); removed > 0 {
			s.stats.Search.EagerlySubsumed += removed
			s.learner.hookPending = false // they may have been its targets
		}
	}
	s.share(lesson.Clause, lesson.Glue)
}

func (s *Solver) bump(lesson *analyze.Lesson) {
	delay := &s.learner.reasonSideDelay
	if s.opts.ReasonSide && s.mode().decisionRate.value() < maxReasonSideRate && delay.Due() {
		added := s.analyzer.AddReasonSide(lesson)
		if delay.Rate(added); added {
			s.stats.Search.ReasonSideBumps++
		}
	}
	s.decider.bump(lesson.Seen)
}

// landing returns the level to go back to, from a conflict to a clause that asserts on a lower level. A long jump
// would throw away much work that is unrelated to the conflict, so it goes back one level only.
func (s *Solver) landing(from, asserting uint32) uint32 {
	if s.opts.Chrono && asserting > 0 && int64(from-1-asserting) > s.opts.ChronoLevels && !s.cardinality.active() &&
		s.mayCreep() {
		s.stats.Search.Chronological++
		return from - 1
	}
	return asserting
}

func (s *Solver) work() autarky.Work {
	return autarky.Work{Ticks: s.searchTicks(), Conflicts: s.stats.Conflicts}
}

// runHook tests whether the branch that was just asserted is no better than the one that was refuted.
func (s *Solver) runHook() {
	c, level := s.c, s.c.Level()
	s.learner.hookPending = false
	verdict := s.hook.Test(s.work())
	s.depth.units = append(s.depth.units, verdict.Units...)
	switch {
	case len(verdict.Units) > 0 && !s.postponesUnits():
		s.backtrack(0)
	case verdict.Conflict != core.NoRef:
		s.resolve(verdict.Conflict)
	}
	s.hook.Stats.LevelsSkipped += int64(level - c.Level())
}
