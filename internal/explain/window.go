package explain

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// window decides some groups for a shrinker. Its oracle's instance has these groups, under their numbers in the
// shrinker as names, and all else that is not dropped as hard clauses. Every decision becomes a unit clause.
type window struct {
	oracle
	status  []status // the shrinker's
	rotator *rotator // the shrinker's
	open    []int
	lits    []cnf.Lit
}

// testFirst tries to do without the first open group. If that is too hard, it leaves the group in force, undecided.
func (w *window) testFirst(conflicts int64) (cnf.Result, error) {
	g := w.open[0]
	w.lits = w.selectors(append(w.lits[:0], w.selector(g).Not()), w.open[1:])
	unaided := len(w.lits)
	// Any model of the others falsifies the group, so for a single clause the solver may as well be told.
	if first, end := w.in.span(g); end == first+1 {
		for _, l := range w.in.formula.Clause(first) {
			w.lits = append(w.lits, l.Not())
		}
	}
	result, err := w.within(conflicts, w.lits...)
	if err != nil {
		return result, err
	}
	switch failed := w.Failed(); {
	case result == cnf.Sat:
		return result, w.keep(g)
	case result == cnf.Unknown:
		w.AddClause(w.selector(g))
		w.open = w.open[1:]
	case len(failed) > 0 && slices.Contains(w.lits[unaided:], failed[len(failed)-1]):
		w.dropAllBut(w.open[1:]) // they imply the clause, but this core says nothing about them
	default:
		w.dropAllBut(slices.DeleteFunc(w.core(), func(h int) bool { return h == g }))
	}
	return result, nil
}

// dropAllBut takes some of the open groups, in their order.
func (w *window) dropAllBut(core []int) {
	rest := core
	for _, g := range w.open {
		if len(rest) > 0 && rest[0] == g {
			rest = rest[1:]
			continue
		}
		w.status[w.in.names[g]] = dropped
		w.AddClause(w.selector(g).Not())
	}
	w.open = core
}

// keep settles g, the one group that the last model falsifies, and those that rotating this model leads to.
func (w *window) keep(g int) error {
	found, err := w.rotator.rotate(w.in.sourceModel(w.Model()), w.in.names[g])
	if err != nil {
		return err
	}
	w.stats.Rotated += int64(len(found) - 1)
	w.open = slices.DeleteFunc(w.open, func(h int) bool {
		settled := w.status[w.in.names[h]] == necessary
		if settled {
			w.AddClause(w.selector(h))
		}
		return settled
	})
	return nil
}
