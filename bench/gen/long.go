package gen

import "github.com/autark-sat/autark/internal/cnf"

// The formulas here have one long clause, one busy literal or one long chain. Each is easy, unless some step takes
// time quadratic in that length.

// fresh adds n variables to f, and returns them as positive literals.
func fresh(f *cnf.Formula, n int) []cnf.Lit {
	lits := make([]cnf.Lit, n)
	for i := range lits {
		lits[i] = f.NewVar().Pos()
	}
	return lits
}

// beside adds the clauses of part to f, on new variables.
func beside(f, part *cnf.Formula) *cnf.Formula {
	names := fresh(f, part.Vars)
	for _, clause := range part.All() {
		renamed := make([]cnf.Lit, len(clause))
		for i, l := range clause {
			renamed[i] = names[l.Var()].SignedAs(l)
		}
		f.Add(renamed...)
	}
	return f
}

// WithSearch adds to f a part that is refuted in some thousand conflicts, so that simplification gets its turn.
func WithSearch(f *cnf.Formula) *cnf.Formula { return beside(f, Random(220, 1100, 3, 1)) }

// OneOfLadder says that exactly one of the first n variables is true, in the sequential encoding.
func OneOfLadder(n int) *cnf.Formula {
	f := &cnf.Formula{}
	choices, taken := fresh(f, n), fresh(f, n)
	f.Add(choices...)
	for i := range n - 1 {
		f.Add(choices[i].Not(), taken[i])
		f.Add(taken[i].Not(), choices[i+1].Not())
		f.Add(taken[i].Not(), taken[i+1])
	}
	return f
}

// FewOfTotalizer says that at most k of the first n variables are true, and at least one of every kth; n exceeds k.
func FewOfTotalizer(n, k int) *cnf.Formula {
	f := &cnf.Formula{}
	inputs := fresh(f, n)
	counters := make([][]cnf.Lit, n) // in each, literal i says that more than i are true
	for i := range counters {
		counters[i] = inputs[i : i+1]
	}
	for ; len(counters) > 1; counters = counters[2:] {
		a, b := counters[0], counters[1]
		sum := fresh(f, min(len(a)+len(b), k+1))
		for i, l := range a {
			f.Add(l.Not(), sum[i])
			for j, m := range b[:min(len(b), len(sum)-i-1)] {
				f.Add(l.Not(), m.Not(), sum[i+j+1])
			}
		}
		for j, m := range b {
			f.Add(m.Not(), sum[j])
		}
		counters = append(counters, sum)
	}
	f.Add(counters[0][k].Not())
	for first := range k {
		var clause []cnf.Lit
		for i := first; i < n; i += k {
			clause = append(clause, inputs[i])
		}
		f.Add(clause...)
	}
	return f
}

// DeadEnds asks for one of n choices, each of which contradicts itself.
func DeadEnds(n int) *cnf.Formula {
	f := &cnf.Formula{}
	choices, consequences := fresh(f, n), fresh(f, n)
	f.Add(choices...)
	for i, l := range consequences {
		f.Add(choices[i].Not(), l)
		f.Add(choices[i].Not(), l.Not())
	}
	return f
}

// FalseUnits is a clause of n literals, and a unit clause against each.
func FalseUnits(n int) *cnf.Formula {
	f := &cnf.Formula{}
	lits := fresh(f, n)
	f.Add(lits...)
	for _, l := range lits {
		f.Add(l.Not())
	}
	return f
}

// Copies is the four clauses over two variables, one of them n times.
func Copies(n int) *cnf.Formula {
	f := cnf.FromClauses([]int{1, -2}, []int{-1, 2}, []int{-1, -2})
	for range n {
		f.Add(cnf.Lits(1, 2)...)
	}
	return f
}

// BrokenChain is n variables of which each implies the next, the first true and the last false. It is its own MUS.
func BrokenChain(n int) *cnf.Formula {
	f := &cnf.Formula{}
	links := fresh(f, n)
	f.Add(links[0])
	for i := range n - 1 {
		f.Add(links[i].Not(), links[i+1])
	}
	f.Add(links[n-1].Not())
	return f
}

// LongFirstStep is unsatisfiable. A proof starts by taking a false literal out of a clause of n large variables.
func LongFirstStep(n int) *cnf.Formula {
	f := &cnf.Formula{}
	small, large := fresh(f, 5*n), fresh(f, n)
	f.Add(small[0].Not())
	f.Add(append(small[:1:1], large...)...)
	f.Add(small[1:]...)
	return beside(f, Pigeonhole(5))
}
