package checker

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// window holds a stretch of a proof, and the clauses that were alive before it. On the way forward it believes every
// step and only keeps up the root trail, the literals that unit propagation implies, until it meets a conflict.
//
// Deletions of reasons on the root trail are ignored. Such a clause stays in the formula for all purposes, which is
// sound, and so the root trail only ever grows on the way forward.
//
// Its methods take literals under their outer names, and overwrite them.
type window struct {
	*job
	propagator
	names    names
	table    table
	copies   map[ref]int64 // how often a clause is there besides the once that it is stored
	opened   bool          // the clauses from before are all in
	lemmas   []lemma
	deleted  []ref // in order of deletion
	conflict ref   // the clause that the root trail falsifies
	permutes bool  // some witness has pairs
	marks    []bool
	size     footprint
}

// lemma is an addition. It may also be an input clause that stands after a cube, or a goal: their IDs tell.
type lemma struct {
	clause    ref
	pivot     cnf.Lit // its first literal as written
	trail     uint32  // the length of the root trail before it
	deletions uint32  // how many came before it
	place     int64
	witness   *witness // nil in a DRAT step
}

func newWindow(j *job, words, clauses int) *window {
	return &window{job: j, propagator: newPropagator(words), table: newTable(clauses), copies: map[ref]int64{}}
}

// intern renames a clause in place and drops its repeated literals.
func (w *window) intern(lits []cnf.Lit) []cnf.Lit {
	w.rename(lits) // may grow the marks
	return withoutRepeats(lits, w.marks)
}

func (w *window) rename(lits []cnf.Lit) []cnf.Lit {
	w.names.translate(lits)
	if n := w.names.literals(); n > len(w.marks) {
		w.marks = grown(w.marks, n)
		w.grow(n)
	}
	return lits
}

// nextLemma notes the state to which the backward pass has to return.
func (w *window) nextLemma() lemma {
	return lemma{trail: uint32(len(w.trail)), deletions: uint32(len(w.deleted))}
}

func (w *window) addInput(id clauseID, clause []cnf.Lit) (err error) {
	l := w.nextLemma()
	if l.clause, err = w.add(id, w.intern(clause)); l.clause != noClause && w.opened {
		w.lemmas = append(withRoom(w.lemmas, 1), l)
	}
	return err
}

func (w *window) addLemma(clause []cnf.Lit, witness *witness, place int64) error {
	guarded := w.cubes.guards(clause, witness)
	id, err := w.ids.take()
	if err != nil {
		return err
	}
	l := w.nextLemma()
	clause = w.intern(clause)
	l.pivot, l.place, l.witness = clause[0], place, witness
	if l.clause, err = w.add(id, clause); l.clause == noClause {
		w.ids.release(id)
		return err
	}
	if guarded {
		w.clauses.set(l.clause, guardedFlag)
	}
	if witness != nil {
		w.size.witnesses += len(w.rename(witness.set)) + len(w.rename(witness.pairs))
		w.permutes = w.permutes || len(witness.pairs) > 0
	}
	w.lemmas = append(withRoom(w.lemmas, 1), l)
	return nil
}

// addGoal demands that a clause follows by unit propagation. It never joins the formula.
func (w *window) addGoal(clause []cnf.Lit) (err error) {
	l := w.nextLemma()
	if l.clause, err = w.clauses.add(goalID, w.intern(clause)); err == nil {
		w.clauses.set(l.clause, coreFlag|guardedFlag|deletedFlag)
		w.lemmas = append(withRoom(w.lemmas, 1), l)
	}
	return err
}

// add puts an interned clause into the formula and extends the root trail. A copy of a clause that is there already
// needs no check and no watches: it is only counted, and gets noClause.
func (w *window) add(id clauseID, clause []cnf.Lit) (ref, error) {
	original, at := w.table.find(w.clauses, clause, w.marks)
	if original != noClause {
		w.copies[original]++
		return noClause, nil
	}
	added, err := w.clauses.add(id, clause)
	if err != nil {
		return noClause, err
	}
	w.table.insert(at, added)
	w.size.alive += wordsFor(len(clause))
	w.attach(added)
	switch lits := w.clauses.lits(added); {
	case len(lits) == 0 || w.values[lits[0]] < 0:
		w.conflict = added
	case w.values[lits[0]] == 0 && (len(lits) == 1 || w.values[lits[1]] < 0):
		w.assign(lits[0], added)
		w.conflict = w.propagate()
	}
	return added, nil
}

func (w *window) remove(clause []cnf.Lit) {
	clause = w.intern(clause)
	found, at := w.table.find(w.clauses, clause, w.marks)
	switch {
	case found == noClause:
		w.report.Stats.MissingDeletions++
	case w.copies[found] > 1:
		w.copies[found]--
	case w.copies[found] == 1:
		delete(w.copies, found)
	case w.isReason(found):
		w.report.Stats.IgnoredDeletions++
	default:
		w.table.remove(at)
		w.size.alive -= wordsFor(len(clause))
		w.clauses.set(found, deletedFlag)
		w.deleted = append(withRoom(w.deleted, 1), found)
	}
}

// isReason looks at the watches only: propagation leaves the literal that a clause implies among them.
func (w *window) isReason(r ref) bool {
	lits := w.clauses.lits(r)
	return slices.ContainsFunc(lits[:min(len(lits), 2)], func(l cnf.Lit) bool {
		return w.values[l] > 0 && w.vars[l.Var()].reason == r
	})
}

// core returns the input clauses that are marked, counted from 0.
func (w *window) core() (core []int) {
	for r := range w.clauses.all() {
		if id := w.clauses.id(r); w.ids.isInput(id) && w.clauses.has(r, coreFlag) {
			core = append(core, int(id)-1)
		}
	}
	return core
}
