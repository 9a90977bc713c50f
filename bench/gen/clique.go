package gen

import "github.com/autark-sat/autark/internal/cnf"

// HiddenClique is Colouring with more edges, which join one vertex more than there are colours. There must be so many.
func HiddenClique(vertices, edges, colours int, seed uint64) *cnf.Formula {
	f, clique := Colouring(vertices, edges, colours, seed), Seeded(seed + 1).Perm(vertices)[:colours+1]
	for i, u := range clique {
		for _, v := range clique[:i] {
			for c := range colours {
				f.Add(cnf.Var(u*colours+c).Neg(), cnf.Var(v*colours+c).Neg())
			}
		}
	}
	return f
}

var hiddenCliques = Family{"clique", "vertices of mean degree 60, for 40 colours", 41, 2e4, cnf.Unsat,
	func(n int, seed uint64) *cnf.Formula { return HiddenClique(n, 30*n, 40, seed) }}
