package circuit

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// branch is a reading of a ternary clause: under a condition, a variable follows a literal.
type branch struct {
	key     uint64    // the condition, and the literal
	clauses [2]uint32 // for the variable's two signs
}

func (b branch) condition() cnf.Lit { return cnf.Lit(b.key >> 32) }
func (b branch) value() cnf.Lit     { return cnf.Lit(b.key) }

// maxBranches is how many branches under one condition are tried in pairs.
const maxBranches = 4

// sharedRows come first in the rows of a circuit: four over a condition and two values, and four over a condition and
// the value under it, if the other is its negation.
var sharedRows = []row{
	{outputBit, 0b011}, {0b010, outputBit | 0b001}, {outputBit | 0b001, 0b100}, {0b101, outputBit},
	{outputBit, 0b11}, {0b10, outputBit | 0b01}, {outputBit | 0b11, 0}, {0b01, outputBit | 0b10},
}

// findIfThenElses looks for two conditional equivalences of the output, under a literal and under its negation.
// (x ∨ ¬c ∨ ¬t) with (¬x ∨ ¬c ∨ t) is one. An XOR of two inputs is such a gate too.
func (e *extractor) findIfThenElses(output cnf.Lit) {
	if len(e.formula.With(output)) < 2 || len(e.formula.With(output.Not())) < 2 {
		return
	}
	halves := e.halfBranches(output)
	if len(halves) < 4 {
		return
	}
	others := e.halfBranches(output.Not())
	both := others[:0]
	for _, b := range others {
		for len(halves) > 1 && halves[0].key < b.key {
			halves = halves[1:]
		}
		if halves[0].key == b.key {
			both = append(both, branch{b.key, [2]uint32{halves[0].clauses[0], b.clauses[0]}})
		}
	}
	for i, then := range both {
		for _, otherwise := range both[i+1 : min(i+1+maxBranches, len(both))] {
			if otherwise.condition() == then.condition().Not() {
				e.addIfThenElse(output, then, otherwise)
			}
		}
	}
}

// addIfThenElse takes an XOR only with its lesser input as the condition.
func (e *extractor) addIfThenElse(output cnf.Lit, then, otherwise branch) {
	inputs, firstRow := []cnf.Lit{then.condition(), then.value(), otherwise.value()}, uint32(0)
	if inputs[1] == inputs[2].Not() {
		inputs, firstRow = inputs[:2], 4
	}
	if len(inputs) == 2 && inputs[0] < inputs[1] || len(inputs) == 3 && inputs[1] != inputs[2] {
		g := e.newGate(output, inputs, nil)
		g.firstRow, g.rowCount = firstRow, 4
		e.add(g, then.clauses[0], then.clauses[1], otherwise.clauses[0], otherwise.clauses[1])
	}
}

// halfBranches returns, sorted, both readings of each ternary clause of l. Only their first clause is set.
func (e *extractor) halfBranches(l cnf.Lit) []branch {
	halves, flip := e.branches[l&1][:0], l.Not()&1
	for _, id := range e.formula.With(l) {
		if clause := e.formula.Clause(id); len(clause) == 3 {
			at := slices.Index(clause, l)
			a, b := clause[(at+1)%3], clause[(at+2)%3]
			halves = append(halves,
				branch{uint64(a.Not())<<32 | uint64(b^flip), [2]uint32{id}},
				branch{uint64(b.Not())<<32 | uint64(a^flip), [2]uint32{id}})
		}
	}
	e.c.Ticks += int64(len(e.formula.With(l)) + len(halves))
	if e.branches[l&1] = halves; len(halves) < 4 {
		return nil
	}
	sortBranches(halves)
	distinct := halves[:1]
	for _, b := range halves[1:] {
		if b.key != distinct[len(distinct)-1].key {
			distinct = append(distinct, b)
		} else {
			e.owners[b.clauses[0]] = duplicate
		}
	}
	return distinct
}

// sortBranches is stable. Nearly all lists are so short that insertion beats calling a comparison.
func sortBranches(branches []branch) {
	if len(branches) > 32 {
		slices.SortFunc(branches, func(a, b branch) int {
			return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.clauses[0], b.clauses[0]))
		})
		return
	}
	for i, b := range branches {
		for ; i > 0 && branches[i-1].key > b.key; i-- {
			branches[i] = branches[i-1]
		}
		branches[i] = b
	}
}
