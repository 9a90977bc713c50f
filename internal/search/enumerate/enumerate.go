// Package enumerate lists the models of a formula, projected on some of its variables.
package enumerate

import (
	"slices"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
)

// Solver is an incremental solver that never drops a model.
type Solver interface {
	AddFormula(f cnf.Clauses)
	AddClause(lits ...cnf.Lit)
	Freeze(v cnf.Var)
	Solve(assumptions ...cnf.Lit) cnf.Result
	Model() cnf.Model
}

// Query says which models to list.
type Query struct {
	Formula     *cnf.Formula
	Assumptions []cnf.Lit
	// Projection lists distinct variables. They need not occur in the formula, nor lie below its Vars.
	Projection []cnf.Var
	// Stop may be nil.
	Stop *atomic.Bool
}

// Models calls visit with one model for each assignment to the projection that some model has, until visit returns
// false. The model is valid during the call. The solver must be new.
//
// The result is Unsat if no model is left, Sat if visit wanted no more, and Unknown at a limit or the stop flag.
func Models(s Solver, q Query, visit func(cnf.Model) bool) cnf.Result {
	vars := q.vars()
	bound, free := q.split(vars)
	s.AddFormula(q.Formula)
	for _, v := range bound {
		s.Freeze(v)
	}
	model, blocking := make(cnf.Model, vars), make([]cnf.Lit, len(bound))
	for {
		if result := s.Solve(q.Assumptions...); result != cnf.Sat {
			return result
		}
		copy(model, s.Model())
		if result := q.expand(model, free, visit); result != cnf.Unsat {
			return result
		}
		for i, v := range bound {
			blocking[i] = v.Lit(!model[v])
		}
		s.AddClause(blocking...)
	}
}

// vars exceeds every variable of the query.
func (q Query) vars() int {
	vars := q.Formula.Vars
	for _, l := range q.Assumptions {
		vars = max(vars, int(l.Var())+1)
	}
	if len(q.Projection) > 0 {
		vars = max(vars, int(slices.Max(q.Projection))+1)
	}
	return vars
}

// split divides the projection into the variables that a clause or an assumption mentions, and the others.
func (q Query) split(vars int) (bound, free []cnf.Var) {
	occurs := make([]bool, vars)
	mark := func(lits []cnf.Lit) {
		for _, l := range lits {
			occurs[l.Var()] = true
		}
	}
	mark(q.Assumptions)
	for _, clause := range q.Formula.All() {
		mark(clause)
	}
	for _, v := range q.Projection {
		if occurs[v] {
			bound = append(bound, v)
		} else {
			free = append(free, v)
		}
	}
	return bound, free
}

// expand visits a model with every assignment to the free variables, which costs no search and no blocking clause.
// Its result is that of Models.
func (q Query) expand(model cnf.Model, free []cnf.Var, visit func(cnf.Model) bool) cnf.Result {
	for _, v := range free {
		model[v] = false
	}
	for more := true; more; more = increment(model, free) {
		if q.Stop != nil && q.Stop.Load() {
			return cnf.Unknown
		}
		if !visit(model) {
			return cnf.Sat
		}
	}
	return cnf.Unsat
}

// increment counts in binary, with the values of variables as digits. It returns false when it wraps around.
func increment(model cnf.Model, digits []cnf.Var) bool {
	for _, v := range digits {
		if model[v] = !model[v]; model[v] {
			return true
		}
	}
	return false
}
