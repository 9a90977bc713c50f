package cdcl

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// callerVariables maps the caller's variables to the core's names. The two differ only for variables that the
// caller brings in after the solver has added some of its own.
type callerVariables struct {
	same  int       // variables below this are their own names
	later []cnf.Var // the names of the others

	named, model cnf.Model
	clause       []cnf.Lit
	restored     bool // removed variables are back, and the decider has yet to learn of it
	incomplete   bool // loading was stopped, so a model would prove nothing
}

func (v *callerVariables) count() int { return v.same + len(v.later) }

func (v *callerVariables) name(l cnf.Lit) cnf.Lit {
	if int(l.Var()) < v.same {
		return l
	}
	return v.later[int(l.Var())-v.same].Pos().SignedAs(l)
}

// declare makes sure that the caller has n variables.
func (s *Solver) declare(n int) {
	v, first := &s.caller, s.c.Names()
	more := n - v.count()
	if more <= 0 {
		return
	}
	s.c.NewVars(more)
	if first == v.same {
		v.same = n
		return
	}
	for i := range more {
		v.later = append(v.later, cnf.Var(first+i))
	}
}

// inner returns the core's literal for one of the caller's.
func (s *Solver) inner(l cnf.Lit) cnf.Lit {
	if int(l.Var()) >= s.caller.count() {
		s.declare(int(l.Var()) + 1)
	}
	l, restored := s.c.Import(s.caller.name(l))
	s.caller.restored = s.caller.restored || restored
	return l
}

// adoptVariables tells the decider of the variables that have come, or come back.
func (s *Solver) adoptVariables() {
	s.decider.grow(s.c, s.opts.InitialPhase)
	if s.caller.restored {
		s.caller.restored = false
		s.decider.refresh(s.c)
	}
}

// NewVar returns a variable that is not yet in use.
func (s *Solver) NewVar() cnf.Var {
	s.declare(s.caller.count() + 1)
	return cnf.Var(s.caller.count() - 1)
}

// Freeze keeps simplification from removing v. Any variable may occur in later clauses and assumptions, but one
// that was removed brings all removed clauses back, which is slow and has no proof.
func (s *Solver) Freeze(v cnf.Var) { s.c.Set(s.inner(v.Pos()).Var(), core.Frozen) }

// SetPhase makes l the value to try first.
func (s *Solver) SetPhase(l cnf.Lit) {
	s.declare(int(l.Var()) + 1)
	if l, ok := s.c.Lookup(s.caller.name(l)); ok {
		s.adoptVariables()
		s.decider.phases.Prefer(l)
	}
}

// AddFormula adds the variables and the clauses of f, which must not change before the next addition. If it is
// stopped, so is every later Solve.
func (s *Solver) AddFormula(f cnf.Clauses) {
	whole := s.c.Names() == 0
	s.declare(f.Size().Vars)
	s.c.Reserve(f)
	for i, clause := range f.All() {
		if i%4096 == 4095 && s.c.Stopped() {
			s.caller.incomplete = true
			return
		}
		s.AddClause(clause...)
	}
	if whole {
		s.shortcuts.begin(f, &s.opts)
	}
}

// AddClause adds a clause, which may be empty, tautological or repeat literals.
func (s *Solver) AddClause(lits ...cnf.Lit) {
	c, clause := s.c, s.caller.clause[:0]
	s.shortcuts = shortcuts{}
	for _, l := range lits {
		clause = append(clause, s.inner(l))
	}
	s.caller.clause = clause
	switch clause, needed := c.Normalize(clause); {
	case !needed || c.Refuted():
	case len(clause) < len(lits) || len(clause) == 0:
		c.AddNormalized(clause, core.Irredundant)
	case len(clause) == 1:
		c.StoreUnit(clause[0])
	default:
		c.Store(clause, core.Irredundant)
	}
}

// Model returns the model that the last Solve found. It is valid until the next one.
func (s *Solver) Model() cnf.Model {
	v := &s.caller
	if len(v.later) == 0 {
		return v.named[:min(v.same, len(v.named))]
	}
	v.model = append(v.model[:0], v.named[:min(v.same, len(v.named))]...)
	for _, name := range v.later {
		v.model = append(v.model, v.named.True(name.Pos()))
	}
	return v.model
}
