package cdcl

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// depth protects a deep trail. A large, loosely constrained formula is solved in one long descent with a few conflicts
// along the way, and each return to level 0 starts it again: the time would grow with the square of the size.
type depth struct {
	record   uint32    // the highest level of a conflict since the trail was last given up
	recordAt int64     // conflict count
	patience int64     // the tick count at which to stall has cost more than to build the trail again
	units    []cnf.Lit // in the proof, and waiting for level 0

	decisions, creepEnd int64 // the count at the last short backtrack, and the tick count at which they are to end
}

// A unit simplifies the whole formula, so it is worth a backjump this many times as long as other clauses are.
const unitJumpFactor = 10

const (
	descentTicks = 10 // about what a descent takes for each literal
	maxStall     = 5  // in descents
)

func descentCost(c *core.Core) int64 { return descentTicks * int64(len(c.Trail())) }

func (d *depth) observe(c *core.Core, conflicts int64) {
	if c.Level() > d.record {
		d.record, d.recordAt = c.Level(), conflicts
		d.patience = c.Ticks + maxStall*descentCost(c)
	}
}

func (s *Solver) guardsTrail() bool { return s.opts.Descent && s.c.Ticks < s.depth.patience }

// mayCreep reports whether to go back one level at a time is still cheaper than to jump. Conflicts on a long clause can
// follow each other down the whole trail with no decision in between, and each reads the clause.
func (s *Solver) mayCreep() bool {
	if d := &s.depth; d.decisions != s.stats.Decisions {
		d.decisions, d.creepEnd = s.stats.Decisions, s.c.Ticks+descentCost(s.c)
	}
	return s.c.Ticks < s.depth.creepEnd
}

// descending reports whether the trail has grown too recently to be given up. It may stall for one conflict for each
// longest backjump that it is deep.
func (s *Solver) descending() bool {
	return s.guardsTrail() && int64(s.c.Level())/(s.opts.ChronoLevels+1) > s.stats.Conflicts-s.depth.recordAt
}

// postponesUnits reports whether the trail is too deep to be given up for a unit.
func (s *Solver) postponesUnits() bool {
	return s.guardsTrail() && s.opts.Chrono && int64(s.c.Level())-2 > unitJumpFactor*s.opts.ChronoLevels &&
		s.assumptions.floor() == 0 && !s.cardinality.active()
}

// postponeUnit learns a unit and goes back one level only. Level 0 must be a prefix of the trail, so for now the unit
// joins level 1, as if the first decision implied it.
func (s *Solver) postponeUnit(unit cnf.Lit) {
	c := s.c
	s.stats.Search.PostponedUnits++
	s.backtrack(c.Level() - 1)
	s.analyzer.Learn()
	s.depth.units = append(s.depth.units, unit)
	c.AssignAt(unit, 1, core.BinaryReason(c.Decision(1).Not()))
}

// storeUnits assigns the units that have waited. The level must be 0.
func (s *Solver) storeUnits() {
	for _, unit := range s.depth.units {
		s.c.StoreUnit(unit)
	}
	s.depth.units = s.depth.units[:0]
}
