package checker

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// replay checks a DRAT, DPR or DSR proof in two passes. The forward pass believes every step and only keeps up the
// root trail, the literals that unit propagation implies, until it meets a conflict. The backward pass undoes the
// steps and checks the lemmas on which that conflict rests.
//
// Deletions of units, and of reasons on the root trail, are ignored. Such a clause stays in the formula for all
// purposes, which is sound, and so the root trail only ever grows on the way forward.
type replay struct {
	*job
	propagator
	table    table
	lemmas   []lemma
	deleted  []ref // in order of deletion
	conflict ref   // the clause that the root trail falsifies
	marks    []bool
	step     []cnf.Lit
}

type lemma struct {
	clause    ref
	pivot     cnf.Lit // its first literal as written
	trail     uint32  // the length of the root trail before it
	deletions uint32  // how many came before it
	place     int64
	witness   *witness // nil in a DRAT step
}

func (j *job) checkDRAT(mustRefute bool) error {
	words := j.formula.Literals() + headerWords*j.formula.Len()
	r := &replay{job: j, propagator: newPropagator(words), table: newTable()}
	defer func() { j.report.Stats.Propagations = r.propagations }()
	if err := r.load(); err != nil {
		return err
	}
	emptyAt, err := r.forward()
	switch {
	case err != nil:
		return err
	case emptyAt == 0 && mustRefute && j.options.All: // a wrong step is the more telling fault
		j.options.Core, j.options.LRAT = false, false
		return cmp.Or(newBackward(r).run(), errNoEmptyClause())
	case emptyAt == 0 && mustRefute:
		return errNoEmptyClause()
	case emptyAt != 0 && r.conflict == noClause:
		return j.in.rejectAt(emptyAt, "the empty clause does not follow by unit propagation")
	}
	return newBackward(r).run()
}

func (r *replay) load() error {
	for i, clause := range r.formula.All() {
		if err := r.stopped(); err != nil {
			return err
		}
		r.step = append(r.step[:0], clause...)
		if _, err := r.add(clauseID(i+1), r.intern(r.step)); err != nil || r.conflict != noClause {
			return err
		}
	}
	return nil
}

// intern renames a clause in place and drops its repeated literals.
func (r *replay) intern(lits []cnf.Lit) []cnf.Lit {
	r.names.translate(lits)
	if n := r.names.literals(); n > len(r.marks) {
		r.marks = grown(r.marks, n)
		r.grow(n)
	}
	return withoutRepeats(lits, r.marks)
}

// forward reads the whole proof and returns the place of the first empty clause, or 0. Steps after a conflict or
// the empty clause are not needed, but must still parse.
func (r *replay) forward() (emptyAt int64, err error) {
	for {
		if found, err := r.in.nextStep(); !found {
			return emptyAt, err
		}
		place := r.in.place()
		deletion, err := r.readStep()
		switch {
		case err != nil:
		case emptyAt != 0:
		case !deletion && len(r.step) == 0:
			emptyAt = place
		case r.conflict != noClause:
		case deletion:
			r.remove(r.intern(r.step))
		default:
			err = r.addLemma(place)
		}
		if err != nil {
			return 0, err
		}
	}
}

func (r *replay) readStep() (deletion bool, err error) {
	if deletion, err = r.in.deletion(); err != nil {
		return false, err
	}
	if r.step, err = r.in.literals(r.step[:0]); err != nil {
		return false, err
	}
	if deletion {
		r.report.Stats.Deletions++
	} else {
		r.report.Stats.Lemmas++
	}
	return deletion, r.poll(Progress{Done: r.in.step})
}

func (r *replay) addLemma(place int64) error {
	clause, w, err := r.splitWitness(r.step, place)
	if err != nil {
		return err
	}
	clause = r.intern(clause)
	l := lemma{pivot: clause[0], trail: uint32(len(r.trail)), deletions: uint32(len(r.deleted)), place: place, witness: w}
	l.clause, err = r.add(clauseID(r.formula.Len()+len(r.lemmas)+1), clause)
	r.lemmas = append(withRoom(r.lemmas, 1), l)
	return err
}

// add puts a clause into the formula and extends the root trail.
func (r *replay) add(id clauseID, clause []cnf.Lit) (ref, error) {
	added, err := r.clauses.add(id, clause)
	if err != nil {
		return noClause, err
	}
	r.table.insert(r.clauses, added)
	r.attach(added)
	switch lits := r.clauses.lits(added); {
	case len(lits) == 0 || r.values[lits[0]] < 0:
		r.conflict = added
	case r.values[lits[0]] == 0 && (len(lits) == 1 || r.values[lits[1]] < 0):
		r.assign(lits[0], added)
		r.conflict = r.propagate()
	}
	return added, nil
}

func (r *replay) remove(clause []cnf.Lit) {
	found, at := r.table.find(r.clauses, clause, r.marks)
	implies := func(l cnf.Lit) bool { return r.values[l] > 0 && r.vars[l.Var()].reason == found }
	switch {
	case found == noClause:
		r.report.Stats.MissingDeletions++
	case len(clause) == 1 || slices.ContainsFunc(clause, implies):
		r.report.Stats.IgnoredDeletions++
	default:
		r.table.remove(at)
		r.clauses.set(found, deletedFlag)
		r.deleted = append(withRoom(r.deleted, 1), found)
	}
}
