package fuzz

import (
	"math/rand/v2"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
)

var circuitFamilies = []family{multipliers, restructured, restructured, constrained}

func multipliers(_ *rand.Rand, size int) *cnf.Formula { return gen.Miter(2 + size/5) }

// restructured is a miter, of which every other one has a gate changed.
func restructured(r *rand.Rand, size int) *cnf.Formula {
	return gen.Restructured{Inputs: 3 + 2*size, Gates: 2 + 2*size, Mutations: r.IntN(2)}.Formula(r.Uint64())
}

// constrained has clauses over any signals of two circuits that differ, so that simulation seldom satisfies them and
// a model has to come back through the rewritten gates.
func constrained(r *rand.Rand, size int) *cnf.Formula {
	f := gen.Restructured{Inputs: 3 + 2*size, Gates: 2 + 2*size, Mutations: 1 + size}.Formula(r.Uint64())
	for range r.IntN(4 + 4*size) {
		f.Add(randomLits(r, f.Vars, 2+r.IntN(2))...)
	}
	return f
}
