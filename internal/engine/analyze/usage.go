package analyze

import "github.com/autark-sat/autark/internal/engine/core"

// GlueHistogram counts the uses of learned clauses by their glue. The last bin takes all higher glues.
type GlueHistogram [64]int64

// usage keeps the record of learned clauses by which reduction judges them.
type usage struct {
	uses   GlueHistogram
	stamps []uint64 // by level
	clock  uint64
}

// A clause of this glue is in the best tier at all times, so its glue need not be measured again.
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
	cl.Used = core.MaxUsed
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
		cl.Glue = uint16(max(levels, 2) - 1)
	}
	u.uses[min(int(cl.Glue), len(u.uses)-1)]++
}
