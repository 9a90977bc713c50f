package solve

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/cube"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

func withCubes(f *cnf.Formula, cubes ...[]cnf.Lit) *dimacs.File {
	file := fileOf(f)
	file.Kind = dimacs.Incremental
	for _, lits := range cubes {
		file.Cubes = append(file.Cubes, dimacs.Cube{Lits: lits, Clauses: f.Len()})
	}
	return file
}

// randomCube may repeat a literal, or contradict itself.
func randomCube(random *rand.Rand, vars int) []cnf.Lit {
	lits := make([]cnf.Lit, 1+random.IntN(3))
	for i := range lits {
		lits[i] = cnf.Lit(random.IntN(2 * vars))
	}
	return lits
}

func TestGapsAreFoundExactly(t *testing.T) {
	const vars = 4
	random, seen := rand.New(rand.NewPCG(1, 0)), map[cnf.Result]int{}
	for range 500 {
		cubes := make([][]cnf.Lit, 1+random.IntN(12))
		for i := range cubes {
			cubes[i] = randomCube(random, vars)
		}
		result, gap := FindGap(withCubes(&cnf.Formula{Vars: vars}, cubes...), nil)
		seen[result]++
		inGap := 0
		for bits := range 1 << vars {
			model := cnf.Model{bits&1 != 0, bits&2 != 0, bits&4 != 0, bits&8 != 0}
			if result == cnf.Sat && !model.Holds(gap) {
				continue
			}
			inGap++
			require.Equal(t, result == cnf.Unsat, slices.ContainsFunc(cubes, model.Holds), "%v under %v", cubes, model)
		}
		require.Positive(t, inGap)
	}
	require.Greater(t, min(seen[cnf.Sat], seen[cnf.Unsat]), 100)
}

func TestTheGapOfATreeIsItsMissingLeaf(t *testing.T) {
	f := gen.Pigeonhole(7)
	cubes, _ := cube.Split(f, 40, nil)
	require.Equal(t, [][]cnf.Lit{{}}, joinSiblings(withCubes(f, cubes...).Cubes))
	for i, leaf := range cubes {
		result, gap := FindGap(withCubes(f, slices.Delete(slices.Clone(cubes), i, i+1)...), nil)
		require.Equal(t, cnf.Sat, result)
		require.ElementsMatch(t, leaf, gap)
	}
}
