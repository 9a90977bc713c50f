package autarky

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/analyze"
	"github.com/autark-sat/autark/internal/engine/core"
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

	lesson    analyze.Lesson
	situation Situation
	pruning   []cnf.Lit // α with all the β
	targets   []target
	lits      []cnf.Lit // of the targets and their lemmas
	units     []cnf.Lit
	stamps    []uint64 // by level
	clock     uint64
	tracer    analyze.Tracer

	Stats Stats
}

// Verdict is what a test leaves for the search to do.
type Verdict struct {
	// Conflict is a false clause if the branch is pruned, and otherwise NoRef.
	Conflict core.Ref
	// Units are in the proof, and are to be assigned on level 0.
	Units []cnf.Lit
}

// NewHook returns a hook for the search on c.
func NewHook(c *core.Core, opts Options) *Hook {
	return &Hook{c: c, mode: opts.Mode, effort: opts.Effort}
}

// asserted returns u.
func (h *Hook) asserted() cnf.Lit { return h.lesson.Clause[0] }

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

// Prepare notes a lesson for a test. No clause may move, and no analysis run, between this and Test.
func (h *Hook) Prepare(lesson *analyze.Lesson, situation Situation) {
	h.lesson, h.situation = *lesson, situation
}

// Test runs once u is asserted on the current level and propagated without a conflict. It may add clauses and
// assign literals, and then the search must propagate again.
func (h *Hook) Test(work Work) Verdict {
	if h.findTargets(); len(h.targets) < 2 {
		return Verdict{Conflict: core.NoRef}
	}
	doubtful, hopeless := h.survey()
	account := h.ledger.account(doubtful, h.situation)
	if h.effort == Auto && (hopeless || !account.solvent(work)) {
		return Verdict{Conflict: core.NoRef}
	}
	before, start := h.Stats, h.c.Ticks
	h.Stats.Tests++
	h.units = h.units[:0]
	conflict := core.NoRef
	if h.probeAll() {
		conflict = h.prune()
	}
	h.settleLemmas(conflict == core.NoRef)
	h.Stats.Ticks += h.c.Ticks - start
	account.book(&before, &h.Stats, work)
	return Verdict{conflict, h.units}
}

// probeAll reports whether all the targets are implied.
func (h *Hook) probeAll() bool {
	implied := true
	for i := 0; i < len(h.targets) && (implied || h.mode == Subclauses); i++ {
		implied = !h.c.Stopped() && h.probe(&h.targets[i]) && implied
	}
	return implied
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
	h.tracer.Grant(c, []cnf.Lit{h.asserted().Not()}) // under ¬c' the target itself implies u
	older := h.tracer.FewestLeaves(c, contradiction, c.Assignment(h.asserted()).Position)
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
