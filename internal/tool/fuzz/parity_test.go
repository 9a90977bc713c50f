package fuzz

import (
	"math/rand/v2"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
)

var parityFamilies = []family{parity, tseitin, frayed, cloaked, hashed}

func parity(r *rand.Rand, size int) *cnf.Formula { return gen.Parity(4+size, r.Uint64()) }

func tseitin(r *rand.Rand, size int) *cnf.Formula {
	return gen.Tseitin(3+size/2, 2, r.IntN(2) == 0, r.Uint64())
}

// frayed is a sparse system of XORs in which a few clauses have lost a literal, or are missing.
func frayed(r *rand.Rand, size int) *cnf.Formula {
	whole := &cnf.Formula{Vars: 8 + 3*size}
	for range whole.Vars * (7 + r.IntN(4)) / 10 {
		addParity(whole, true, randomLits(r, whole.Vars, 2+r.IntN(4))...)
	}
	f := &cnf.Formula{Vars: whole.Vars}
	for _, clause := range whole.All() {
		switch r.IntN(60) {
		case 0:
		case 1, 2:
			f.Add(clause[1:]...)
		default:
			f.Add(clause...)
		}
	}
	return f
}

func cloaked(r *rand.Rand, size int) *cnf.Formula {
	terms := 5 + 2*size
	return gen.Cloaked(terms, terms-r.IntN(terms/3), r.Uint64())
}

// hashed has about as many long XORs as it takes to leave one model of an easy formula.
func hashed(r *rand.Rand, size int) *cnf.Formula {
	vars := 16 + size
	return gen.Hash(gen.Random(vars, 2*vars, 3, r.Uint64()), vars/2+r.IntN(4), r.Uint64())
}
