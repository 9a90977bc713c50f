package explain

import (
	"errors"

	"github.com/autark-sat/autark/internal/cnf"
)

const (
	maxDirectLength = 4  // a clause up to this long is encoded in quadratic space, without a variable of its own
	maxDirectRounds = 32 // each is linear in the formula, however small the autarky that it finds
)

// combine asks again and again for any autarky of the rest (Kullmann and Marques-Silva, SAT 2015). The last answer,
// that there is none, can be far harder than refuting the formula. So when the search stalls, variables are crossed
// out as in Scraper. In a circuit a few are enough: an output that cannot be set bars its inputs, and so on down.
func (t *trimmer) combine() error {
	for conflicts := t.tuning.directConflicts; ; conflicts = min(2*conflicts, maxConflicts) {
		if done, err := t.askDirectly(conflicts); done || err != nil {
			return err
		}
		if done, err := t.crossOutMCS(); done || err != nil {
			return err
		}
	}
}

// askDirectly adds autarkies until there is none, which it reports, or until its conflicts or rounds run out.
func (t *trimmer) askDirectly(conflicts int64) (done bool, err error) {
	c := t.newPartial(manyCalls)
	for _, clause := range t.rest().All() {
		if t.stop.Load() {
			return false, ErrStopped
		}
		requireIfTouched(c, clause)
	}
	for range maxDirectRounds {
		open, before := t.openLits(), t.Stats.Conflicts
		for _, l := range open {
			c.SetPhase(substitute(l))
		}
		c.AddClause(substitutes(nil, open)...)
		if result, err := c.within(conflicts); result != cnf.Sat {
			return result == cnf.Unsat, err
		}
		conflicts = max(0, conflicts-(t.Stats.Conflicts-before))
		t.adoptPartial(c)
		for _, l := range open {
			if t.set[l] {
				c.AddClause(substitute(l))
			}
		}
	}
	return false, nil
}

// requireIfTouched says that a partial assignment which falsifies a literal of the clause sets another.
func requireIfTouched(c client, clause []cnf.Lit) {
	if len(clause) > maxDirectLength {
		touched := c.NewVar().Pos()
		c.AddClause(substitutes([]cnf.Lit{touched.Not()}, clause)...)
		for _, l := range clause {
			c.AddClause(substitute(l.Not()).Not(), touched)
		}
		return
	}
	var buffer [maxDirectLength]cnf.Lit
	for i, l := range clause {
		lits := substitutes(buffer[:0], clause)
		lits[i] = substitute(l.Not()).Not()
		c.AddClause(lits...)
	}
}

// crossOutMCS crosses out the variables of an MCS of the rest. Each of its clauses is in some MUS, and so in the
// kernel. Unlike a core, it needs no selectors in the refutation, and that may use any technique. If the rest
// has a model, that completes the maximum autarky.
func (t *trimmer) crossOutMCS() (done bool, err error) {
	rest := t.rest()
	in := newInstance(Problem{Formula: rest}, nil)
	o := t.newOracle(in, oneRefutation)
	mcs, model, err := correctOnce(o)
	if errors.Is(err, errSatisfiable) {
		t.adopt(in.sourceModel(model).True)
		return true, nil
	}
	if err != nil {
		return false, err
	}
	if len(mcs) == 1 {
		if mcs, err = newRotator(in, make([]status, in.groups()), &t.Stats).rotate(model, mcs[0]); err != nil {
			return false, err
		}
	}
	for _, g := range mcs {
		for _, l := range rest.Clause(g) {
			t.crossed[l.Var()] = true
		}
	}
	return false, nil
}
