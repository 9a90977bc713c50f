package parity

import (
	"math/bits"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// recovery finds the equations among the clauses.
type recovery struct {
	c      *core.Core
	budget core.Budget // for the search for shorter clauses
	*equations

	vars      []cnf.Var // of the group of clauses at hand, ascending
	patterns  []uint    // by clause of the group: bit i is the value of vars[i] that falsifies it
	forbidden []bool    // by pattern
	clause    []cnf.Lit
}

// recoverEquations needs clauses that are free of fixed variables. It returns nil if there is no equation.
func recoverEquations(c *core.Core, f *filter, budget core.Budget) *equations {
	r := recovery{c: c, budget: budget, equations: &equations{}}
	for rest := f.candidates(c); len(rest) > 0 && !c.Stopped(); {
		n := 1
		for n < len(rest) && rest[n].key == rest[0].key {
			n++
		}
		if group := rest[:n]; n >= quorum(c.Clause(group[0].ref).Size()) && r.tabulate(group) {
			if !r.matchXOR(group, 0) && !r.matchXOR(group, 1) {
				r.matchProducts(group)
			}
		}
		rest = rest[n:]
	}
	if len(r.given) == 0 {
		return nil
	}
	r.addEquivalences(c)
	return r.equations
}

// tabulate fills in the truth table of a group, and reports whether its clauses do have the same variables.
func (r *recovery) tabulate(group []candidate) bool {
	r.vars, r.patterns = r.vars[:0], r.patterns[:0]
	for _, l := range r.c.Lits(group[0].ref) {
		r.vars = append(r.vars, l.Var())
	}
	slices.Sort(r.vars)
	r.forbidden = core.Zeroed(r.forbidden, 1<<len(r.vars))
	r.c.Ticks += int64(len(group))
	for _, member := range group {
		lits, pattern := r.c.Lits(member.ref), uint(0)
		for _, l := range lits {
			i := slices.Index(r.vars, l.Var())
			if i < 0 || len(lits) != len(r.vars) {
				return false
			}
			pattern |= uint(l&1) << i
		}
		r.patterns, r.forbidden[pattern] = append(r.patterns, pattern), true
	}
	return true
}

// matchXOR adds an equation if the formula forbids all the patterns of one parity.
func (r *recovery) matchXOR(group []candidate, parity int) bool {
	ofParity := func(pattern uint) bool { return bits.OnesCount(pattern)%2 == parity }
	whole := 0
	for pattern, forbidden := range r.forbidden {
		if forbidden && ofParity(uint(pattern)) {
			whole++
		}
	}
	if whole < quorum(len(r.vars)) {
		return false
	}
	for pattern, forbidden := range r.forbidden {
		if !forbidden && ofParity(uint(pattern)) && !r.subsumed(uint(pattern)) {
			return false
		}
	}
	terms := make([]term, 0, maxSize)
	for _, v := range r.vars {
		terms = append(terms, plain(v))
	}
	r.add(r.c, terms, parity == 0)
	for i, member := range group {
		if ofParity(r.patterns[i]) {
			r.covered = append(r.covered, member.ref)
		}
	}
	return true
}

// subsumed reports whether a shorter clause forbids a pattern. It has two watches, so one list need not be read.
func (r *recovery) subsumed(pattern uint) bool {
	c := r.c
	r.clause = r.clause[:0]
	for i, v := range r.vars {
		r.clause = append(r.clause, v.Lit(pattern>>i&1 == 0))
	}
	outside := func(l cnf.Lit) bool { return !slices.Contains(r.clause, l) }
	longest := slices.MaxFunc(r.clause, func(a, b cnf.Lit) int { return len(c.Watches(a)) - len(c.Watches(b)) })
	for _, l := range r.clause {
		if l == longest || r.budget.Spent() {
			continue
		}
		c.Ticks += 1 + int64(len(c.Watches(l)))/4
		for _, w := range c.Watches(l) {
			if w.Ref == core.Binary && !outside(w.Blocker) ||
				w.Ref != core.Binary && !slices.ContainsFunc(c.Lits(w.Ref), outside) {
				return true
			}
		}
	}
	return false
}
