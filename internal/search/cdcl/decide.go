package cdcl

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/engine/order"
	"github.com/autark-sat/autark/internal/engine/phase"
)

// decider holds the variable order of each mode, and the phases. Only the order of the current mode is kept in
// step with the trail.
type decider struct {
	stable bool
	queue  order.Queue
	heap   order.Heap
	phases phase.Phases
	vars   int

	burstStart, burstEnd, bursts int64 // of random decisions, in conflicts
}

// grow adds the variables that c has gained.
func (d *decider) grow(c *core.Core, initial InitialPhase) {
	if d.vars == c.Vars() {
		return
	}
	d.queue.Grow(c.Vars())
	d.heap.Grow(c.Vars())
	d.phases.Grow(c.Vars())
	for v := cnf.Var(c.Vars()); int(v) > d.vars; {
		v--
		d.phases.Prefer(v.Lit(initial == PhaseTrue))
		if d.stable {
			d.heap.Insert(v)
		}
	}
	d.vars = c.Vars()
}

func (d *decider) renumber(r core.Renumbering) {
	d.queue.Renumber(r)
	d.heap.Renumber(r)
	d.phases.Renumber(r)
	d.vars = len(r)
}

// refresh brings the current order in step with the trail.
func (d *decider) refresh(c *core.Core) {
	if d.stable {
		d.heap.Refill(c)
	} else {
		d.queue.Rewind()
	}
}

func (d *decider) release(trail []cnf.Lit, kept int) {
	d.phases.Save(trail, kept)
	if d.stable {
		d.heap.Release(trail[kept:])
	} else {
		d.queue.Release(trail[kept:])
	}
}

func (d *decider) bump(lits []cnf.Lit) {
	if d.stable {
		d.heap.Bump(lits)
	} else {
		d.queue.Bump(lits)
	}
}

func (d *decider) next(c *core.Core) cnf.Var {
	if d.stable {
		return d.heap.Next(c)
	}
	return d.queue.Next(c)
}

func (d *decider) outranks(a, b cnf.Var) bool {
	if d.stable {
		return d.heap.Score(a) > d.heap.Score(b)
	}
	return d.queue.Stamp(a) > d.queue.Stamp(b)
}

func (s *Solver) decide() {
	s.stats.Decisions++
	// Stable mode is left free, in case a later goal is easy to reach and this one hard to refute.
	if s.c.Level() == 0 && !s.decider.stable {
		if goal, ok := s.simplifier.NextGoal(); ok {
			s.c.Decide(goal)
			return
		}
	}
	v, ok := s.randomVariable()
	if !ok {
		v = s.decider.next(s.c)
	}
	s.c.Decide(s.phaseOf(v))
}

func (s *Solver) phaseOf(v cnf.Var) cnf.Lit {
	d := &s.decider
	if d.stable && s.opts.TargetPhases {
		return d.phases.Target(v)
	}
	if value, fixed := s.fixedSign(); fixed {
		return v.Lit(value)
	}
	return d.phases.Saved(v)
}

// In a large formula a random decision mostly leads to a part that is beside the point, where a conflict may propagate
// much of the formula. So there the bursts wait for one conflict for every so many variables.
const manyVariables, variablesPerConflict = 50_000, 20

// randomVariable picks the decisions of short bursts in focused mode, which lead the queue out of its rut.
func (s *Solver) randomVariable() (cnf.Var, bool) {
	d, now := &s.decider, s.stats.Conflicts
	if d.stable || !s.opts.RandomDecisions {
		return 0, false
	}
	if now >= d.burstStart+s.opts.ModeInterval/2 && s.c.Level() <= s.assumptions.floor() {
		d.bursts++
		d.burstEnd = now + scaled(s.opts.ModeInterval/100+1, d.bursts, 1)
		d.burstStart = now + scaled(s.opts.ModeInterval/2+1, d.bursts, 1) - s.opts.ModeInterval/2
	}
	if now >= d.burstEnd || int64(s.c.ActiveVars()) > max(manyVariables, variablesPerConflict*now) {
		return 0, false
	}
	for range 8 {
		if v := cnf.Var(s.random.IntN(s.c.Vars())); s.c.Free(v) {
			s.stats.Search.RandomDecisions++
			return v, true
		}
	}
	return 0, false
}
