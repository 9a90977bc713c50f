package conditional

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

// maxClause is the longest clause worth learning: longer ones seldom lead to units.
const maxClause = 2

// splitter divides an assignment into a condition and an autarky part. The assignment satisfies every clause that
// the autarky part shortens, so a model that agrees with the condition stays one when that part is written over it.
type splitter struct {
	db        *clausedb.DB
	condition []cnf.Lit
	autarky   []cnf.Lit

	uncovered []bool    // by literal: in the condition, and not yet implied by the negation of the clause
	covers    []cnf.Lit // covers[ends[i]:ends[i+1]] is the part of the condition that follows from not autarky[i]
	ends      []int
}

func newSplitter(db *clausedb.DB) splitter {
	return splitter{db: db, uncovered: make([]bool, db.Lits())}
}

// clause returns a short redundant clause from two decisions, or nil.
func (s *splitter) clause(first, second cnf.Lit) ([]cnf.Lit, proof.Witness) {
	if !s.split(first, second) {
		return nil, proof.Witness{}
	}
	clause := s.shrink()
	if clause == nil || !s.db.Logging() {
		return clause, proof.Witness{}
	}
	return clause, proof.Witness{True: slices.Clone(s.autarky)}
}

// split reports whether the decisions are consistent and have an autarky part.
func (s *splitter) split(first, second cnf.Lit) bool {
	defer s.db.Backtrack()
	if !s.db.Decide(first) || !s.db.Decide(second) {
		return false
	}
	s.condition, s.autarky = s.condition[:0], s.autarky[:0]
	for _, l := range s.db.Assumed() {
		if s.db.Needed(l.Not()) {
			s.condition = append(s.condition, l)
		} else {
			s.autarky = append(s.autarky, l)
		}
	}
	return len(s.autarky) > 0
}

// shrink builds a clause whose negation implies the whole condition, and that starts with an autarky literal.
// It covers the condition greedily, and returns nil if the clause gets too long.
func (s *splitter) shrink() []cnf.Lit {
	s.setUncovered(s.condition, true)
	defer s.setUncovered(s.condition, false)
	if !s.findCovers() {
		return nil
	}
	var clause []cnf.Lit
	left := len(s.condition)
	for len(clause) == 0 || left > 0 && len(clause) < maxClause {
		best, covered := s.bestCover()
		if covered == 0 && len(clause) > 0 {
			break
		}
		clause = append(clause, s.autarky[best])
		s.setUncovered(s.cover(best), false)
		left -= covered
	}
	if len(clause)+left > maxClause {
		return nil
	}
	for _, l := range s.condition {
		if s.uncovered[l] {
			clause = append(clause, l.Not())
		}
	}
	return clause
}

// findCovers reports whether the budget lasted.
func (s *splitter) findCovers() bool {
	s.covers, s.ends = s.covers[:0], append(s.ends[:0], 0)
	for _, w := range s.autarky {
		if s.db.Exhausted() {
			return false
		}
		s.db.Decide(w.Not()) // after a conflict, too, the trail holds only consequences
		for _, l := range s.db.Assumed() {
			if s.uncovered[l] {
				s.covers = append(s.covers, l)
			}
		}
		s.db.Backtrack()
		s.ends = append(s.ends, len(s.covers))
	}
	return true
}

func (s *splitter) cover(i int) []cnf.Lit { return s.covers[s.ends[i]:s.ends[i+1]] }

// bestCover returns the index of the autarky literal that covers the most of what is left, and how much.
func (s *splitter) bestCover() (best, covered int) {
	s.db.Tick(len(s.covers))
	for i := range s.autarky {
		count := 0
		for _, l := range s.cover(i) {
			if s.uncovered[l] {
				count++
			}
		}
		if count > covered {
			best, covered = i, count
		}
	}
	return best, covered
}

func (s *splitter) setUncovered(lits []cnf.Lit, value bool) {
	for _, l := range lits {
		s.uncovered[l] = value
	}
}
