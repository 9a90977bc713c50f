package autarky

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/core"
)

// conclude stores what a test has derived.
func (h *Hook) conclude(pruned bool) Verdict {
	h.units = h.units[:0]
	conflict := core.NoRef
	if pruned {
		conflict = h.prune()
	}
	for i := range h.targets {
		if t := &h.targets[i]; t.implied {
			h.settle(t, pruned)
		}
	}
	if len(h.units) > 0 {
		return Verdict{Conflict: core.NoRef, Units: h.units}
	}
	return Verdict{Conflict: conflict}
}

// prune derives α with all the β. The highest level in it is the implication level of the autarky, or the
// level of the refutation if that is higher, and the search goes on below it.
func (h *Hook) prune() core.Ref {
	c := h.c
	for _, t := range h.targets {
		h.pruning = append(h.pruning, t.lemma[len(t.rest):]...)
	}
	slices.Sort(h.pruning)
	clause := slices.Compact(h.pruning)
	h.Stats.Prunes++
	switch len(clause) {
	case 0:
		c.Refute()
		return core.NoRef
	case 1:
		c.LogAdd(clause)
		h.units = append(h.units, clause[0])
		return core.NoRef
	}
	c.BestWatchesFirst(clause)
	ref := c.Add(clause, h.glue(clause))
	if ref == core.Binary {
		copy(c.Lits(core.Binary), clause)
	}
	return ref
}

// settle keeps a lemma or takes it out of the proof. One with no β replaces its clause for good.
func (h *Hook) settle(t *target, pruned bool) {
	c, lemma := h.c, t.lemma
	forGood := len(lemma) == len(t.rest)
	if c.Refuted() || !forGood && h.mode != Subclauses {
		c.LogDelete(lemma)
		return
	}
	h.Stats.Subclauses++
	if forGood {
		h.Stats.Strengthened++
	}
	if len(lemma) == 1 {
		h.units = append(h.units, lemma[0])
		return
	}
	c.BestWatchesFirst(lemma)
	var ref core.Ref
	if forGood {
		ref = c.Replace(t.ref, lemma) // u satisfies the clause, so it is no reason
	} else {
		ref = c.Store(lemma, h.glue(lemma))
		c.Clause(ref).Used = 0 // it must earn its place
	}
	if !pruned && c.Value(lemma[0]) == core.Open && c.Value(lemma[1]) == core.False {
		c.Assign(lemma[0], core.ReasonFor(ref, lemma[1]))
	}
}

// glue counts the levels of the false literals, and one for each of the others. Clauses here are short.
func (h *Hook) glue(clause []cnf.Lit) int {
	levels := h.levels[:0]
	for i, l := range clause {
		level := h.c.Level() + 1 + uint32(i)
		if h.c.Value(l) == core.False {
			level = h.c.Assignment(l).Level
		}
		levels = append(levels, level)
	}
	slices.Sort(levels)
	h.levels = levels
	return max(1, len(slices.Compact(levels))-1)
}
