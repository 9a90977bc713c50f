package narrow_test

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// matrix declares rows times columns variables.
func matrix(f *cnf.Formula, rows, columns int) [][]cnf.Lit {
	m := make([][]cnf.Lit, rows)
	for i := range m {
		for range columns {
			m[i] = append(m[i], f.NewVar().Pos())
		}
	}
	return m
}

// subsets visits the subsets of 0..n-1 with k members.
func subsets(n, k int, visit func([]int), chosen ...int) {
	if k == 0 {
		visit(chosen)
		return
	}
	for last := k - 1; last < n; last++ {
		subsets(last, k-1, visit, append(chosen, last)...)
	}
}

// assignment gives each of several items one of the places, and no place more items than its capacity.
func assignment(f *cnf.Formula, items, places, capacity int) [][]cnf.Lit {
	at := matrix(f, items, places)
	for _, row := range at {
		f.Add(row...)
	}
	subsets(items, capacity+1, func(crowd []int) {
		for place := range places {
			var clause []cnf.Lit
			for _, item := range crowd {
				clause = append(clause, at[item][place].Not())
			}
			f.Add(clause...)
		}
	})
	return at
}

func pigeonhole(pigeons, holes, capacity int) *cnf.Formula {
	f := &cnf.Formula{}
	assignment(f, pigeons, holes, capacity)
	return f
}

func colouring(vertices, colours int, adjacent func(u, v int) bool) *cnf.Formula {
	f := &cnf.Formula{}
	has := assignment(f, vertices, colours, vertices)
	subsets(vertices, 2, func(pair []int) {
		if adjacent(pair[0], pair[1]) {
			for c := range colours {
				f.Add(has[pair[0]][c].Not(), has[pair[1]][c].Not())
			}
		}
	})
	return f
}

func queens(n, colours int) *cnf.Formula {
	return colouring(n*n, colours, func(u, v int) bool {
		across, down := u%n-v%n, u/n-v/n
		return across == 0 || down == 0 || across == down || across == -down
	})
}

// cliqueColouring asks for a graph that has a clique and a colouring.
func cliqueColouring(vertices, clique, colours int) *cnf.Formula {
	f := &cnf.Formula{}
	member, has := assignment(f, clique, vertices, 1), assignment(f, vertices, colours, vertices)
	subsets(vertices, 2, func(pair []int) {
		u, v, edge := pair[0], pair[1], f.NewVar().Pos()
		subsets(clique, 2, func(seats []int) {
			f.Add(edge, member[seats[0]][u].Not(), member[seats[1]][v].Not())
			f.Add(edge, member[seats[0]][v].Not(), member[seats[1]][u].Not())
		})
		for c := range colours {
			f.Add(edge.Not(), has[u][c].Not(), has[v][c].Not())
		}
	})
	return f
}

// ramsey asks for a graph without a clique or an independent set of the given sizes.
func ramsey(vertices, clique, independent int) *cnf.Formula {
	f := &cnf.Formula{}
	edge := matrix(f, vertices, vertices)
	for sign, size := range []int{independent, clique} {
		subsets(vertices, size, func(set []int) {
			var clause []cnf.Lit
			subsets(size, 2, func(pair []int) {
				clause = append(clause, edge[set[pair[0]]][set[pair[1]]]^cnf.Lit(sign))
			})
			f.Add(clause...)
		})
	}
	return f
}

// tseitin puts a parity constraint on each vertex of a connected random graph. It is satisfiable unless odd is set.
func tseitin(r *rand.Rand, vertices int, odd bool) *cnf.Formula {
	f := &cnf.Formula{}
	incident := make([][]cnf.Lit, vertices)
	for range 2 {
		tour := r.Perm(vertices)
		for i, u := range tour {
			v, edge := tour[(i+1)%vertices], f.NewVar().Pos()
			incident[u], incident[v] = append(incident[u], edge), append(incident[v], edge)
		}
	}
	for v, edges := range incident {
		for signs := range uint(1) << len(edges) {
			if (bits.OnesCount(signs)%2 == 0) == (odd && v == 0) {
				clause := slices.Clone(edges)
				for i := range clause {
					clause[i] ^= cnf.Lit(signs >> i & 1)
				}
				f.Add(clause...)
			}
		}
	}
	return f
}

func randomClause(r *rand.Rand, vars, size int) []cnf.Lit {
	clause := make([]cnf.Lit, size)
	for i := range clause {
		clause[i] = cnf.Lit(r.IntN(2 * vars))
	}
	return clause
}

// randomMap permutes and negates some of the variables.
func randomMap(r *rand.Rand, vars, moved int, negate bool) func([]cnf.Lit) []cnf.Lit {
	image := matrix(&cnf.Formula{}, 1, vars)[0]
	support := r.Perm(vars)[:moved]
	for i, j := range r.Perm(moved) {
		image[support[i]] = cnf.Var(support[j]).Lit(!negate || r.IntN(2) == 0)
	}
	return func(clause []cnf.Lit) []cnf.Lit {
		mapped := make([]cnf.Lit, len(clause))
		for i, l := range clause {
			mapped[i] = image[l.Var()].SignedAs(l)
		}
		return mapped
	}
}

// invariant closes a few random clauses under a random group, and gives up, almost symmetric, at 200 clauses.
func invariant(r *rand.Rand) *cnf.Formula {
	f := &cnf.Formula{Vars: 3 + r.IntN(9)}
	var generators []func([]cnf.Lit) []cnf.Lit
	for range 1 + r.IntN(2) {
		generators = append(generators, randomMap(r, f.Vars, 2+r.IntN(f.Vars-1), r.IntN(2) == 0))
	}
	var clauses [][]cnf.Lit
	for range 2 + r.IntN(8) {
		clauses = append(clauses, randomClause(r, f.Vars, 2+r.IntN(4)))
	}
	seen := map[uint64]bool{}
	for i := 0; i < len(clauses) && f.Len() < 200; i++ {
		var set uint64
		for _, l := range clauses[i] {
			set |= 1 << l
		}
		if !seen[set] {
			seen[set] = true
			f.Add(clauses[i]...)
			for _, generator := range generators {
				clauses = append(clauses, generator(clauses[i]))
			}
		}
	}
	return f
}

// tiny returns a symmetric formula that is small enough for a truth table.
func tiny(r *rand.Rand) *cnf.Formula {
	switch r.IntN(8) {
	case 0:
		return pigeonhole(2+r.IntN(3), 2+r.IntN(2), 1)
	case 1:
		return pigeonhole(3+r.IntN(4), 2, 2+r.IntN(2))
	case 2:
		return colouring(3+r.IntN(2), 2+r.IntN(2), func(int, int) bool { return r.IntN(4) > 0 })
	case 3:
		return tseitin(r, 3+r.IntN(4), r.IntN(2) == 0)
	default:
		return invariant(r)
	}
}

// disturbed drops, repeats or adds a clause or two.
func disturbed(r *rand.Rand, f *cnf.Formula) *cnf.Formula {
	g := &cnf.Formula{Vars: f.Vars}
	dropped, repeated := r.IntN(2*f.Len()), r.IntN(f.Len())
	for i, clause := range f.All() {
		if i != dropped {
			g.Add(clause...)
		}
	}
	g.Add(f.Clause(repeated)...)
	for range r.IntN(3) {
		g.Add(randomClause(r, f.Vars, 1+r.IntN(3))...)
	}
	return g
}
