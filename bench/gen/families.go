package gen

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// Pigeonhole puts holes+1 pigeons into the holes, no two in one. It is unsatisfiable.
func Pigeonhole(holes int) *cnf.Formula { return Pigeons(holes+1, holes) }

// Pigeons puts each pigeon into a hole of its own: satisfiable if there are no more pigeons than holes.
// Variable p*holes+h says that pigeon p sits in hole h.
func Pigeons(pigeons, holes int) *cnf.Formula {
	b := newBuilder()
	columns := make([][]cnf.Lit, holes)
	for range pigeons {
		row := b.inputs(holes)
		b.Add(row...)
		for h, l := range row {
			columns[h] = append(columns[h], l)
		}
	}
	for _, column := range columns {
		b.atMostOne(column)
	}
	return b.Formula
}

// Parity sums n >= 1 variables modulo 2 in two random orders and demands different sums. It is unsatisfiable.
func Parity(n int, seed uint64) *cnf.Formula {
	r, b := Seeded(seed), newBuilder()
	terms := b.inputs(n)
	sum := func() cnf.Lit {
		shuffle(r, terms)
		total := terms[0]
		for _, term := range terms[1:] {
			total = b.xor(total, term)
		}
		return total
	}
	b.Add(sum())
	b.Add(sum().Not())
	return b.Formula
}

// Miter asks for two numbers of width >= 1 bits on which the array multipliers x*y and y*x differ in their
// low width bits. It is unsatisfiable, and several times harder with each bit.
func Miter(width int) *cnf.Formula {
	b := newBuilder()
	x, y := b.inputs(width), b.inputs(width)
	left, right := b.multiply(x, y), b.multiply(y, x)
	differences := make([]cnf.Lit, width)
	for i := range differences {
		differences[i] = b.xor(left[i], right[i])
	}
	b.Add(differences...)
	return b.Formula
}

// Factoring asks for two numbers of so many bits each with a given product.
func Factoring(width int, product uint64) *cnf.Formula {
	b := newBuilder()
	x, y := b.inputs(2*width), b.inputs(2*width)
	for i := width; i < 2*width; i++ {
		b.Add(x[i].Not())
		b.Add(y[i].Not())
	}
	for i, bit := range b.multiply(x, y) {
		b.Add(bit ^ cnf.Lit(^product>>i&1))
	}
	return b.Formula
}

// multiply returns the low len(x) bits of the product, least significant first.
func (b builder) multiply(x, y []cnf.Lit) []cnf.Lit {
	product := make([]cnf.Lit, len(x))
	for i := range product {
		product[i] = b.and(x[i], y[0])
	}
	for shift := 1; shift < len(y); shift++ {
		carry := cnf.NoLit
		for i := shift; i < len(product); i++ {
			product[i], carry = b.add(product[i], b.and(x[i-shift], y[shift]), carry)
		}
	}
	return product
}

// add is a full adder, or a half adder if carryIn is NoLit.
func (b builder) add(x, y, carryIn cnf.Lit) (sum, carry cnf.Lit) {
	sum, carry = b.xor(x, y), b.and(x, y)
	if carryIn == cnf.NoLit {
		return sum, carry
	}
	return b.xor(sum, carryIn), b.or(carry, b.and(sum, carryIn))
}

// Random is uniform k-SAT: each clause has k <= vars distinct variables with random signs.
// For k = 3, about half the formulas with 4.26 clauses a variable are satisfiable.
func Random(vars, clauses, k int, seed uint64) *cnf.Formula {
	r, b := Seeded(seed), newBuilder()
	pool := b.inputs(vars)
	for range clauses {
		b.Add(randomClause(r, pool, k)...)
	}
	return b.Formula
}

// randomClause draws k distinct members of the pool, which it reorders, and gives them random signs.
func randomClause(r Source, pool []cnf.Lit, k int) []cnf.Lit {
	clause := make([]cnf.Lit, k)
	for i := range clause {
		j := between(r, i, len(pool)-1)
		pool[i], pool[j] = pool[j], pool[i]
		clause[i] = negateIf(pool[i], coin(r))
	}
	return clause
}

// Colouring colours a random simple graph so that neighbours differ. More edges than there are pairs of
// vertices give the complete graph. Variable v*colours+c says that vertex v has colour c.
func Colouring(vertices, edges, colours int, seed uint64) *cnf.Formula {
	r, b := Seeded(seed), newBuilder()
	has := make([][]cnf.Lit, vertices)
	for v := range has {
		has[v] = b.inputs(colours)
		b.Add(has[v]...)
	}
	neighbours := make([][]int, vertices)
	for edges = min(edges, vertices*(vertices-1)/2); edges > 0; {
		u, v := r.IntN(vertices), r.IntN(vertices)
		if u >= v || slices.Contains(neighbours[u], v) {
			continue
		}
		neighbours[u] = append(neighbours[u], v)
		edges--
		for c := range colours {
			b.Add(has[u][c].Not(), has[v][c].Not())
		}
	}
	return b.Formula
}
