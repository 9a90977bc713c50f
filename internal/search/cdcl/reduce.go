package cdcl

import (
	"math"

	"github.com/autark-sat/autark/internal/engine/core"
)

// reducer times the reductions of the learned clauses, and sets how many stay.
type reducer struct {
	next     int64 // conflict count
	earliest int64 // in ticks
}

func newReducer(opts *Options) reducer { return reducer{next: opts.ReduceInterval} }

// The interval grows by a power of the number of reductions: a short run is best served by clauses that stay in the
// cache. It ends at a multiple of the first, after some 12 million conflicts, and so memory levels off.
const reduceGrowth, maxReduceStretch = 0.6, 75

func reduceInterval(first, reductions int64) int64 {
	return int64(float64(first) * min(math.Pow(float64(reductions), reduceGrowth), maxReduceStretch))
}

// A reduction keeps as many clauses as so many intervals bring, and one more for every so many of the formula, beside
// which they cost little.
const keptIntervals, clausesPerKept = 3, 32

// kept allows for more clauses than an interval has conflicts: reductions wait on a large formula, and threads import.
func kept(interval int64, learned, irredundant int) int {
	planned := min(keptIntervals*interval+int64(irredundant/clausesPerKept), int64(learned))
	return max(int(planned), learned/(keptIntervals+1)*keptIntervals)
}

// A reduction leaves this percentage of each activity, so a use counts half after four of them.
const activityDecay = 85

// A reduction passes over all clauses and watches, so the search gets this many ticks for each clause in between.
const reduceTicksPerClause = 4

func (s *Solver) reducing() bool {
	return s.opts.Reduce && s.stats.Conflicts >= s.reducer.next && s.c.Ticks >= s.reducer.earliest
}

func (s *Solver) reduce() {
	c, r := s.c, &s.reducer
	s.stats.Search.Reductions++
	interval := reduceInterval(s.opts.ReduceInterval, s.stats.Search.Reductions)
	c.Reduce(kept(interval, c.Census().Redundant, c.Clauses()), activityDecay)
	s.learner.recent.forget()
	r.next = s.stats.Conflicts + interval
	r.earliest = c.Ticks + reduceTicksPerClause*int64(max(0, c.Clauses()-smallFormula))
	if core.Checked {
		c.Verify()
	}
	s.report("reduce")
}
