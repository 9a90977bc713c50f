package cdcl

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/phase"
)

// prepare runs before each search, and reports whether it has left a model on the trail.
func (s *Solver) prepare() (lucky bool) {
	s.learner.hookPending = false
	if !s.returnToRoot() {
		return false
	}
	switch c := s.c; {
	case !s.schedule.started:
		s.schedule.started = true
		s.tidyIfDue()
		s.report("start")
		return s.preprocess(s.opts.Lucky)
	case !s.opts.Plain && 4*c.NewUnits() > c.ActiveVars():
		// Many units from the caller make it a new formula: once its selectors are fixed, a circuit shows its gates.
		s.tidy()
		return s.preprocess(false)
	}
	s.tidyIfDue()
	return false
}

// tidyIfDue is for a series of easy calls, which may never reach a round of simplification while its satisfied clauses
// pile up.
func (s *Solver) tidyIfDue() {
	if c := s.c; c.Wasteful() || c.NewUnits() > 0 && c.Ticks-s.schedule.tidyTicks > 20*int64(c.Clauses()+c.Vars()) {
		s.tidy()
	}
}

func (s *Solver) tidy() {
	s.c.ApplyUnits()
	s.learner.recent.forget()
	s.schedule.tidyTicks = s.c.Ticks
}

// preprocess does the work on a new formula that comes before its search, unless a lucky assignment satisfies it.
func (s *Solver) preprocess(tryLuck bool) (lucky bool) {
	if s.assumptions.floor() > 0 || s.cardinality.active() || s.limits.Decisions == 0 {
		return false
	}
	var model []cnf.Lit
	s.outsideSearch(&task{}, func(int64) {
		if lucky = tryLuck && phase.Lucky(s.c); lucky {
			s.stats.Search.Lucky++
		} else if !s.opts.Plain {
			model = s.simplifier.Preprocess()
		}
	})
	if model != nil {
		s.adopt(model)
	}
	return lucky
}
