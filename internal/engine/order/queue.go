// Package order ranks variables for decisions: by a move-to-front queue, or by activity in a heap.
package order

import (
	"math"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

const none = ^cnf.Var(0)

// Queue is the VMTF order (Biere and Fröhlich, SAT 2015): the variable that was bumped last comes first.
// Stamps rise towards the front, and no free variable has a higher stamp than the cursor.
type Queue struct {
	links         []link
	front, cursor cnf.Var
	cursorStamp   uint32
	clock         uint32
	gap           gap
	sorter        sorter
}

// gap is a long stretch of the queue that is all assigned. When backjumps are short and the trail is huge, the
// cursor would otherwise cross it after each conflict.
type gap struct {
	low, high uint32  // the stamps strictly between these; high is 0 if there is no gap
	exit      cnf.Var // has the stamp low
}

// minGap is the length of a search that is worth remembering.
const minGap = 1000

func (g *gap) holds(stamp uint32) bool { return stamp < g.high && stamp > g.low }

// split keeps the wider side of a variable that is to be free.
func (g *gap) split(v cnf.Var, stamp uint32) {
	if g.high-stamp > stamp-g.low {
		g.low, g.exit = stamp, v
	} else {
		g.high = stamp
	}
	if g.high-g.low < minGap {
		*g = gap{}
	}
}

type link struct {
	older, newer cnf.Var
	stamp        uint32
}

// Grow adds variables at the front until there are n.
func (q *Queue) Grow(n int) {
	first := cnf.Var(len(q.links))
	if first == 0 {
		q.front = none
	}
	q.reserveStamps(n - len(q.links))
	q.links = core.Resize(q.links, n)
	for v := first; int(v) < n; v++ {
		q.pushFront(v)
	}
	q.Rewind()
}

// reserveStamps numbers the stamps anew if so many more would wrap the clock.
func (q *Queue) reserveStamps(n int) {
	if uint64(q.clock)+uint64(n) >= math.MaxUint32 {
		q.rebuild(q.oldestFirst())
	}
}

// Clear removes all variables.
func (q *Queue) Clear() { q.links, q.clock = q.links[:0], 0 }

// Rewind forgets which variables are assigned.
func (q *Queue) Rewind() { q.cursor, q.cursorStamp, q.gap = q.front, q.clock, gap{} }

// Stamp is greater for variables nearer the front.
func (q *Queue) Stamp(v cnf.Var) uint32 { return q.links[v].stamp }

// Release tells the queue that the variables of lits are about to be unassigned.
func (q *Queue) Release(lits []cnf.Lit) {
	best := uint64(q.cursorStamp)<<32 | uint64(q.cursor)
	for _, l := range lits {
		best = max(best, uint64(q.links[l.Var()].stamp)<<32|uint64(l.Var()))
	}
	q.cursorStamp, q.cursor = uint32(best>>32), cnf.Var(best)
	for i := 0; i < len(lits) && q.gap.high > 0; i++ {
		if v := lits[i].Var(); q.gap.holds(q.links[v].stamp) {
			q.gap.split(v, q.links[v].stamp)
		}
	}
}

// Next returns the free variable nearest the front. There must be one.
func (q *Queue) Next(c *core.Core) cnf.Var {
	v, steps := q.cursor, 0
	for ; !c.Free(v); steps++ {
		if l := &q.links[v]; q.gap.holds(l.stamp) {
			v, steps = q.gap.exit, steps+minGap
		} else {
			v = l.older
		}
	}
	if stamp := q.links[v].stamp; steps >= minGap && q.cursorStamp-stamp > q.gap.high-q.gap.low {
		q.gap = gap{low: stamp, high: q.cursorStamp, exit: v}
	}
	q.cursor, q.cursorStamp = v, q.links[v].stamp
	return v
}

// Bump moves the variables of lits, which must be assigned, to the front. They keep their order among themselves.
func (q *Queue) Bump(lits []cnf.Lit) {
	keys := q.sorter.keys[:0]
	for _, l := range lits {
		keys = append(keys, uint64(q.clock-q.links[l.Var()].stamp)<<32|uint64(l.Var()))
	}
	keys = q.sorter.sort(keys)
	for i := len(keys) - 1; i >= 0; i-- {
		q.MoveToFront(cnf.Var(keys[i]))
	}
}

// MoveToFront moves one variable. If it is free, Rewind must follow.
func (q *Queue) MoveToFront(v cnf.Var) {
	q.reserveStamps(1)
	l := q.links[v]
	if l.newer == none {
		return
	}
	if q.cursor == v {
		q.cursor, q.cursorStamp = l.newer, q.links[l.newer].stamp
	}
	if q.gap.high > 0 && q.gap.exit == v {
		q.gap.exit, q.gap.low = l.newer, min(q.links[l.newer].stamp, q.gap.high)
	}
	q.links[l.newer].older = l.older
	if l.older != none {
		q.links[l.older].newer = l.newer
	}
	q.pushFront(v)
}

func (q *Queue) pushFront(v cnf.Var) {
	q.clock++
	q.links[v] = link{older: q.front, newer: none, stamp: q.clock}
	if q.front != none {
		q.links[q.front].newer = v
	}
	q.front = v
}

// Demote moves the variables from first on to the back.
func (q *Queue) Demote(first cnf.Var) {
	vars := make([]cnf.Var, 0, len(q.links))
	for v := first; int(v) < len(q.links); v++ {
		vars = append(vars, v)
	}
	for _, v := range q.oldestFirst() {
		if v < first {
			vars = append(vars, v)
		}
	}
	q.rebuild(vars)
}

// Renumber keeps the order of the variables that remain.
func (q *Queue) Renumber(r core.Renumbering) {
	vars := q.oldestFirst()
	for old := range q.links {
		q.links[old].newer = none // for now, the variable's new number
	}
	for v, old := range r {
		q.links[old].newer = cnf.Var(v)
	}
	kept := vars[:0]
	for _, old := range vars {
		if v := q.links[old].newer; v != none {
			kept = append(kept, v)
		}
	}
	q.rebuild(kept)
}

func (q *Queue) oldestFirst() []cnf.Var {
	vars := make([]cnf.Var, len(q.links))
	for i, v := len(vars)-1, q.front; i >= 0; i, v = i-1, q.links[v].older {
		vars[i] = v
	}
	return vars
}

func (q *Queue) rebuild(oldestFirst []cnf.Var) {
	q.links, q.front, q.clock = q.links[:len(oldestFirst)], none, 0
	for _, v := range oldestFirst {
		q.pushFront(v)
	}
	q.Rewind()
}
