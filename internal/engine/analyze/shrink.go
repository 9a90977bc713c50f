package analyze

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// shrink replaces the literals of a level by that level's own unique implication point, wherever this needs no
// new literal from a lower level (Fleury and Biere, SAT 2021). The clause must be sorted by level. It starts
// with the lowest, since what it resolves there is then known to be implied.
func (a *Analyzer) shrink() {
	end, to := len(a.clause), len(a.clause)
	for _, level := range a.usedLevels {
		block := a.clause[end-int(a.levels[level].count) : end]
		end -= len(block)
		if len(block) > 1 {
			if uip := a.blockUIP(block, level); uip != cnf.NoLit {
				block = append(block[:0], uip)
			}
		}
		for i := len(block) - 1; i >= 0; i-- {
			to--
			a.clause[to] = block[i]
		}
	}
	a.Stats.Shrunk += int64(to - 1)
	a.clause = append(a.clause[:1], a.clause[to:]...)
}

// After chronological backtracking a level may be strewn over the whole trail. The walk back through one gives up
// when it has passed so many literals of others.
const maxStrangers = 10_000

// blockUIP returns the one false literal that can stand for a level's literals, or NoLit.
func (a *Analyzer) blockUIP(block []cnf.Lit, level uint32) cnf.Lit {
	c, position := a.c, uint32(0)
	for _, l := range block {
		v := c.Assignment(l)
		v.Mark |= shrinkableMark
		position = max(position, v.Position)
	}
	first, trail := len(a.touched), c.Trail()
	var buffer [1]cnf.Lit
	for open, strangers := len(block), 0; ; position-- {
		v := c.Assignment(trail[position])
		if v.Level != level {
			if strangers++; strangers > maxStrangers {
				return cnf.NoLit
			}
			continue
		}
		if v.Mark&shrinkableMark == 0 {
			continue
		}
		if open--; open == 0 {
			a.acceptBlock(a.touched[first:], level, position)
			return trail[position].Not()
		}
		if v.Reason == core.NoReason {
			return cnf.NoLit // the level of the assumptions has many decisions
		}
		lits := c.ReasonLits(v.Reason, &buffer)
		c.TickClause(len(lits))
		for _, l := range lits {
			switch other := c.Assignment(l); {
			case other.Level != level:
				if !a.settled(l) && !a.implied(l, 1) {
					return cnf.NoLit
				}
			case other.Mark&shrinkableMark == 0:
				other.Mark |= shrinkableMark
				a.touched = append(a.touched, l)
				open++
			}
		}
	}
}

// acceptBlock notes that a level's UIP, at a trail position, implies all that was resolved on the way to it.
func (a *Analyzer) acceptBlock(resolved []cnf.Lit, level, position uint32) {
	for _, l := range resolved {
		if v := a.c.Assignment(l); v.Level == level {
			v.Mark |= impliedMark
		}
	}
	a.levels[level].earliest = position
}
