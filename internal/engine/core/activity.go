package core

import "math"

// Activity is how often a learned clause has taken part in conflicts of late, in fixed point.
type Activity uint16

// OneUse is what a conflict adds to the activity of a clause, and what a new clause starts with.
const OneUse Activity = 128

// MaxGlue stands for all higher glues too.
const MaxGlue = math.MaxUint8

// Credit raises the activity of a clause, as far as it can go.
func (cl *Clause) Credit(more Activity) {
	cl.Activity = Activity(min(int(cl.Activity)+int(more), math.MaxUint16))
}

// A rank is a logarithm with 16 steps for each doubling: the exponent of a float32, and the first bits of its fraction.
const (
	rankShift = 23 - 4
	ranks     = 1 << (31 - rankShift)
)

// rank is low for a clause that is worth keeping. The powers were fitted to refutations of a second to a minute.
func (cl *Clause) rank() uint32 {
	size := float32(cl.size)
	return math.Float32bits(size*size*(float32(cl.Glue)+1)/(float32(cl.Activity)+1)) >> rankShift
}

// Reduce keeps the reasons, and so many other learned clauses: those with the most uses for their size and glue.
// Among equals the older ones go. Then each activity falls to a percentage of itself. Every Ref goes stale.
func (c *Core) Reduce(keep, decayPercent int) {
	var counts [ranks]uint32
	excess := -keep
	for ref, cl := range c.Arena() {
		if cl.Redundant() && !c.IsReason(ref) {
			counts[cl.rank()]++
			excess++
		}
	}
	border := uint32(ranks - 1) // all clauses above it go, and excess of those on it
	for ; excess > int(counts[border]); border-- {
		excess -= int(counts[border])
	}
	for ref, cl := range c.Arena() {
		if !cl.Redundant() {
			continue
		}
		rank := cl.rank()
		cl.Activity = Activity(int(cl.Activity) * decayPercent / 100)
		if rank < border || rank == border && excess <= 0 || c.IsReason(ref) {
			continue
		}
		if c.Discard(ref); rank == border {
			excess--
		}
	}
	c.Collect()
}
