package cdcl

import (
	"math"
	"slices"

	"github.com/autark-sat/autark/internal/engine/analyze"
	"github.com/autark-sat/autark/internal/engine/core"
)

// reducer drops the learned clauses that are least likely to be of use again. Clauses of the first tier stay for as
// long as they remember a use, those of the second for two reductions, and the rest compete by glue and size.
type reducer struct {
	next       int64 // conflict count
	earliest   int64 // in ticks
	candidates []uint64
}

// reduceGrowth is the power by which the interval grows. Kissat starts with twice our interval and takes the square
// root: ours is shorter in runs of seconds, where a small database stays in the cache, and the same after an hour.
const reduceGrowth = 0.6

func newReducer(opts *Options) reducer { return reducer{next: opts.ReduceInterval} }

// A reduction passes over all clauses and watches, so the search gets this many ticks for each clause in between.
const reduceTicksPerClause = 4

func (s *Solver) reducing() bool {
	return s.opts.Reduce && s.stats.Conflicts >= s.reducer.next && s.c.Ticks >= s.reducer.earliest
}

func (s *Solver) reduce() {
	c, r := s.c, &s.reducer
	s.stats.Search.Reductions++
	count := s.stats.Search.Reductions
	s.analyzer.TakeUses(&s.mode().uses)
	r.collectCandidates(c, core.Tiers{First: s.modes.focused.tiers().First, Second: s.modes.stable.tiers().Second})
	slices.Sort(r.candidates)
	share := 0.9 - 0.4/math.Log10(float64(count+9))
	for _, key := range r.candidates[int(float64(len(r.candidates))*(1-share)):] {
		c.Discard(^core.Ref(key))
	}
	c.Collect()
	s.learner.recent.forget()
	r.next = s.stats.Conflicts + int64(float64(s.opts.ReduceInterval)*math.Pow(float64(count), reduceGrowth))
	r.earliest = c.Ticks + reduceTicksPerClause*int64(max(0, c.Clauses()-smallFormula))
	if core.Checked {
		c.Verify()
	}
	s.report("reduce")
}

// collectCandidates ages all learned clauses, and lists those that may go under keys that put the best first.
func (r *reducer) collectCandidates(c *core.Core, tiers core.Tiers) {
	r.candidates = slices.Grow(r.candidates[:0], c.Census().Redundant)
	for ref, cl := range c.Arena() {
		if !cl.Redundant() {
			continue
		}
		used, glue := cl.Used, int(cl.Glue)
		cl.Used = max(used, 1) - 1
		if glue <= tiers.First && used > 0 || glue <= tiers.Second && used >= core.MaxUsed-1 || c.IsReason(ref) {
			continue
		}
		r.candidates = append(r.candidates, uint64(glue)<<48|uint64(min(cl.Size(), math.MaxUint16))<<32|uint64(^ref))
	}
}

// tiers returns the glues that account for half, and for nine tenths, of the uses of learned clauses.
func (m *modeRecord) tiers() core.Tiers {
	if m.uses == (analyze.GlueHistogram{}) {
		return core.Tiers{First: 2, Second: 6}
	}
	var total int64
	for _, n := range m.uses {
		total += n
	}
	covering := func(percent int64) int {
		glue := 0
		for sum := m.uses[0]; 100*sum < percent*total; sum += m.uses[glue] {
			glue++
		}
		return min(glue, len(m.uses)-2) // the last bin has no upper end
	}
	return core.Tiers{First: covering(50), Second: covering(90)}
}
