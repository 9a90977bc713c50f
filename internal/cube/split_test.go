package cube

import (
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/search/cdcl"
)

func TestEveryAssignmentLiesInExactlyOneCube(t *testing.T) {
	const vars = 10
	assignments := gen.Models(&cnf.Formula{Vars: vars})
	var split, refuted int
	for seed := range uint64(300) {
		r := gen.Seeded(seed)
		f, wanted := gen.Structured(r, vars), 1+r.IntN(20)
		if seed%2 == 0 {
			f = gen.Random(vars, 70+r.IntN(30), 4, seed)
		}
		cubes, stats := Split(f, wanted, nil)
		require.LessOrEqual(t, len(cubes), wanted)
		for _, m := range assignments {
			holding := 0
			for _, cube := range cubes {
				if m.Holds(cube) {
					holding++
				}
			}
			if holding != 1 {
				t.Fatalf("seed %d: %v lies in %d of the cubes %v", seed, m, holding, cubes)
			}
		}
		empty := slices.DeleteFunc(cubes, func(cube []cnf.Lit) bool { return gen.Satisfiable(f, cube...) })
		require.LessOrEqual(t, int(stats.Refuted), len(empty), "seed %d", seed)
		split, refuted = split+int(stats.Depth), refuted+int(stats.Refuted)
	}
	require.Greater(t, split, 300)
	require.Positive(t, refuted)
}

func TestNothingToSplitGivesTheEmptyCube(t *testing.T) {
	var stopped atomic.Bool
	stopped.Store(true)
	for name, c := range map[string]struct {
		f    *cnf.Formula
		stop *atomic.Bool
	}{
		"no clause":        {f: &cnf.Formula{Vars: 5}},
		"the empty clause": {f: cnf.FromClauses([]int{1, 2}, nil)},
		"units settle it":  {f: cnf.FromClauses([]int{1}, []int{-1, 2}, []int{2, 3, 4})},
		"failed literals":  {f: gen.Pigeonhole(2)},
		"a refuted tree":   {f: gen.Pigeonhole(4)},
		"stopped":          {f: gen.Pigeonhole(8), stop: &stopped},
	} {
		cubes, _ := Split(c.f, 1000, c.stop)
		require.Len(t, cubes, 1, name)
		require.Empty(t, cubes[0], name)
	}
}

func TestFailedLiteralsDoNotEachCostAPass(t *testing.T) {
	f := &cnf.Formula{}
	for range 20_000 {
		choice, x := f.NewVar(), f.NewVar()
		f.Add(choice.Neg(), x.Pos())
		f.Add(choice.Neg(), x.Neg())
	}
	_, stats := Split(f, 2, nil)
	require.Less(t, stats.Weighings, int64(15))
}

func TestCubesAreBalanced(t *testing.T) {
	const wanted = 32
	f := gen.Random(170, 780, 3, 1)
	cubes, _ := Split(f, wanted, nil)
	require.Len(t, cubes, wanted)
	var total, most int64
	for _, cube := range cubes {
		s := cdcl.New(cdcl.DefaultOptions(), cdcl.Env{})
		s.AddFormula(f)
		require.Equal(t, cnf.Unsat, s.Solve(cube...))
		total, most = total+s.Stats().Conflicts, max(most, s.Stats().Conflicts)
	}
	require.Less(t, most, 4*total/wanted, "the hardest cube against the mean")
}
