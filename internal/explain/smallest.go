package explain

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// smallestSearch finds a smallest MUS by implicit hitting sets (Ignatiev, Previti, Liffiton and Marques-Silva, CP
// 2015). Every MUS hits every MCS, so a smallest set that hits the known ones is a lower bound. If that set is
// satisfiable, it grows to the complement of an MCS that it misses.
type smallestSearch struct {
	*Explainer
	corrector *corrector
	hitter    *maximizer
	picks     []cnf.Lit // by group: the hitter's literal, or NoLit if it is in no known MCS
	best      []int     // the smallest MUS so far
}

func (e *Explainer) smallestMUS(in *instance, report reporter) error {
	first, err := e.firstMUS(in)
	if err != nil {
		return err
	}
	s := &smallestSearch{
		Explainer: e, corrector: e.newCorrector(in, unlimited), hitter: newMaximizer(e.newClient(manyCalls), nil),
		picks: slices.Repeat([]cnf.Lit{cnf.NoLit}, in.groups()), best: first,
	}
	err = s.improve()
	return reportBest(report, s.best, err)
}

// improve runs until the lower bound meets the best MUS.
func (s *smallestSearch) improve() error {
	for {
		if smaller, err := s.hitter.maximize(len(s.best)); !smaller {
			return err
		}
		var picked []int
		for g, model := 0, s.hitter.Model(); g < len(s.picks); g++ {
			if s.picks[g] != cnf.NoLit && model.True(s.picks[g]) {
				picked = append(picked, g)
			}
		}
		if err := s.extend(picked); err != nil {
			return err
		}
	}
}

// extend adds to a hitting set until it is unsatisfiable. That finds many MCSes for each exact hitting set, which is
// the costly part, and ends with a core that may hold a better MUS.
func (s *smallestSearch) extend(picked []int) error {
	for {
		sat, err := s.corrector.check(picked)
		if err != nil {
			return err
		}
		if !sat {
			return s.offer(s.corrector.core())
		}
		mcs, err := s.corrector.grow(s.corrector.Model())
		if err != nil {
			return err
		}
		s.require(mcs)
		picked = append(picked, mcs...)
	}
}

// require makes every later hitting set hit an MCS.
func (s *smallestSearch) require(mcs []int) {
	clause := make([]cnf.Lit, len(mcs))
	for i, g := range mcs {
		if s.picks[g] == cnf.NoLit {
			s.picks[g] = s.hitter.newLit()
			s.hitter.soft = append(s.hitter.soft, s.picks[g].Not())
		}
		clause[i] = s.picks[g]
	}
	s.hitter.AddClause(clause...)
}

func (s *smallestSearch) offer(core []int) error {
	mus, err := s.shrink(s.corrector.in, core, 0)
	if err == nil && len(mus) < len(s.best) {
		s.best = mus
	}
	return err
}
