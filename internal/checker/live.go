package checker

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// liveSet holds the clauses of an LRAT proof by their IDs there.
type liveSet struct {
	names       names
	live        map[int64]liveClause
	occurrences []int     // by literal: in how many live clauses
	lists       [][]int64 // by literal: the clauses that have or had it; nil until a step needs them
	isFalse     []bool    // by literal
	size        int       // of the live clauses, each counted as one more than its literals
	removed     int       // the same for those removed since the last tidying
}

type liveClause struct {
	lits []cnf.Lit
	id   clauseID // in the trace
}

func newLiveSet(clauses int) liveSet { return liveSet{live: make(map[int64]liveClause, clauses)} }

// intern returns a renamed copy of a clause, without repeated literals.
func (s *liveSet) intern(clause []cnf.Lit) []cnf.Lit {
	lits := s.names.translate(slices.Clone(clause))
	s.isFalse = grown(s.isFalse, s.names.literals())
	s.occurrences = grown(s.occurrences, s.names.literals())
	return withoutRepeats(lits, s.isFalse)
}

func (s *liveSet) add(id int64, clause liveClause) {
	s.live[id] = clause
	s.size += 1 + len(clause.lits)
	for _, l := range clause.lits {
		s.occurrences[l]++
	}
	if s.lists != nil {
		s.list(id)
	}
}

func (s *liveSet) list(id int64) {
	s.lists = grown(s.lists, s.names.literals())
	for _, l := range s.live[id].lits {
		s.lists[l] = append(s.lists[l], id)
	}
}

func (s *liveSet) remove(id int64) (clause liveClause, found bool) {
	if clause, found = s.live[id]; found {
		delete(s.live, id)
		s.size, s.removed = s.size-1-len(clause.lits), s.removed+1+len(clause.lits)
		for _, l := range clause.lits {
			s.occurrences[l]--
		}
	}
	return clause, found
}

// clausesWith returns, ascending, the live clauses with a literal. There must be one.
func (s *liveSet) clausesWith(l cnf.Lit) []int64 {
	if s.lists == nil {
		for id := range s.live {
			s.list(id)
		}
	}
	slices.Sort(s.lists[l])
	gone := func(id int64) bool { return !slices.Contains(s.live[id].lits, l) }
	s.lists[l] = slices.DeleteFunc(slices.Compact(s.lists[l]), gone)
	return s.lists[l]
}

// Tidying waits until this many times the live clauses have been removed, and some more.
const (
	tidyRatio = 4
	tidySlack = 1 << 18
)

// tidy now and then forgets the variables, and the entries of lists, that only removed clauses had.
func (s *liveSet) tidy() {
	if s.removed < tidyRatio*s.size+tidySlack {
		return
	}
	fresh := newLiveSet(len(s.live))
	var outer []cnf.Lit
	for id, clause := range s.live {
		outer = s.names.appendOriginal(outer[:0], clause.lits)
		fresh.add(id, liveClause{fresh.intern(outer), clause.id})
	}
	*s = fresh
}
