package fuzz

import (
	"math/rand/v2"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
)

var countingFamilies = []family{pigeons}

func pigeons(r *rand.Rand, size int) *cnf.Formula {
	holes := 2 + size/3
	return gen.Pigeons(holes+min(1, r.IntN(3)), holes)
}
