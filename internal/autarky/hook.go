package autarky

import (
	"slices"

	"github.com/autark-sat/autark/internal/analyze"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/core"
)

// Hook is AutarkyModuloUP at the backjump of a CDCL search.
//
// Analysis has refuted the branch ¬u, learned (u ∨ α) and asserted u. The refutation used ¬u only through the
// clauses (u ∨ c') of its derivation. If propagation shows each c' to be implied under u as well, the same
// refutation applies to the branch u. A lemma (c' ∨ β) records why, where β holds the literals older than u that
// the propagation needed, and then α with all the β is a clause that is false below u.
type Hook struct {
	c      *core.Core
	mode   Mode
	effort Effort
	ledger ledger

	asserted cnf.Lit   // u
	pruning  []cnf.Lit // α, and the β so far
	targets  []target
	lits     []cnf.Lit // of the targets and their lemmas
	units    []cnf.Lit
	levels   []uint32
	tracer   analyze.Tracer

	Stats Stats
}

// target is a clause (u ∨ c') of the derivation.
type target struct {
	ref         core.Ref // Binary if it is not in the arena
	rest, lemma []cnf.Lit
	implied     bool
}

// Verdict is what a test leaves for the search to do.
type Verdict struct {
	// Conflict is a false clause if the branch is pruned, and otherwise NoRef.
	Conflict core.Ref
	// Units are in the proof, and are to be assigned on level 0. If there are any, there is no Conflict.
	Units []cnf.Lit
}

// NewHook returns a hook for the search on c.
func NewHook(c *core.Core, mode Mode, effort Effort) *Hook {
	return &Hook{c: c, mode: mode, effort: effort}
}

// Due reports whether a lesson is worth preparing for a test.
func (h *Hook) Due(lesson *analyze.Lesson, work Work) bool {
	switch {
	case h.mode == Off:
		return false
	case h.effort == Auto:
		return len(lesson.Derivation) <= maxAutoSteps
	}
	return h.effort == Always || 100*h.Stats.Ticks < int64(h.effort)*work.Ticks
}

// Prepare picks the clauses to test out of a lesson, before the trail changes. It reports whether there are any.
// No clause may move between this and Test.
func (h *Hook) Prepare(lesson *analyze.Lesson) bool {
	u := lesson.Clause[0]
	h.asserted, h.pruning = u, append(h.pruning[:0], lesson.Clause[1:]...)
	h.targets, h.lits = h.targets[:0], h.lits[:0]
	for _, step := range lesson.Derivation {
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
	return len(h.targets) > 1
}

// Test runs once u is asserted on the current level and propagated without a conflict. It may add clauses and
// assign literals, and then the search must propagate again.
func (h *Hook) Test(work Work) Verdict {
	account := h.ledger.account(h.doubtfulFirst())
	if h.effort == Auto && !account.solvent(work) {
		return Verdict{Conflict: core.NoRef}
	}
	before, start := h.Stats, h.c.Ticks
	h.Stats.Tests++
	pruned := true
	for i := 0; i < len(h.targets) && (pruned || h.mode == Subclauses); i++ {
		pruned = !h.c.Stopped() && h.probe(&h.targets[i]) && pruned
	}
	verdict := h.conclude(pruned)
	h.Stats.Ticks += h.c.Ticks - start
	account.book(&before, &h.Stats, work)
	return verdict
}

// doubtfulFirst moves the targets without a true literal to the front, and counts them.
func (h *Hook) doubtfulFirst() (n int) {
	for i, t := range h.targets {
		if h.firstTrue(t.rest) < 0 {
			h.targets[i], h.targets[n] = h.targets[n], t
			n++
		}
	}
	return n
}

func (h *Hook) firstTrue(clause []cnf.Lit) int {
	return slices.IndexFunc(clause, func(l cnf.Lit) bool { return h.c.Value(l) == core.True })
}

// probe tests whether propagation implies a target without u, and if so logs the lemma.
func (h *Hook) probe(t *target) bool {
	c, level := h.c, h.c.Level()
	defer c.Backtrack(level)
	h.Stats.Probes++
	contradiction := h.refute(t.rest)
	if contradiction == nil {
		return false
	}
	h.tracer.Grant(c, t.rest)
	h.tracer.Grant(c, []cnf.Lit{h.asserted.Not()}) // under ¬c' the target itself implies u
	older := h.tracer.Leaves(c, contradiction, c.Assignment(h.asserted).Position)
	start := len(h.lits)
	h.lits = append(append(h.lits, t.rest...), older...)
	t.lemma, t.implied = h.lits[start:], true
	c.LogAdd(t.lemma)
	h.Stats.Implied++
	return true
}

// refute assumes that a clause is false. It returns the literals whose values contradict that, or nil.
func (h *Hook) refute(clause []cnf.Lit) []cnf.Lit {
	c := h.c
	if i := h.firstTrue(clause); i >= 0 {
		return clause[i : i+1]
	}
	c.OpenLevel()
	for _, l := range clause {
		if c.Value(l) == core.Open {
			c.Assign(l.Not(), core.NoReason)
		}
	}
	if conflict := c.Propagate(); conflict != core.NoRef {
		return c.Lits(conflict)
	}
	return nil
}
