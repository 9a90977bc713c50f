package analyze

import "github.com/autark-sat/autark/internal/engine/core"

// GlueHistogram counts the uses of learned clauses by their glue. The last bin takes all higher glues.
type GlueHistogram [64]int64

// Tiers returns the glues that account for half, and for nine tenths, of the uses.
func (h *GlueHistogram) Tiers() core.Tiers {
	if *h == (GlueHistogram{}) {
		return core.Tiers{First: 2, Second: 6}
	}
	var total int64
	for _, n := range h {
		total += n
	}
	covering := func(percent int64) int {
		glue := 0
		for sum := h[0]; 100*sum < percent*total; sum += h[glue] {
			glue++
		}
		return min(glue, len(h)-2) // the last bin has no upper end
	}
	return core.Tiers{First: covering(50), Second: covering(90)}
}

// usage keeps the record of learned clauses by which reduction and vivification judge them.
type usage struct {
	uses   GlueHistogram
	stamps []uint64 // by level
	clock  uint64
}

// A glue this low is not worth measuring again.
const settledGlue = 2

// TakeUses adds the uses since the last call to a histogram.
func (a *Analyzer) TakeUses(into *GlueHistogram) {
	for glue, n := range a.usage.uses {
		into[glue] += n
	}
	a.usage.uses = GlueHistogram{}
}

// note records that a learned clause took part in a conflict, and lowers its glue to what it spans now.
func (u *usage) note(c *core.Core, ref core.Ref) {
	cl := c.Clause(ref)
	cl.Credit(core.OneUse)
	if cl.Glue > settledGlue {
		u.clock++
		stamps, clock, levels := u.stamps, u.clock, uint32(0)
		stamps[0] = clock
		for _, l := range c.Lits(ref) {
			stamp := &stamps[c.Assignment(l).Level]
			var fresh uint32
			if *stamp != clock {
				fresh = 1
			}
			*stamp = clock
			if levels += fresh; levels > uint32(cl.Glue) {
				break
			}
		}
		cl.Glue = uint8(max(levels, 2) - 1)
	}
	u.uses[min(int(cl.Glue), len(u.uses)-1)]++
}
