package fuzz

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
)

// family makes formulas of a size from 0 to maxSize. The largest have up to about 150 variables and need hundreds of
// conflicts.
type family func(r *rand.Rand, size int) *cnf.Formula

const maxSize = 15

// Repeating a family makes it likelier.
var generalFamilies = slices.Concat(parityFamilies, countingFamilies, circuitFamilies, []family{
	structured, random, mixed, entangled, entangled, knotted, variants, variants, colouring, apart,
})

func structured(r *rand.Rand, size int) *cnf.Formula { return gen.Structured(r, 4+4*size) }

// random is 3-SAT at the threshold.
func random(r *rand.Rand, size int) *cnf.Formula {
	vars := 10 + 7*size
	return gen.Random(vars, vars*(410+r.IntN(40))/100, 3, r.Uint64())
}

// mixed has clauses of two to five literals, so that binary reasons and long ones meet in one conflict.
func mixed(r *rand.Rand, size int) *cnf.Formula {
	f := &cnf.Formula{Vars: 10 + 5*size}
	for length, perTenVars := range []int{2: 4, 3: 22, 4: 20, 5: 20} {
		for range f.Vars * perTenVars / 10 {
			f.Add(randomLits(r, f.Vars, length)...)
		}
	}
	return f
}

// entangled defines gates and aliases over a random formula, some of them twice, and constrains them in turn.
func entangled(r *rand.Rand, size int) *cnf.Formula {
	inputs := 8 + 4*size
	f := gen.Random(inputs, 2*inputs, 3, r.Uint64())
	for range inputs / 2 {
		operands, kind := randomLits(r, f.Vars, 3), r.IntN(4)
		for range 1 + r.IntN(3)/2 {
			define(f, f.NewVar().Pos(), kind, operands[0], operands[1], operands[2])
		}
	}
	for range inputs * (20 + r.IntN(8)) / 10 {
		f.Add(randomLits(r, f.Vars, 3)...)
	}
	return f
}

// knotted defines variables by each other, so that gates form cycles, share outputs and contradict themselves.
func knotted(r *rand.Rand, size int) *cnf.Formula {
	f := &cnf.Formula{Vars: 4 + 2*size}
	for range f.Vars/2 + r.IntN(f.Vars) {
		lits := randomLits(r, f.Vars, 4)
		define(f, lits[0], max(0, r.IntN(6)-2), lits[1], lits[2], lits[3])
	}
	return f
}

func define(f *cnf.Formula, out cnf.Lit, kind int, x, y, z cnf.Lit) {
	switch kind {
	case 0:
		addParity(f, false, out, x)
	case 1:
		addParity(f, false, out, x, y)
	case 2:
		f.Add(out.Not(), x)
		f.Add(out.Not(), y)
		f.Add(out, x.Not(), y.Not())
	default:
		for _, sign := range []cnf.Lit{0, 1} {
			f.Add(out.Not()^sign, x.Not(), y^sign)
			f.Add(out.Not()^sign, x, z^sign)
		}
	}
}

// variants splits clauses of a random formula on a further literal, and splits some halves again. Clauses that overlap
// so much are what dynamic subsumption and the hook feed on.
func variants(r *rand.Rand, size int) *cnf.Formula {
	base := random(r, size/2)
	f := &cnf.Formula{Vars: base.Vars}
	var split func(clause []cnf.Lit)
	split = func(clause []cnf.Lit) {
		if len(clause) > 4 || r.IntN(3) > 0 {
			f.Add(clause...)
			return
		}
		on := randomLits(r, f.Vars, 1)
		split(slices.Concat(clause, on))
		split(slices.Concat(clause, []cnf.Lit{on[0].Not()}))
	}
	for _, clause := range base.All() {
		split(clause)
	}
	return f
}

// apart has independent parts, of which the easy one may be an autarky.
func apart(r *rand.Rand, size int) *cnf.Formula {
	f := random(r, size/2)
	shift := cnf.Lit(2 * f.Vars)
	for _, clause := range gen.Random(10+size, 3*(10+size), 3, r.Uint64()).All() {
		f.Add(clause[0]+shift, clause[1]+shift, clause[2]+shift)
	}
	return f
}

// twin drops a clause, flips a literal or adds a clause. That breaks a symmetry, and often changes the answer.
func twin(r *rand.Rand, f *cnf.Formula) *cnf.Formula {
	g, chosen := &cnf.Formula{Vars: f.Vars}, r.IntN(max(1, f.Len()))
	for i, clause := range f.All() {
		if i != chosen || len(clause) == 0 {
			g.Add(clause...)
			continue
		}
		switch r.IntN(3) {
		case 0:
			g.Add(slices.Concat([]cnf.Lit{clause[0].Not()}, clause[1:])...)
		case 1:
			g.Add(clause...)
			g.Add(randomLits(r, f.Vars, 1+r.IntN(3))...)
		}
	}
	return g
}

// randomLits may repeat a variable.
func randomLits(r *rand.Rand, vars, n int) []cnf.Lit {
	lits := make([]cnf.Lit, n)
	for i := range lits {
		lits[i] = cnf.Lit(r.IntN(2 * vars))
	}
	return lits
}

func addParity(f *cnf.Formula, odd bool, lits ...cnf.Lit) {
	for signs := range uint(1) << len(lits) {
		if (bits.OnesCount(signs)%2 == 1) != odd {
			clause := slices.Clone(lits)
			for i := range clause {
				clause[i] ^= cnf.Lit(signs >> i & 1)
			}
			f.Add(clause...)
		}
	}
}
