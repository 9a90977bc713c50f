package circuit

import (
	"math"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// SweepStats counts the work of SAT sweeping.
type SweepStats struct {
	Environments int64 `json:"environments"`
	Merged       int64 `json:"merged"`
	Units        int64 `json:"units"`
}

// sweeper gives the clauses around each variable to a small solver, and asks whether they make it constant or
// equivalent to a neighbour (Biere, Fazekas, Fleury and Froleyks, FMCAD 2024).
type sweeper struct {
	c       *core.Core
	formula *core.Snapshot
	known   classes
	peers   []cnf.Var // by variable: the next in its class, in a circle
	sub     *subsolver
	stats   *SweepStats

	maxDepth, maxVars, maxClauses int

	vars      []cnf.Var // of the environment, by the subsolver's variable
	inner     []uint32  // by variable: one more than the subsolver's, or 0
	taken     []int64   // by clause: the environment that had it last
	suspects  []cnf.Lit // equal to the centre in every model so far
	lits      []cnf.Lit
	published int // the lemmas before this are in the proof
}

// sweep returns the number of equivalences and units that it found. Each success earns a reward in ticks, so that a
// pass that pays goes on. Each finished round widens the environments.
func sweep(c *core.Core, budget core.Budget, reward int64, rounds *int, stats *SweepStats) int {
	ticks, before, scale := budget.Left(), stats.Merged+stats.Units, min(*rounds, 4)
	s := sweeper{
		c: c, formula: c.Snapshot(math.MaxInt), known: newClasses(c.Vars()), stats: stats,
		sub:      newSubsolver(c.Logging(), uint64(stats.Environments)),
		maxDepth: 2 + min(scale, 1), maxVars: 64 << scale, maxClauses: 256 << scale,
		inner: make([]uint32, c.Vars()), peers: make([]cnf.Var, c.Vars()),
	}
	s.taken = make([]int64, s.formula.Len())
	for v := range s.peers {
		s.peers[v] = cnf.Var(v)
	}
	budget = c.Allow(ticks)
	for v := range cnf.Var(c.Vars()) {
		if budget.Spent() {
			return int(stats.Merged + stats.Units - before)
		}
		if !c.Has(v, core.Swept) {
			c.Set(v, core.Swept)
			if s.sweepAround(s.known.find(v.Pos()).Var()) {
				budget = c.Allow(budget.Left() + reward)
			}
		}
	}
	for v := range cnf.Var(c.Vars()) {
		c.Clear(v, core.Swept)
	}
	*rounds++
	return int(stats.Merged + stats.Units - before)
}

func (s *sweeper) sweepAround(centre cnf.Var) bool {
	if !s.c.Free(centre) {
		return false
	}
	before := s.stats.Merged + s.stats.Units
	s.stats.Environments++
	s.encode(centre)
	s.interrogate()
	if s.sub.c.Refuted() {
		s.publish()
		s.c.Refute()
	}
	s.eachLemma(s.sub.lemmas[:s.published], s.c.LogDelete)
	for _, v := range s.vars {
		s.inner[v] = 0
	}
	s.c.Ticks += s.sub.c.Ticks
	return s.stats.Merged+s.stats.Units > before
}

// encode gives the subsolver the clauses near the centre, breadth first. The centre becomes its variable 0.
func (s *sweeper) encode(centre cnf.Var) {
	s.sub.reset()
	s.vars, s.published = s.vars[:0], 0
	s.innerLit(centre.Pos())
	clauses := 0
	for depth, next := 0, 0; depth < s.maxDepth; depth++ {
		for end := len(s.vars); next < end; next++ {
			for v := s.peers[s.vars[next]]; ; v = s.peers[v] {
				if !s.encodeAll(s.formula.With(v.Pos()), &clauses) || !s.encodeAll(s.formula.With(v.Neg()), &clauses) {
					return
				}
				if v == s.vars[next] {
					break
				}
			}
		}
	}
}

// encodeAll reports whether the environment has room for more.
func (s *sweeper) encodeAll(ids []uint32, clauses *int) bool {
	for _, id := range ids {
		if s.c.Ticks++; s.taken[id] == s.stats.Environments {
			continue
		}
		s.taken[id], s.lits = s.stats.Environments, s.lits[:0]
		for _, l := range s.formula.Clause(id) {
			s.lits = append(s.lits, s.known.find(l))
		}
		if lits, needed := s.c.Normalize(s.lits); needed {
			for i, l := range lits {
				lits[i] = s.innerLit(l)
			}
			s.sub.c.AddNormalized(lits, core.Irredundant)
		}
		s.c.Ticks += int64(len(s.lits))
		if *clauses++; *clauses >= s.maxClauses || len(s.vars) >= s.maxVars {
			return false
		}
	}
	return true
}

func (s *sweeper) innerLit(l cnf.Lit) cnf.Lit {
	if s.inner[l.Var()] == 0 {
		s.vars = append(s.vars, l.Var())
		s.inner[l.Var()] = uint32(s.sub.c.NewVars(1)) + 1
	}
	return cnf.Var(s.inner[l.Var()] - 1).Pos().SignedAs(l)
}

func (s *sweeper) outerLit(l cnf.Lit) cnf.Lit { return s.vars[l.Var()].Pos().SignedAs(l) }

// interrogate finds a model for each value of the centre, and then tries to tell it from each literal that has
// agreed with it so far.
func (s *sweeper) interrogate() {
	centre := cnf.Var(0).Pos()
	for _, l := range [...]cnf.Lit{centre, centre.Not()} {
		switch s.sub.solve(l) {
		case cnf.Unsat:
			s.adopt(l.Not())
			s.stats.Units++
			return
		case cnf.Unknown:
			return
		case cnf.Sat:
		}
		if l == centre {
			s.suspects = append(s.suspects[:0], s.sub.c.Trail()...)
		}
		s.refine(centre)
	}
	for len(s.suspects) > 0 {
		suspect := s.suspects[len(s.suspects)-1]
		s.suspects = s.suspects[:len(s.suspects)-1]
		if suspect != centre && s.implies(centre, suspect) && s.implies(suspect, centre) {
			s.adopt(centre.Not(), suspect)
			s.adopt(centre, suspect.Not())
			a, b := s.outerLit(suspect), s.outerLit(centre)
			s.known.merge(a, b)
			s.peers[a.Var()], s.peers[b.Var()] = s.peers[b.Var()], s.peers[a.Var()]
			s.stats.Merged++
		}
	}
}

func (s *sweeper) implies(a, b cnf.Lit) bool {
	result := s.sub.solve(a, b.Not())
	switch result {
	case cnf.Sat:
		s.refine(cnf.Var(0).Pos())
	case cnf.Unsat:
		s.sub.c.LogAdd([]cnf.Lit{a.Not(), b})
	case cnf.Unknown:
	}
	return result == cnf.Unsat
}

func (s *sweeper) refine(centre cnf.Lit) {
	s.suspects = slices.DeleteFunc(s.suspects, func(l cnf.Lit) bool { return s.sub.c.Value(l) != s.sub.c.Value(centre) })
}

// adopt adds to the formula a clause that the subsolver has proved.
func (s *sweeper) adopt(lits ...cnf.Lit) {
	s.publish()
	for i, l := range lits {
		lits[i] = s.outerLit(l)
	}
	s.c.AddNormalized(lits, core.Irredundant)
	s.c.PropagateRoot()
}

func (s *sweeper) publish() {
	s.eachLemma(s.sub.lemmas[s.published:], s.c.LogAdd)
	s.published = len(s.sub.lemmas)
}

func (s *sweeper) eachLemma(held lemmas, visit func([]cnf.Lit)) {
	for lemma := range held.all() {
		s.lits = s.lits[:0]
		for _, l := range lemma {
			s.lits = append(s.lits, s.outerLit(l))
		}
		if len(lemma) > 0 { // the empty clause is for Refute to log
			visit(s.lits)
		}
	}
}
