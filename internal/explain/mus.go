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
// AI Communications 2012). The groups that are not dropped are always unsatisfiable.
//
// With a selector for each of thousands of groups, learned clauses consist of little else. So groups are decided a
// window at a time, by a solver to which all others are plain clauses, and cores of the whole come from proofs.
// Hard tests are put off, so that they meet in the last window and share what they learn.
type shrinker struct {
	*Explainer
	in      *instance
	status  []status
	rotator *rotator

	next      int   // the group from which the next window starts
	conflicts int64 // that one test may take in this pass over the groups
	refineAt  int64 // the value of dropTicks at which a new core of the whole is due
	dropTicks int64 // spent since the last one on tests that found no model
}

func (e *Explainer) oneMUS(in *instance, report reporter) error {
	mus, err := e.firstMUS(in)
	if err != nil {
		return err
	}
	return report(mus)
}

// firstMUS returns any MUS, or errSatisfiable.
func (e *Explainer) firstMUS(in *instance) ([]int, error) {
	core, price, err := e.provedCore(in)
	if err != nil {
		return nil, err
	}
	e.result = cnf.Unsat
	return e.shrink(in, core, price)
}

// shrink returns a MUS within a core. It asks for a new core once failed tests have cost refineAt ticks.
func (e *Explainer) shrink(whole *instance, core []int, refineAt int64) ([]int, error) {
	in := whole.restrict(nil, core)
	s := &shrinker{
		Explainer: e, in: in, status: make([]status, in.groups()), conflicts: e.tuning.testConflicts, refineAt: refineAt,
	}
	s.rotator = newRotator(in, s.status, &e.Stats)
	for open := in.allGroups(); len(open) > 0; open = s.having(undecided) {
		var err error
		switch {
		case len(open) <= e.tuning.window:
			err = s.decide(open, unlimited)
		case s.dropTicks >= s.refineAt:
			err = s.refine()
		default:
			window := s.nextWindow(open)
			err = s.decide(window, s.conflicts)
		}
		if err != nil {
			return nil, err
		}
	}
	return in.namesOf(s.having(necessary)), nil
}

func (s *shrinker) having(statuses ...status) []int {
	return slices.DeleteFunc(s.in.allGroups(), func(g int) bool { return !slices.Contains(statuses, s.status[g]) })
}

// refine drops the groups that a proof does without.
func (s *shrinker) refine() error {
	part := s.in.restrict(nil, s.having(undecided, necessary))
	core, price, err := s.provedCore(part)
	if err != nil {
		return err
	}
	for _, g := range part.namesOf(part.complement(core)) {
		s.status[g] = dropped
	}
	s.refineAt, s.dropTicks = price, 0
	return nil
}

// nextWindow goes round the open groups, with more conflicts for each pass.
func (s *shrinker) nextWindow(open []int) []int {
	first, _ := slices.BinarySearch(open, s.next)
	if first == len(open) {
		first, s.conflicts = 0, min(8*s.conflicts, maxConflicts)
	}
	window := open[first:min(len(open), first+s.tuning.window)]
	s.next = window[len(window)-1] + 1
	return window
}

// decide tests each of some ascending groups, for at most so many conflicts.
func (s *shrinker) decide(groups []int, conflicts int64) error {
	outside := slices.DeleteFunc(s.in.complement(groups), func(g int) bool { return s.status[g] == dropped })
	part := s.in.restrict(outside, groups)
	w := window{oracle: s.newOracle(part, manyTests), status: s.status, rotator: s.rotator, open: part.allGroups()}
	for len(w.open) > 0 {
		before := s.Stats.Ticks
		result, err := w.testFirst(conflicts)
		if err != nil {
			return err
		}
		if result != cnf.Sat {
			s.dropTicks += s.Stats.Ticks - before
		}
	}
	return nil
}
