package counting

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// attempt is one look at the formula under the current units and assumptions.
type attempt struct {
	c     *core.Core
	stats *Stats
	base  int64  // the ticks that a stage starts with
	floor uint32 // the level of the assumptions

	reuseNames bool

	f      *core.Snapshot
	wholes [][]cnf.Lit // clauses that were cut into pieces
	rows   []*row
	within core.Lists[uint32] // by literal: the rows that have it
	inner  []bool             // by variable: it carries a count inside a counter
	tally  []uint32           // by literal; all zero between uses

	model []cnf.Lit // in names
}

// stages is the number of allowances in an attempt: four for counters, and one each for subsets, cliques and the linear
// program.
const stages = 7

// allowance is the budget of a stage, which grows with what the stage finds.
type allowance struct {
	c      *core.Core
	left   int64
	earned int
	core.Budget
}

func (a *attempt) newAllowance() *allowance { return &allowance{a.c, a.base, 0, a.c.Allow(a.base)} }

func (w *allowance) earn(ticks int) {
	w.earned += ticks
	w.Budget = w.c.Allow(w.Left() + int64(ticks))
}

// pause and resume bracket the work of other stages.
func (w *allowance) pause()  { w.left = w.Left() }
func (w *allowance) resume() { w.Budget = w.c.Allow(w.left) }

// run reports whether it has refuted the assumptions or found a model.
func (a *attempt) run(assumptions []cnf.Lit) bool {
	c := a.c
	defer c.Backtrack(0)
	if len(assumptions) > 0 {
		c.OpenLevel()
	}
	for _, l := range assumptions {
		if a.impose(l) != nil {
			return false
		}
	}
	a.floor, a.f = c.Level(), c.Snapshot(c.Vars())
	a.within.Reset(2 * c.Vars())
	a.inner, a.tally = make([]bool, c.Vars()), make([]uint32, 2*c.Vars())
	a.findCounters()
	a.findSubsets()
	return a.descend()
}

// descend takes in one tier of demands after another.
func (a *attempt) descend() bool {
	var demands tier
	all := a.demands()
	finder, solving := newCliqueFinder(a), a.newAllowance()
	for _, more := range all {
		demands = append(demands, more...)
		finder.cover(demands)
		x := a.relax(demands)
		total, point := x.flow()
		if !total.contradictory() {
			if x.extend(point) {
				return true
			}
			total, point = x.solve(solving)
		}
		switch {
		case total.contradictory():
			return a.refute(total)
		case x.extend(point):
			return true
		case finder.budget.left <= 0 || a.c.Stopped():
			return false
		}
	}
	return false
}

// refute adds the clause that a contradictory sum yields, unless its proof would be too long.
func (a *attempt) refute(total sum) bool {
	c := a.c
	clause := a.blame(total)
	if c.Backtrack(0); c.Stopped() {
		return false
	}
	if c.Logging() {
		s := &script{c: c, stats: a.stats, reuse: a.reuseNames, left: maxLemmas}
		defer s.close()
		if !s.prove(total, clause) {
			return false
		}
	}
	a.stats.Refuted++
	c.AddNormalized(clause, core.Irredundant)
	c.PropagateRoot()
	return true
}

// impose makes l true on the current level and propagates. It returns the false literals of a conflict, or nil.
func (a *attempt) impose(l cnf.Lit) []cnf.Lit {
	switch c := a.c; c.Value(l) {
	case core.False:
		return []cnf.Lit{l}
	case core.Open:
		c.Assign(l, core.NoReason)
		if conflict := c.Propagate(); conflict != core.NoRef {
			return c.Lits(conflict)
		}
	case core.True:
	}
	return nil
}
