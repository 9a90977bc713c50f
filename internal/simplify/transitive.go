package simplify

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/core"
)

// TransitiveStats counts the yield of transitive reduction.
type TransitiveStats struct {
	Removed int64 `json:"removed"`
	Units   int64 `json:"units"`
}

// reducer removes the binary clauses that follow from a chain of others (Heule, Järvisalo and Biere, SAT 2011).
type reducer struct {
	c       *core.Core
	reached []bool
	queue   []cnf.Lit
	direct  []cnf.Lit
	stats   *TransitiveStats
}

// reduceTransitive starts at the literal under the cursor, and moves it on.
func reduceTransitive(c *core.Core, budget core.Budget, cursor *int, stats *TransitiveStats) {
	r := reducer{c: c, reached: make([]bool, 2*c.Vars()), stats: stats}
	for range r.reached {
		if budget.Spent() {
			return
		}
		*cursor = (*cursor + 1) % len(r.reached)
		if l := cnf.Lit(*cursor); c.Free(l.Var()) {
			r.reduceFrom(l)
		}
	}
}

// reduceFrom drops each direct implication of source that the ones it has kept already reach.
func (r *reducer) reduceFrom(source cnf.Lit) {
	c := r.c
	r.direct = r.direct[:0]
	for _, w := range c.Watches(source.Not()) {
		if w.Ref == core.Binary && c.Value(w.Blocker) == core.Open {
			r.direct = append(r.direct, w.Blocker)
		}
	}
	if c.Ticks++; len(r.direct) < 2 {
		return
	}
	r.queue, r.reached[source] = append(r.queue[:0], source), true
	for _, l := range r.direct {
		if r.reached[l] {
			c.RemoveBinary(source.Not(), l)
			r.stats.Removed++
		} else if !r.explore(l) {
			c.AddUnit(source.Not())
			c.PropagateRoot()
			r.stats.Units++
			break
		}
	}
	for _, l := range r.queue {
		r.reached[l] = false
	}
}

// explore marks all that from implies, and reports false if that contradicts what is marked.
func (r *reducer) explore(from cnf.Lit) bool {
	c, next := r.c, len(r.queue)
	r.queue, r.reached[from] = append(r.queue, from), true
	for ; next < len(r.queue); next++ {
		l := r.queue[next]
		if r.reached[l.Not()] {
			return false
		}
		watches := c.Watches(l.Not())
		c.Ticks += 1 + int64(len(watches))/8
		for _, w := range watches {
			if w.Ref == core.Binary && !r.reached[w.Blocker] && c.Value(w.Blocker) == core.Open {
				r.queue, r.reached[w.Blocker] = append(r.queue, w.Blocker), true
			}
		}
	}
	return true
}
