package checker

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// backward undoes a window step by step. Invariant: if the core clauses that are in the formula at the current step had
// a model, so would those at the window's end. Before a core lemma is taken away, the clauses that justify it join the
// core.
//
// It may run while the next window is read, and so touches neither the job's report nor its IDs.
type backward struct {
	*window
	justifier
	index *index // nil until a step needs more than unit propagation
	work  Stats
	outer []cnf.Lit
}

// A lemma often needs the ones just before it. Preferring that many of them halves the watches visited outside the core
// on Kissat's proofs, and adds about 5% to the lemmas that are checked.
const recentLemmas = 6

func newBackward(w *window, tracing bool) *backward {
	if !w.permutes {
		w.table = table{}
	}
	return &backward{window: w, justifier: newJustifier(&w.propagator, tracing, clauseID(w.ids.highest+1))}
}

func (b *backward) run() verdict {
	err := b.checkLemmas()
	if err == nil && b.tracing {
		err = b.spare.moveTo(b.trace)
	}
	b.work.Propagations, b.work.Visits = b.propagations, b.visits
	return verdict{b.work, err}
}

func (b *backward) checkLemmas() error {
	if b.conflict != noClause {
		b.begin(nil)
		b.explain(b.conflict, len(b.trail))
		b.record(goalID, nil)
	}
	for i, l := range slices.Backward(b.lemmas) {
		b.undo(l)
		if i == len(b.lemmas)-1 {
			b.rewatch()
		}
		if i >= recentLemmas {
			b.prefer(b.lemmas[i-recentLemmas].clause)
		}
		done := Progress{Backward: true, Done: int64(len(b.lemmas) - i), Total: int64(len(b.lemmas))}
		if err := cmp.Or(b.poll(done), b.spare.err); err != nil {
			return err
		}
		if (b.options.All || b.clauses.has(l.clause, coreFlag|guardedFlag)) && !b.ids.isInput(b.clauses.id(l.clause)) {
			if err := b.check(l); err != nil {
				return err
			}
		}
	}
	b.shortenRoot(0)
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
		if b.permutes {
			_, at := b.table.find(b.clauses, b.clauses.lits(r), b.marks)
			b.table.insert(at, r)
		}
	}
	b.deleted = b.deleted[:l.deletions]
	if b.permutes && !b.clauses.has(l.clause, deletedFlag) {
		_, at := b.table.find(b.clauses, b.clauses.lits(l.clause), b.marks)
		b.table.remove(at)
	}
	b.retract(l.clause)
	b.shortenRoot(int(l.trail))
}

// rewatch replaces the watches of the forward pass, which are stale for deleted clauses and unfit for a shorter trail.
func (b *backward) rewatch() {
	clear(b.preferred.watches)
	clear(b.rest.watches)
	for r := range b.clauses.alive() {
		b.attach(r)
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
	b.work.Checked++
	id, clause := b.clauses.id(l.clause), b.clauses.lits(l.clause)
	core, guarded := b.clauses.has(l.clause, coreFlag), b.clauses.has(l.clause, guardedFlag)
	if id != goalID {
		pivot := slices.Index(clause, l.pivot)
		clause[0], clause[pivot] = clause[pivot], clause[0]
	}

	b.begin(clause)
	switch {
	case !guarded && l.witness == nil && b.blocked(clause):
	case b.implied(clause, core):
	case id == goalID:
		return errOpenCube(negated(b.names.original(clause)))
	case guarded:
		return b.in.rejectAt(l.place, "%s %s", show(b.names.original(clause)), notImplied)
	default:
		if err := b.checkRedundant(l, core); err != nil {
			return err
		}
	}
	b.backtrack(b.root)
	if core {
		b.record(id, clause)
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

// record ends the justification of a clause, and keeps its hints if they are wanted.
func (b *backward) record(id clauseID, clause []cnf.Lit) {
	if hints := b.end(); b.tracing {
		b.outer = b.names.appendOriginal(b.outer[:0], clause)
		b.spare.push(traceStep{id: id, clause: b.outer, hints: hints})
	}
}
