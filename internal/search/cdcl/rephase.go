package cdcl

import "github.com/autark-sat/autark/internal/engine/core"

// walkShare is the part of the search's ticks that local search may use, in thousandths.
const walkShare = 50

func (s *Solver) rephasing() bool {
	return s.opts.Rephase && s.decider.stable && s.stats.Conflicts >= s.schedule.rephase.next
}

// rephase resets the saved phases, in the cycle best, walk, inverted, best, walk, original.
func (s *Solver) rephase() {
	phases := &s.decider.phases
	if !s.returnToRoot() {
		return
	}
	switch turn := s.stats.Search.Rephasings % 6; turn {
	case 0, 3:
		phases.SaveBest()
	case 1, 4:
		s.walk()
	default:
		phases.SaveAll((turn == 5) == (s.opts.InitialPhase == PhaseTrue))
	}
	phases.Retarget()
	s.stats.Search.Rephasings++
	count := s.stats.Search.Rephasings
	s.schedule.rephase.next = s.stats.Conflicts + scaled(s.opts.RephaseInterval*count, count, 3)
	s.report("rephase")
}

// walk runs local search, which knows neither assumptions nor AtMost constraints.
func (s *Solver) walk() {
	if !s.opts.Walk || s.assumptions.floor() > 0 || s.cardinality.active() {
		return
	}
	s.outsideSearch(&s.schedule.rephase, func(searchTicks int64) {
		s.warmUp()
		s.decider.phases.Walk(s.c, s.random, max(searchTicks, s.opts.Passes.MinEffort)*walkShare/1000, &s.stats.Walk)
	})
}

// warmUp extends the phases by propagation, past any conflict. Local search is poor at following long chains of
// implications, and so it starts with them followed.
func (s *Solver) warmUp() {
	c := s.c
	for !c.Complete() && !c.Stopped() {
		c.Decide(s.phaseOf(s.decider.next(c)))
		for conflict := c.Propagate(); conflict != core.NoRef; {
			conflict = c.Propagate()
		}
	}
	s.backtrack(0)
}
