package explain

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// status is what is known of a group on the way to one MUS.
type status uint8

const (
	undecided status = iota
	necessary        // without it, the groups that are not dropped are satisfiable
	dropped
)

// shrinker finds one MUS by deletion, with clause-set refinement and model rotation (Belov, Lynce and Marques-Silva,
// AI Communications 2012). The groups that are not dropped are always unsatisfiable. Every decision becomes a
// unit clause, so the assumptions get fewer, and the oracle serves for nothing else afterwards.
type shrinker struct {
	oracle
	status  []status
	open    []int // the undecided groups
	rotator *rotator
	lits    []cnf.Lit
}

func (e *Explainer) oneMUS(in *instance, report reporter) error {
	o := e.newOracle(in, manyCalls)
	core, err := o.refute()
	if err != nil {
		return err
	}
	e.result = cnf.Unsat
	mus, err := shrink(o, core)
	if err != nil {
		return err
	}
	return report(mus)
}

// shrinkApart returns a MUS within a core, found by a solver of its own that holds nothing else.
func (e *Explainer) shrinkApart(in *instance, core []int) ([]int, error) {
	part := in.restrict(core)
	mus, err := shrink(e.newOracle(part, manyCalls), part.allGroups())
	return part.namesOf(mus), err
}

func shrink(o oracle, core []int) ([]int, error) {
	s := &shrinker{oracle: o, status: make([]status, o.in.groups()), open: o.in.allGroups()}
	s.rotator = newRotator(o.in, s.status)
	s.refine(core)
	for len(s.open) > 0 {
		if err := s.decideOne(); err != nil {
			return nil, err
		}
	}
	return slices.DeleteFunc(o.in.allGroups(), func(g int) bool { return s.status[g] != necessary }), nil
}

// decideOne tries to do without the first open group.
func (s *shrinker) decideOne() error {
	g, others := s.open[0], s.open[1:]
	s.lits = s.selectors(append(s.lits[:0], s.selector(g).Not()), others)
	unaided := len(s.lits)
	// Any model of the others falsifies the group, so for a single clause the solver may as well be told.
	if first, end := s.in.span(g); end == first+1 {
		for _, l := range s.in.formula.Clause(first) {
			s.lits = append(s.lits, l.Not())
		}
	}
	sat, err := s.satisfiable(s.lits...)
	switch failed := s.Failed(); {
	case err != nil:
		return err
	case sat:
		return s.keep(g)
	case len(failed) > 0 && slices.Contains(s.lits[unaided:], failed[len(failed)-1]):
		s.refine(others) // they imply the clause, but the core says nothing about them
	default:
		s.refine(slices.DeleteFunc(s.core(), func(h int) bool { return h == g }))
	}
	return nil
}

// refine drops the open groups outside a core, which lists its groups in their order.
func (s *shrinker) refine(core []int) {
	rest := core
	for _, g := range s.open {
		if len(rest) > 0 && rest[0] == g {
			rest = rest[1:]
			continue
		}
		s.status[g] = dropped
		s.AddClause(s.selector(g).Not())
	}
	s.open = core
}

// keep settles g, the one group that the last model falsifies, and those that rotating this model leads to.
func (s *shrinker) keep(g int) error {
	found, err := s.rotator.rotate(s.Model(), g)
	if err != nil {
		return err
	}
	s.stats.Rotated += int64(len(found) - 1)
	for _, h := range found {
		s.AddClause(s.selector(h))
	}
	s.open = slices.DeleteFunc(s.open, func(h int) bool { return s.status[h] == necessary })
	return nil
}
