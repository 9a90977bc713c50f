package circuit

import (
	"math/bits"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// tableFinder recognises the gates that have no fixed shape: long XORs, majorities, and the functions that encoders
// make from cuts.
//
// The clauses of a variable's readers get in the way. But a gate that is found takes its clauses away from its
// inputs, which then get another try, so the search works its way down from the outputs.
type tableFinder struct {
	*extractor
	sieve     sieve
	unclaimed []uint32 // by literal: its short clauses that are in no gate
	queue     []cnf.Var
	queued    []bool
	doubtful  []bool // by gate, in a retry: its clauses may be taken
}

func (e *extractor) findTables(budget core.Budget) {
	vars := e.c.Vars()
	t := tableFinder{extractor: e, sieve: newSieve(e.c), unclaimed: e.implied, queued: make([]bool, vars)}
	for i := range uint32(e.formula.Len()) {
		if t.available(i) {
			for _, l := range e.formula.Clause(i) {
				t.unclaimed[l]++
			}
		}
	}
	for v := cnf.Var(vars); v > 0; v-- {
		t.enqueue(v - 1)
	}
	if t.drain(budget); 2*len(t.gates) >= e.c.ActiveVars() {
		t.retry(gate.isAnd, budget)
		t.retry(func(gate) bool { return true }, budget)
	}
}

// retry lets the variables that have no gate use the clauses of some gates so far, since the clauses of two
// neighbours can look like a gate by accident. A gate that shares all its clauses does not count, nor give any.
func (t *tableFinder) retry(doubted func(gate) bool, budget core.Budget) {
	t.doubtful, t.queue = make([]bool, len(t.gates)), nil
	holders := make([]uint8, len(t.owners))
	for _, id := range t.clauses {
		holders[id] = min(holders[id]+1, 2)
	}
	defined := t.queued // and so never queued
	clear(defined)
	for i, g := range t.gates {
		if slices.ContainsFunc(t.clausesOf(i), func(id uint32) bool { return holders[id] == 1 }) {
			t.doubtful[i], defined[g.output.Var()] = doubted(g), true
		}
	}
	for v := range cnf.Var(len(defined)) {
		t.enqueue(v)
	}
	t.c.Ticks += int64(len(t.gates))
	t.drain(budget)
}

func (t *tableFinder) drain(budget core.Budget) {
	for len(t.queue) > 0 && !budget.Spent() {
		v := t.queue[0]
		t.queue, t.queued[v] = t.queue[1:], false
		if (t.doubtful != nil || t.promising(v)) && t.gather(v) && t.sieve.defines() {
			t.adopt(v)
		}
	}
}

func (t *tableFinder) available(clause uint32) bool {
	if owner := int(t.owners[clause]); owner != 0 && (owner > len(t.doubtful) || !t.doubtful[owner-1]) {
		return false
	}
	return len(t.formula.Clause(clause)) <= maxTableArity+1
}

func (t *tableFinder) promising(v cnf.Var) bool {
	plain, negated := t.unclaimed[v.Pos()], t.unclaimed[v.Neg()]
	if t.doubtful != nil {
		return plain+negated > 0 && max(plain, negated) <= maxSide
	}
	return min(plain, negated) > 0 && plain+negated > 2 && max(plain, negated) <= maxSide
}

func (t *tableFinder) enqueue(v cnf.Var) {
	if !t.queued[v] && t.promising(v) {
		t.queue, t.queued[v] = append(t.queue, v), true
	}
}

// gather gives the clauses of v to the sieve, and reports whether they fit.
func (t *tableFinder) gather(v cnf.Var) bool {
	t.sieve.reset()
	for _, l := range [...]cnf.Lit{v.Pos(), v.Neg()} {
		t.c.Ticks += 1 + int64(len(t.formula.With(l))/4)
		for _, id := range t.formula.With(l) {
			if t.available(id) && !t.sieve.add(l, t.formula.Clause(id), id) {
				return false
			}
		}
	}
	return true
}

func (t *tableFinder) adopt(v cnf.Var) {
	s := &t.sieve
	t.ids = t.ids[:0]
	for _, side := range s.sides {
		for _, clause := range side {
			t.claim(clause.id)
			t.ids = append(t.ids, clause.id)
		}
	}
	g := t.newGate(v.Pos(), s.inputs, s.rows)
	t.add(g, t.ids...)
	for m := s.reversible(); m != 0; m &= m - 1 {
		t.add(t.reversed(g, bits.TrailingZeros8(m)), t.ids...)
	}
}

func (t *tableFinder) claim(id uint32) {
	clause, owner := t.formula.Clause(id), t.owners[id]
	switch {
	case owner == 0:
		for _, l := range clause {
			t.unclaimed[l]--
			t.enqueue(l.Var())
		}
	case len(clause) > 2: // that gate was an accident, and its output may have a better one
		t.queue = append(t.queue, t.gates[owner-1].output.Var())
	}
}
