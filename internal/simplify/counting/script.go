package counting

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// maxLemmas bounds a proof. A longer one would be of no use, since checkers are slow at RAT steps.
const maxLemmas = 30_000_000

// script writes a proof in names.
//
// A checker may scan all its variables and clauses at each RAT step, so lemmas are deleted early and their names are
// used again. That is sound only for names that were never units. So every lemma has one more literal, the negation of
// a guard. The guard is equivalent to the assumptions, but in a way that propagation does not see.
type script struct {
	c     *core.Core
	stats *Stats
	guard cnf.Lit
	reuse bool
	free  []cnf.Var
	lemma []cnf.Lit
	left  int

	definition scope // of the guard
	refuted    bool  // the negation of the guard is a lemma
}

// scope is a set of lemmas and names that go together.
type scope struct {
	lemmas cnf.Formula
	names  []cnf.Var
}

// prove derives what makes a clause follow by propagation, and reports whether it got there.
func (s *script) prove(total sum, clause []cnf.Lit) bool {
	order := arrange(s.c, total)
	if order == nil || s.c.SpareNames() < maxLemmas {
		return false
	}
	s.guard = s.c.NewNames(1).Pos()
	var named []cnf.Lit
	for _, l := range clause {
		named = append(named, s.c.Name(l))
		s.write(&s.definition, []cnf.Lit{s.guard.Not(), s.c.Name(l).Not()})
	}
	either := s.c.NewNames(1)
	for _, l := range [...]cnf.Lit{either.Pos(), either.Neg()} {
		s.write(&s.definition, append([]cnf.Lit{s.guard, l}, named...))
	}
	s.sweep(order)
	return s.refuted
}

func (s *script) close() { s.drop(&s.definition) }

// over reports whether there is no point in further lemmas. It stays true.
func (s *script) over() bool {
	if s.c.Stopped() {
		s.left = 0
	}
	return s.refuted || s.left <= 0
}

func (s *script) fresh(in *scope) cnf.Lit {
	if len(s.free) == 0 {
		s.free = append(s.free, s.c.NewNames(1))
	}
	name := s.free[len(s.free)-1]
	s.free, in.names = s.free[:len(s.free)-1], append(in.names, name)
	return name.Pos()
}

// add writes a lemma that follows by propagation, or is RAT on its first literal. It may have constants, and its first
// few literals may share variables.
func (s *script) add(to *scope, lits ...cnf.Lit) {
	if s.over() {
		return
	}
	lemma := s.lemma[:0]
	for _, l := range lits {
		head := lemma[:min(len(lemma), 3)]
		if l == yes || slices.Contains(head, l.Not()) {
			return
		}
		if l != no && !slices.Contains(head, l) {
			lemma = append(lemma, l)
		}
	}
	s.lemma, s.refuted = append(lemma, s.guard.Not()), len(lemma) == 0
	s.write(to, s.lemma)
}

func (s *script) write(to *scope, lemma []cnf.Lit) {
	s.c.Proof().Add(lemma)
	if len(lemma) > 1 {
		to.lemmas.Add(lemma...)
	}
	s.left -= 1 + len(lemma)/8
	s.stats.Lemmas++
	s.c.Ticks++
}

// drop deletes the lemmas of a scope. No other lemma may have its names by then.
func (s *script) drop(old *scope) {
	if !s.c.Refuted() {
		for _, lemma := range old.lemmas.All() {
			s.c.Proof().Delete(lemma)
		}
	}
	if s.reuse {
		s.free = append(s.free, old.names...)
	}
	*old = scope{}
}

// column is a number in unary: at(j) says that it is j or more.
type column struct {
	first int
	lits  []cnf.Lit
}

func (c column) at(j int) cnf.Lit {
	switch j -= c.first; {
	case j < 0:
		return yes
	case j >= len(c.lits):
		return no
	}
	return c.lits[j]
}
