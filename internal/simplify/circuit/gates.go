package circuit

import (
	"math/bits"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// circuit is the gates that a formula's clauses encode.
type circuit struct {
	gates  []gate
	inputs []cnf.Lit
}

type gate struct {
	output cnf.Lit
	first  uint32 // in circuit.inputs
	arity  uint16
	kind   gateKind
}

type gateKind uint8

const (
	andGate gateKind = iota
	iteGate          // its inputs are condition, then, else
	xorGate
)

const (
	maxArity      = 100
	maxTableArity = 4
	maxBranches   = 4 // under one condition, of which all pairs are tried
)

func (k *circuit) add(output cnf.Lit, kind gateKind, inputs ...cnf.Lit) {
	k.gates = append(k.gates, gate{output, uint32(len(k.inputs)), uint16(len(inputs)), kind})
	k.inputs = append(k.inputs, inputs...)
}

func (k *circuit) inputsOf(g gate) []cnf.Lit { return k.inputs[g.first:][:g.arity] }

type extractor struct {
	c       *core.Core
	formula *core.Snapshot
	circuit
	marked []bool
	lits   []cnf.Lit
	pairs  [2][]uint64
}

// extractGates gives each kind of gate its share of the budget, since one kind may be costly in vain.
func extractGates(c *core.Core, budget core.Budget) circuit {
	e := extractor{c: c, formula: c.Snapshot(maxArity + 1), marked: make([]bool, 2*c.Vars())}
	// In a circuit most variables are the output of one gate, which has two or three inputs.
	expected := min(c.ActiveVars()*3/2, e.formula.Len()/2)
	e.gates, e.inputs = make([]gate, 0, expected), make([]cnf.Lit, 0, expected*5/2)
	for v, share := cnf.Var(0), c.Allow(budget.Left()/3); int(v) < c.Vars() && !share.Spent(); v++ {
		e.findAnds(v.Pos())
		e.findAnds(v.Neg())
	}
	for v, share := cnf.Var(0), c.Allow(budget.Left()/2); int(v) < c.Vars() && !share.Spent(); v++ {
		e.findIfThenElses(v.Pos())
	}
	for i, share := uint32(0), c.Allow(budget.Left()/2); int(i) < e.formula.Len() && !share.Spent(); i++ {
		e.findXors(e.formula.Clause(i))
	}
	return e.circuit
}

// findAnds matches (x ∨ ¬a ∨ ¬b ...) with (¬x ∨ a), (¬x ∨ b) ... With one input that is an equivalence, which has four
// readings, of which one is enough.
func (e *extractor) findAnds(output cnf.Lit) {
	if implied := e.markImplied(output, true); implied > 0 {
		for _, i := range e.formula.With(output) {
			clause := e.formula.Clause(i)
			if e.c.Ticks++; len(clause) > implied+1 || len(clause) == 2 && !leads(output, clause) {
				continue
			}
			e.lits = e.lits[:0]
			for _, l := range clause {
				if e.marked[l.Not()] {
					e.lits = append(e.lits, l.Not())
				}
			}
			if len(e.lits) == len(clause)-1 {
				e.add(output, andGate, e.lits...)
			}
		}
	}
	e.markImplied(output, false)
}

func leads(l cnf.Lit, binary []cnf.Lit) bool { return !l.Negative() && l == max(binary[0], binary[1]) }

func (e *extractor) markImplied(l cnf.Lit, on bool) (n int) {
	for _, i := range e.formula.With(l.Not()) {
		clause := e.formula.Clause(i)
		if len(clause) > 2 {
			break
		}
		e.marked[clause[0]^clause[1]^l.Not()] = on
		n++
	}
	e.c.Ticks += int64(n) / 2
	return n
}

// findIfThenElses looks for two conditional equivalences of the output, under a literal and under its negation.
// (x ∨ ¬c ∨ ¬t) with (¬x ∨ ¬c ∨ t) is one. An XOR of two inputs is such a gate too.
func (e *extractor) findIfThenElses(output cnf.Lit) {
	if len(e.formula.With(output)) < 2 || len(e.formula.With(output.Not())) < 2 {
		return
	}
	whenFalse := e.branches(0, output, 1)
	if len(whenFalse) < 4 {
		return
	}
	whenTrue := e.branches(1, output.Not(), 0)
	both := whenTrue[:0]
	for _, pair := range whenTrue {
		if _, found := slices.BinarySearch(whenFalse, pair); found {
			both = append(both, pair)
		}
	}
	for i, first := range both {
		condition, then := cnf.Lit(first>>32), cnf.Lit(first)
		for _, second := range both[i+1 : min(i+1+maxBranches, len(both))] {
			otherwise := cnf.Lit(second)
			xorAgain := then == otherwise.Not() && then < condition
			if cnf.Lit(second>>32) == condition.Not() && !xorAgain {
				e.add(output, iteGate, condition, then, otherwise)
			}
		}
	}
}

// branches returns, sorted, a pair of a condition and a branch for each reading of each ternary clause of l.
func (e *extractor) branches(buffer int, l, flip cnf.Lit) []uint64 {
	pairs := e.pairs[buffer][:0]
	for _, i := range e.formula.With(l) {
		if clause := e.formula.Clause(i); len(clause) == 3 {
			at := slices.Index(clause, l)
			a, b := clause[(at+1)%3], clause[(at+2)%3]
			pairs = append(pairs, uint64(a.Not())<<32|uint64(b^flip), uint64(b.Not())<<32|uint64(a^flip))
		}
	}
	e.c.Ticks += int64(len(e.formula.With(l)) + len(pairs))
	slices.Sort(pairs)
	e.pairs[buffer] = pairs
	return pairs
}

// findXors starts from the one clause of an XOR of three or four inputs in which only the least variable may be
// negated, and looks for all the others. Each of the variables is then an output.
func (e *extractor) findXors(base []cnf.Lit) {
	if len(base) < 4 || len(base) > maxTableArity+1 {
		return
	}
	e.lits = append(e.lits[:0], base...)
	slices.Sort(e.lits)
	needed := 1 << (len(base) - 1)
	rarest := slices.MinFunc(base, func(a, b cnf.Lit) int { return len(e.formula.With(a)) - len(e.formula.With(b)) })
	if slices.ContainsFunc(e.lits[1:], cnf.Lit.Negative) || 2*len(e.formula.With(rarest)) < needed {
		return
	}
	if bits.OnesCount32(e.evenFlips(rarest)|e.evenFlips(rarest.Not())) < needed {
		return
	}
	// The base rules out that all its literals are false, so their sum is odd.
	for i := range e.lits {
		e.lits[0], e.lits[i] = e.lits[i], e.lits[0]
		e.add(e.lits[0].Not(), xorGate, e.lits[1:]...)
	}
}

// evenFlips has a bit for each clause of l that is the base with an even number of literals negated.
func (e *extractor) evenFlips(l cnf.Lit) (found uint32) {
	e.c.Ticks += int64(len(e.formula.With(l)))
clauses:
	for _, i := range e.formula.With(l) {
		clause, flips := e.formula.Clause(i), uint32(0)
		if len(clause) != len(e.lits) {
			continue
		}
		for _, l := range clause {
			at := slices.IndexFunc(e.lits, func(m cnf.Lit) bool { return m.Var() == l.Var() })
			if at < 0 {
				continue clauses
			}
			flips |= uint32(l^e.lits[at]) << at
		}
		if bits.OnesCount32(flips)%2 == 0 {
			found |= 1 << flips
		}
	}
	return found
}
