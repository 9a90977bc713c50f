package checker

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// justifier traces conflicts back to the clauses that they rest on, puts those into the core, and lists them as LRAT
// hints. It works on one lemma at a time, between begin and end.
type justifier struct {
	p      *propagator
	root   int       // the length of the root trail
	seen   []bool    // by true literal: assumed by the lemma, or used and to be explained
	sticky []cnf.Lit // the seen literals that resolve does not clear
	needed []bool    // by literal of the root trail: all reasons behind it are in the core
	stack  []cnf.Lit

	tracing   bool
	firstUnit clauseID   // units that only propagation derives get this ID plus their variable
	units     []clauseID // the root literals used
	chain     []clauseID // the clauses resolved, last hint first
	cases     []clauseID // for each RAT candidate its negated ID, then its hints
}

func newJustifier(p *propagator, tracing bool, firstUnit clauseID) justifier {
	n := len(p.values)
	return justifier{p: p, seen: make([]bool, n), needed: make([]bool, n), tracing: tracing, firstUnit: firstUnit}
}

// begin must be called while only the root trail is assigned.
func (j *justifier) begin(lemma []cnf.Lit) {
	j.root = len(j.p.trail)
	for _, l := range lemma {
		j.seen[l.Not()] = true
		j.sticky = append(j.sticky, l.Not())
	}
}

// end returns the hints in LRAT's order. They are valid until the next lemma begins.
func (j *justifier) end() []clauseID {
	slices.Reverse(j.chain)
	hints := append(append(j.units, j.chain...), j.cases...)
	setAll(j.seen, j.sticky, false)
	j.sticky, j.units, j.chain, j.cases = j.sticky[:0], hints[:0], j.chain[:0], j.cases[:0]
	return hints
}

// explain justifies a conflict down to the given length of the trail.
func (j *justifier) explain(conflict ref, length int) {
	j.use(conflict, cnf.NoLit)
	j.resolve(length)
}

// resolve replaces the required literals above the given length of the trail by their reasons.
func (j *justifier) resolve(length int) {
	for _, l := range slices.Backward(j.p.trail[length:]) {
		if !j.seen[l] {
			continue
		}
		j.seen[l] = false
		if reason := j.p.vars[l.Var()].reason; reason != noClause {
			j.use(reason, l)
		}
	}
}

// cite makes the justification depend on a clause.
func (j *justifier) cite(r ref) {
	j.markCore(r)
	if j.tracing {
		j.chain = append(j.chain, j.p.clauses.id(r))
	}
}

// use takes a clause whose literals are all false but the implied one.
func (j *justifier) use(r ref, implied cnf.Lit) {
	j.cite(r)
	seen := j.seen
	for _, l := range j.p.clauses.lits(r) {
		if !seen[l.Not()] && l != implied {
			j.require(l.Not())
		}
	}
}

// require notes that the justification depends on a true literal that is not yet seen.
func (j *justifier) require(l cnf.Lit) {
	j.seen[l] = true
	if int(j.p.vars[l.Var()].position) < j.root {
		j.requireRoot(l)
	}
}

func (j *justifier) requireRoot(l cnf.Lit) {
	j.sticky = append(j.sticky, l)
	if j.tracing {
		j.units = append(j.units, j.unitID(l))
	}
	if !j.needed[l] {
		j.need(l)
	}
}

// need puts all reasons behind a root literal into the core. That happens once in a window.
func (j *justifier) need(first cnf.Lit) {
	j.needed[first] = true
	for j.stack = append(j.stack[:0], first); len(j.stack) > 0; {
		implied := j.stack[len(j.stack)-1]
		j.stack = j.stack[:len(j.stack)-1]
		reason := j.p.vars[implied.Var()].reason
		j.markCore(reason)
		for _, l := range j.p.clauses.lits(reason) {
			if l != implied && !j.needed[l.Not()] {
				j.needed[l.Not()] = true
				j.stack = append(j.stack, l.Not())
			}
		}
	}
}

func (j *justifier) markCore(r ref) {
	if !j.p.clauses.hasAll(r, coreFlag|preferredFlag) {
		j.p.clauses.set(r, coreFlag)
		j.p.prefer(r)
	}
}

// unitID names the unit clause that stands for a root literal in LRAT.
func (j *justifier) unitID(l cnf.Lit) clauseID {
	if reason := j.p.vars[l.Var()].reason; len(j.p.clauses.lits(reason)) == 1 {
		return j.p.clauses.id(reason)
	}
	return j.firstUnit + clauseID(l.Var())
}

// closeCase moves the hints gathered since the last case under the name of a RAT candidate.
func (j *justifier) closeCase(candidate ref) {
	if j.tracing {
		slices.Reverse(j.chain)
		j.cases = append(append(j.cases, -j.p.clauses.id(candidate)), j.chain...)
		j.chain = j.chain[:0]
	}
}
