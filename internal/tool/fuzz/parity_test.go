package fuzz

import (
	"math/rand/v2"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
)

var parityFamilies = []family{parity, tseitin}

func parity(r *rand.Rand, size int) *cnf.Formula { return gen.Parity(4+size, r.Uint64()) }

// tseitin puts a random parity constraint on each vertex of a random graph of degree four.
func tseitin(r *rand.Rand, size int) *cnf.Formula {
	f := &cnf.Formula{}
	incident := make([][]cnf.Lit, 3+size/2)
	for range 2 {
		tour := r.Perm(len(incident))
		for i, u := range tour {
			v, edge := tour[(i+1)%len(tour)], f.NewVar().Pos()
			incident[u], incident[v] = append(incident[u], edge), append(incident[v], edge)
		}
	}
	for _, edges := range incident {
		addParity(f, r.IntN(2) == 0, edges...)
	}
	return f
}
