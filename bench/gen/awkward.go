package gen

import "github.com/autark-sat/autark/internal/cnf"

// The formulas here are easy to refute, but their proofs are awkward for a checker.

// Copies is the four clauses over two variables, one of them n times.
func Copies(n int) *cnf.Formula {
	f := cnf.FromClauses([]int{1, -2}, []int{-1, 2}, []int{-1, -2})
	for range n {
		f.Add(cnf.Lits(1, 2)...)
	}
	return f
}

// LongFirstStep has a proof that starts by taking a false literal out of a clause of n large variables.
func LongFirstStep(n int) *cnf.Formula {
	b, pigeons := newBuilder(), Pigeonhole(5)
	b.inputs(pigeons.Vars)
	lost := b.fresh()
	b.Add(lost.Not())
	b.choice(5 * n)
	b.Add(append(b.inputs(n), lost)...)
	for _, clause := range pigeons.All() {
		b.Add(clause...)
	}
	return b.Formula
}
