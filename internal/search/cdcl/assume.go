package cdcl

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/analyze"
	"github.com/autark-sat/autark/internal/engine/core"
)

// assumptions all lie on level 1. Thousands of selectors then add one to a clause's glue, and no backjump but
// that of a unit undoes them.
type assumptions struct {
	given   []cnf.Lit // as the caller wrote them
	lits    []cnf.Lit
	placed  int
	refuted bool
	failed  []cnf.Lit
	blamed  []bool // by literal; all false between uses
	tracer  analyze.Tracer
}

func (a *assumptions) pending() bool { return a.placed < len(a.lits) }

// floor is the highest level that holds no decision of the search.
func (a *assumptions) floor() uint32 { return uint32(min(1, len(a.lits))) }

func (a *assumptions) release(c *core.Core) {
	for _, l := range a.lits {
		c.Clear(l.Var(), core.Assumed)
	}
	a.lits = a.lits[:0]
}

// Failed returns assumptions of the last Solve that cannot all hold, in their given order. It is empty if the
// solver refuted the formula without any. The slice is valid until the next Solve.
func (s *Solver) Failed() []cnf.Lit { return s.assumptions.failed }

func (s *Solver) assume(given []cnf.Lit) {
	a := &s.assumptions
	a.given = append(a.given[:0], given...)
	a.failed, a.refuted, a.placed = a.failed[:0], false, 0
	s.lookUpAssumptions()
}

func (s *Solver) lookUpAssumptions() {
	a := &s.assumptions
	a.lits = a.lits[:0]
	for _, l := range a.given {
		a.lits = append(a.lits, s.inner(l))
	}
	for _, l := range a.lits {
		s.c.Set(l.Var(), core.Assumed)
	}
}

// placeAssumption assigns the next open assumption. Propagating after each keeps later ones out of a core.
func (s *Solver) placeAssumption() {
	c, a := s.c, &s.assumptions
	if c.Level() == 0 {
		c.OpenLevel()
	}
	for a.pending() {
		l := a.lits[a.placed]
		a.placed++
		switch c.Value(l) {
		case core.Open:
			c.Assign(l, core.NoReason)
			return
		case core.False:
			a.blame(c, []cnf.Lit{l}, l)
			return
		case core.True:
		}
	}
}

// blame finds the assumptions that make lits false, and adds one more unless that is NoLit.
func (a *assumptions) blame(c *core.Core, lits []cnf.Lit, also cnf.Lit) {
	a.refuted, a.blamed = true, core.Resize(a.blamed, 2*c.Vars())
	for _, l := range a.tracer.Leaves(c, lits, 0) {
		a.blamed[l.Not()] = true
	}
	if also != cnf.NoLit {
		a.blamed[also] = true
	}
	for i, l := range a.lits[:a.placed] {
		if a.blamed[l] {
			a.blamed[l] = false
			a.failed = append(a.failed, a.given[i])
		}
	}
}
