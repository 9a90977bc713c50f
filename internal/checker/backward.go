package checker

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// backward undoes a proof step by step. Invariant: the core clauses that are in the formula at the current step are
// unsatisfiable. Before a core lemma is taken away, the clauses that justify it join the core.
type backward struct {
	*replay
	justifier
	index *index // nil until a step needs more than unit propagation
	trace []traceStep
}

// A lemma often needs the ones just before it. Preferring that many of them halves the watches visited outside the core
// on Kissat's proofs, and adds about 5% to the lemmas that are checked.
const recentLemmas = 6

func newBackward(r *replay) *backward {
	firstUnit := clauseID(r.formula.Len() + len(r.lemmas) + 1)
	return &backward{replay: r, justifier: newJustifier(&r.propagator, r.options.LRAT, firstUnit)}
}

func (b *backward) run() error {
	if b.conflict != noClause {
		b.begin(nil)
		b.explain(b.conflict, len(b.trail))
		b.record(b.firstUnit+clauseID(len(b.vars)), nil)
	}
	for i, l := range slices.Backward(b.lemmas) {
		b.undo(l)
		if i == len(b.lemmas)-1 {
			b.rewatch()
		}
		if i >= recentLemmas {
			b.prefer(b.lemmas[i-recentLemmas].clause)
		}
		if err := b.poll(Progress{Backward: true, Done: int64(len(b.lemmas) - i), Total: int64(len(b.lemmas))}); err != nil {
			return err
		}
		if b.options.All || b.clauses.has(l.clause, coreFlag) {
			if err := b.check(l); err != nil {
				return err
			}
		}
	}
	b.shortenRoot(0)
	b.finish()
	return nil
}

// undo restores the formula and the root trail to what they were before a lemma.
func (b *backward) undo(l lemma) {
	for _, r := range b.deleted[l.deletions:] {
		b.clauses.unset(r, deletedFlag)
		b.attach(r)
		if b.index != nil {
			b.index.add(b.clauses, r)
		}
	}
	b.deleted = b.deleted[:l.deletions]
	b.retract(l.clause)
	b.shortenRoot(int(l.trail))
}

// rewatch replaces the watches of the forward pass, which are stale for deleted clauses and unfit for a shorter trail.
func (b *backward) rewatch() {
	clear(b.preferred.watches)
	clear(b.rest.watches)
	for r := range b.clauses.all() {
		if !b.clauses.has(r, deletedFlag) {
			b.attach(r)
		}
	}
}

// shortenRoot takes literals off the root trail. In LRAT each one that was used becomes a unit clause, derived once.
func (b *backward) shortenRoot(length int) {
	for _, l := range slices.Backward(b.trail[length:]) {
		if b.tracing && b.needed[l] && b.unitID(l) >= b.firstUnit {
			b.begin([]cnf.Lit{l})
			b.explain(b.vars[l.Var()].reason, len(b.trail))
			b.record(b.unitID(l), []cnf.Lit{l})
		}
	}
	b.backtrack(length)
}

// check verifies a lemma that has just been taken away. Only a core lemma draws other clauses into the core.
func (b *backward) check(l lemma) error {
	b.report.Stats.Checked++
	clause, core := b.clauses.lits(l.clause), b.clauses.has(l.clause, coreFlag)
	pivot := slices.Index(clause, l.pivot)
	clause[0], clause[pivot] = clause[pivot], clause[0]

	b.begin(clause)
	if !b.implied(clause, core) {
		if err := b.checkRedundant(l, core); err != nil {
			return err
		}
	}
	b.backtrack(b.root)
	if core {
		b.record(b.clauses.id(l.clause), clause)
	} else {
		b.end()
	}
	return nil
}

// implied falsifies a clause and reports whether that leads to a conflict. It leaves the trail to its caller.
func (b *backward) implied(clause []cnf.Lit, justify bool) bool {
	start := len(b.trail)
	if satisfied := b.falsify(clause); satisfied != cnf.NoLit {
		if justify && !b.seen[satisfied] {
			b.require(satisfied)
			b.resolve(start)
		}
		return true
	}
	conflict := b.propagate()
	if conflict != noClause && justify {
		b.explain(conflict, start)
	}
	return conflict != noClause
}

// record ends the justification of a clause, and keeps its hints if LRAT is wanted.
func (b *backward) record(id clauseID, clause []cnf.Lit) {
	if hints := b.end(); b.tracing {
		b.trace = append(b.trace, traceStep{id, b.names.original(clause), hints})
	}
}

func (b *backward) finish() {
	if b.options.LRAT {
		slices.Reverse(b.trace)
		b.report.LRAT = trim(b.formula, b.trace)
	}
	if !b.options.Core {
		return
	}
	for r := range b.clauses.all() {
		if id := int(b.clauses.id(r)); id <= b.formula.Len() && b.clauses.has(r, coreFlag) {
			b.report.Core = append(b.report.Core, id-1)
		}
	}
}
