package gen

import (
	"math/bits"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// Tseitin has a variable for each edge of a random connected graph, and fixes the parity of the edges at each of two or
// more vertices. The graph is a union of tours, so the degree is twice their number.
func Tseitin(vertices, tours int, satisfiable bool, seed uint64) *cnf.Formula {
	r, b := Seeded(seed), newBuilder()
	incident := make([][]cnf.Lit, vertices)
	for range tours {
		tour := r.Perm(vertices)
		for i, u := range tour {
			v, edge := tour[(i+1)%vertices], b.fresh()
			incident[u], incident[v] = append(incident[u], edge), append(incident[v], edge)
		}
	}
	left := !satisfiable
	for _, edges := range incident[1:] {
		odd := coin(r)
		b.parity(odd, edges...)
		left = left != odd
	}
	b.parity(left, incident[0]...)
	return b.Formula
}

// Hash adds random XORs over about half the variables of f, as model counters do. Each is a chain of gates.
func Hash(f *cnf.Formula, xors int, seed uint64) *cnf.Formula {
	r, b, vars := Seeded(seed), builder{f}, f.Vars
	for range xors {
		first := r.IntN(vars)
		total := cnf.Var(first).Pos()
		for v := range vars {
			if v != first && coin(r) {
				total = b.xor(total, cnf.Var(v).Pos())
			}
		}
		b.Add(negateIf(total, coin(r)))
	}
	return f
}

// Cloaked has random XORs of three out of three or more terms. Some terms are conjunctions of two literals, and have
// no variable of their own (Haanpää, Järvisalo, Kaski and Niemelä, JSAT 2006).
func Cloaked(terms, xors int, seed uint64) *cnf.Formula {
	r, b := Seeded(seed), newBuilder()
	factors := make([][]cnf.Lit, terms)
	for i := range factors {
		for range pick(r, []int{1, 1, 2}) {
			factors[i] = append(factors[i], negateIf(b.fresh(), coin(r)))
		}
	}
	for range xors {
		shuffle(r, factors)
		odd := coin(r)
		lits := slices.Concat(factors[:3]...)
		for row := range uint(1) << len(lits) {
			sum, rest := false, row
			for _, term := range factors[:3] {
				sum, rest = sum != (bits.TrailingZeros(^rest) >= len(term)), rest>>len(term)
			}
			if sum != odd {
				b.forbid(row, lits)
			}
		}
	}
	return b.Formula
}

// forbid rules out that literal i has the value of bit i for all i.
func (b builder) forbid(row uint, lits []cnf.Lit) {
	clause := make([]cnf.Lit, len(lits))
	for i, l := range lits {
		clause[i] = negateIf(l, row>>i&1 == 1)
	}
	b.Add(clause...)
}
