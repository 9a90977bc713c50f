package explain

import (
	"errors"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// corrector finds MCSes by growing a satisfiable subset. Each call asks for the groups that are satisfied so far
// and at least one more (Marques-Silva, Heras, Janota, Previti and Belov, IJCAI 2013). The clause "one more" stays,
// for it rules out just the subsets of a satisfiable set: the last one of each series blocks the MCS.
type corrector struct {
	oracle
	blocking   cnf.Lit // puts those clauses in force; without it, the oracle answers for the instance alone
	refuted    bool    // the instance is known to be unsatisfiable, so one group is a minimal correction
	conflicts  int64   // that one call of the solver may take
	neighbours *neighbours
	model      cnf.Model // of the last correction set
	unfinished bool      // that set is blocked but not yet tested, so next must take it up again
	lits       []cnf.Lit
}

// errPaused says that a corrector has used its conflicts. Another call of next goes on from there.
var errPaused = errors.New("paused")

func (e *Explainer) newCorrector(in *instance, conflicts int64) *corrector {
	o := e.newOracle(in, manyCalls)
	return &corrector{
		oracle: o, blocking: o.newLit(), refuted: e.result == cnf.Unsat, conflicts: conflicts,
		neighbours: newNeighbours(in), model: make(cnf.Model, in.formula.Vars),
	}
}

// next returns a new MCS, or nil if none is left.
func (c *corrector) next() ([]int, error) {
	model, err := c.start()
	if model == nil {
		return nil, err
	}
	mcs, err := c.grow(model)
	if c.unfinished = err != nil; err == nil {
		c.neighbours.expand(mcs, c.model)
	}
	return mcs, err
}

// start returns a model whose correction set contains no known MCS, or nil if there is none.
func (c *corrector) start() (cnf.Model, error) {
	switch {
	case c.stop.Load():
		return nil, ErrStopped
	case c.unfinished:
		return c.model, nil
	}
	if model := c.neighbours.next(); model != nil {
		return model, nil
	}
	if sat, err := c.unblocked(nil); !sat {
		return nil, err
	}
	return c.Model(), nil
}

// unblocked reports whether some groups have a model that is not blocked.
func (c *corrector) unblocked(groups []int) (bool, error) {
	c.lits = c.selectors(append(c.lits[:0], c.blocking), groups)
	result, err := c.within(c.conflicts, c.lits...)
	if result == cnf.Unknown && err == nil {
		err = errPaused
	}
	return result == cnf.Sat, err
}

// grow returns an MCS among the groups that a model falsifies, which must contain no earlier one.
func (c *corrector) grow(model cnf.Model) ([]int, error) {
	for ; ; model = c.Model() {
		correction, err := c.in.correction(model)
		if err != nil {
			return nil, err
		}
		c.model = append(c.model[:0], model[:c.in.formula.Vars]...)
		c.AddClause(c.selectors([]cnf.Lit{c.blocking.Not()}, correction)...)
		c.prefer(correction)
		minimal, err := c.minimal(correction)
		if err != nil {
			return nil, err
		}
		if minimal {
			c.refuted = true
			c.neighbours.record(correction)
			return correction, nil
		}
	}
}

// minimal tests a correction set that has just been blocked. If it is not minimal, the solver has a better model.
func (c *corrector) minimal(correction []int) (bool, error) {
	if len(correction) == 1 && c.refuted {
		return true, nil
	}
	sat, err := c.unblocked(c.in.complement(correction))
	return !sat, err
}

func (e *Explainer) allMCSes(in *instance, report reporter) error {
	for c := e.newCorrector(in, unlimited); ; {
		mcs, err := c.next()
		if err != nil || mcs == nil {
			return err
		}
		if err := report(mcs); err != nil {
			return err
		}
	}
}

func (e *Explainer) oneMCS(in *instance, report reporter) error {
	mcs, _, err := correctOnce(e.newOracle(in, oneRefutation))
	if err != nil || mcs == nil {
		return err
	}
	return report(mcs)
}

// correctOnce grows a subset as a corrector does, but for good. With no assumptions and few selectors left, the
// refutation at the end costs no more than solving the formula would. It returns the MCS, which is nil if there is
// none, and a model of the other groups.
func correctOnce(o oracle) (mcs []int, model cnf.Model, err error) {
	for open := o.in.allGroups(); ; open = mcs {
		if sat, err := o.satisfiable(); !sat {
			return mcs, model, err
		}
		model = append(model[:0], o.Model()...)
		if mcs, err = o.in.correction(o.Model()); err != nil {
			return nil, model, err
		}
		for _, g := range open {
			if _, falsified := slices.BinarySearch(mcs, g); !falsified {
				o.AddClause(o.selector(g))
			}
		}
		o.AddClause(o.selectors(nil, mcs)...)
		o.prefer(mcs)
	}
}

func (e *Explainer) smallestMCS(in *instance, report reporter) error {
	best, _, err := correctOnce(e.newOracle(in, oneRefutation))
	if err != nil || best == nil {
		return err
	}
	if len(best) > 1 {
		best, err = improveMCS(e.newOracle(in, manyCalls), best)
	}
	return reportBest(report, best, err)
}

// improveMCS returns a smallest MCS, or with an error the given one.
func improveMCS(o oracle, mcs []int) ([]int, error) {
	m := newMaximizer(o.client, o.selectors(nil, o.in.allGroups()))
	if better, err := m.maximize(len(mcs)); !better {
		return mcs, err
	}
	best, err := o.in.correction(o.Model())
	if err != nil || len(best) != m.cost {
		return mcs, errBadModel
	}
	return best, nil
}
