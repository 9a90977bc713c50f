package cdcl

// restarts times the restarts of the current mode: by recent glue in focused mode, and by Knuth's reluctant
// doubling, which gives the Luby sequence, in stable mode.
type restarts struct {
	earliest  int64 // conflict count, in focused mode
	reluctant int64 // conflict count, in stable mode
	u, v      int64
}

// The Luby sequence starts again when a run would be this many periods long.
const maxReluctance = 1024

func newRestarts(opts *Options, conflicts int64) restarts {
	return restarts{earliest: conflicts + 1, reluctant: conflicts + opts.ReluctantPeriod, u: 1, v: 1}
}

func (s *Solver) restarting() bool {
	r, mode := &s.modes.restarts, s.mode()
	switch {
	case !s.opts.Restart || s.c.Level() <= s.assumptions.floor():
		return false
	case s.decider.stable:
		return s.stats.Conflicts >= r.reluctant
	}
	return s.stats.Conflicts >= r.earliest &&
		100*mode.fastGlue.value() >= float64(100+s.opts.RestartMargin)*mode.slowGlue.value()
}

func (s *Solver) restart() {
	r := &s.modes.restarts
	s.stats.Search.Restarts++
	s.depth.record = 0
	s.backtrack(s.reusableLevel())
	if !s.decider.stable {
		r.earliest = s.stats.Conflicts + scaled(1, s.stats.Search.Restarts, 1)
		return
	}
	switch {
	case r.v >= maxReluctance:
		r.u, r.v = 1, 1
	case r.u&-r.u == r.v:
		r.u, r.v = r.u+1, 1
	default:
		r.v *= 2
	}
	r.reluctant = s.stats.Conflicts + r.v*s.opts.ReluctantPeriod
}

// reusableLevel returns the highest level whose decisions would all be taken again before the next one
// (van der Tak, Ramos and Heule, JSAT 2011).
func (s *Solver) reusableLevel() uint32 {
	c, level := s.c, s.assumptions.floor()
	if !s.opts.ReuseTrail {
		return level
	}
	for next := s.decider.next(c); level < c.Level() && s.decider.outranks(c.Decision(level+1).Var(), next); level++ {
		s.stats.Search.ReusedLevels++
	}
	return level
}
