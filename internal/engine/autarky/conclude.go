package autarky

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// prune learns α with all the β, which is false, and returns it unless it is a unit or empty. Its highest level is the
// implication level of the autarky, or the level of the refutation if that is higher. The search goes on below it.
func (h *Hook) prune() core.Ref {
	c := h.c
	h.Stats.Prunes++
	h.pruning = append(h.pruning[:0], h.lesson.Clause[1:]...)
	for _, t := range h.targets {
		h.pruning = append(h.pruning, t.lemma[len(t.rest):]...)
	}
	clause := h.tracer.Distinct(c, h.pruning)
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

func (h *Hook) settleLemmas(propagate bool) {
	for i := range h.targets {
		if t := &h.targets[i]; t.implied {
			h.settle(t, propagate)
		}
	}
}

// settle keeps a lemma or takes it out of the proof. One with no β replaces its clause for good.
func (h *Hook) settle(t *target, propagate bool) {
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
		c.Clause(ref).Activity = core.OneUse / 4 // it must earn its place
	}
	if propagate && c.Value(lemma[0]) == core.Open && c.Value(lemma[1]) == core.False {
		c.Assign(lemma[0], core.ReasonFor(ref, lemma[1]))
	}
}

// glue counts the levels of the false literals, and one for each of the others.
func (h *Hook) glue(clause []cnf.Lit) int {
	c, levels := h.c, 0
	h.clock++
	h.stamps = core.Resize(h.stamps, max(len(h.stamps), int(c.Level())+1))
	for _, l := range clause {
		if c.Value(l) != core.False {
			levels++
		} else if stamp := &h.stamps[c.Assignment(l).Level]; *stamp != h.clock {
			*stamp = h.clock
			levels++
		}
	}
	return max(1, levels-1)
}
