package autarky

import (
	"math"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// target is a clause (u ∨ c') of the derivation.
type target struct {
	ref         core.Ref // Binary if it is not in the arena
	rest, lemma []cnf.Lit
	implied     bool
}

// findTargets picks the clauses with u out of the derivation.
func (h *Hook) findTargets() {
	u := h.asserted()
	h.targets, h.lits = h.targets[:0], h.lits[:0]
	for _, step := range h.lesson.Derivation {
		start := len(h.lits)
		if !step.Reason.IsClause() {
			if step.Reason.Other() == u {
				h.lits = append(h.lits, step.Pivot)
				h.targets = append(h.targets, target{ref: core.Binary, rest: h.lits[start:]})
			}
			continue
		}
		lits := h.c.Lits(step.Reason.Ref())
		if !slices.Contains(lits, u) {
			continue
		}
		for _, l := range lits {
			if l != u && h.c.RootValue(l) != core.False {
				h.lits = append(h.lits, l)
			}
		}
		h.targets = append(h.targets, target{ref: step.Reason.Ref(), rest: h.lits[start:]})
	}
}

// survey counts the targets without a true literal, and puts them first, with the likeliest failure in front: the one
// with the fewest open literals. If that has none, it cannot be implied.
func (h *Hook) survey() (doubtful int, hopeless bool) {
	fewest := math.MaxInt
	for i, t := range h.targets {
		if h.firstTrue(t.rest) >= 0 {
			continue
		}
		h.targets[i], h.targets[doubtful] = h.targets[doubtful], t
		if open := h.countOpen(t.rest); open < fewest {
			fewest = open
			h.targets[doubtful], h.targets[0] = h.targets[0], t
		}
		doubtful++
	}
	return doubtful, fewest == 0
}

func (h *Hook) countOpen(clause []cnf.Lit) (n int) {
	for _, l := range clause {
		if h.c.Value(l) == core.Open {
			n++
		}
	}
	return n
}

func (h *Hook) firstTrue(clause []cnf.Lit) int {
	return slices.IndexFunc(clause, func(l cnf.Lit) bool { return h.c.Value(l) == core.True })
}
