package symmetry

import (
	"math"
	"math/bits"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
)

func TestTheLargestCliqueIsThatOfAllSubsets(t *testing.T) {
	var g denseGraph
	for seed := range uint64(200) {
		r := gen.Seeded(seed)
		n, density := 1+r.IntN(12), r.Float64()
		g.reset(n)
		for u := range n {
			for v := range u {
				if r.Float64() < density {
					g.neighbours(u).set(v)
					g.neighbours(v).set(u)
				}
			}
		}
		isClique := func(set uint64) bool {
			for v := range n {
				if set>>v&1 != 0 && set&^g.neighbours(v)[0] != 1<<v {
					return false
				}
			}
			return true
		}
		largest := 0
		for set := range uint64(1) << n {
			if isClique(set) {
				largest = max(largest, bits.OnesCount64(set))
			}
		}
		clique, complete := g.largestClique(load(new(cnf.Formula)), 1, n+1, math.MaxInt32)
		found := make(bitRow, 1)
		for _, v := range clique {
			found.set(v)
		}
		require.True(t, complete && isClique(found[0]), "seed %d", seed)
		require.Len(t, clique, largest, "seed %d", seed)
	}
}
