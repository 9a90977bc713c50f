package solve

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/cube"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

// certify solves a shard with a proof, which must be verified exactly if the shard is refuted.
func certify(t *testing.T, file *dimacs.File, shard cube.Shard, settings Settings, format ProofFormat) Answer {
	t.Helper()
	var out bytes.Buffer
	answer, err := Run(Problem{File: file, Shard: shard}, settings, Env{Proof: &Proof{Format: format, Out: &out}})
	require.NoError(t, err)
	_, err = Claim{File: file, Shard: shard}.Check(bytes.NewReader(out.Bytes()), checker.Options{})
	require.Equal(t, answer.Result == cnf.Unsat, err == nil, "%v: %v", shard, err)
	return answer
}

func TestProofsOfCubesAmongTheClauses(t *testing.T) {
	const vars = 8
	seen := map[cnf.Result]int{}
	for seed := range uint64(400) {
		random, settings := gen.Seeded(seed), DefaultSettings()
		settings.Threads = 1 + int64(seed%2)
		file := withCubes(gen.Random(vars, 50, 3, seed))
		for at := 20; at <= file.Formula.Len(); at += random.IntN(15) {
			file.Cubes = append(file.Cubes, dimacs.Cube{Lits: randomCube(random, vars), Clauses: at})
		}
		shard := cube.Shard{K: 1 + random.IntN(3), N: 3}
		hasModel := slices.ContainsFunc(shard.Cubes(file), func(c dimacs.Cube) bool {
			before := &cnf.Formula{Vars: vars}
			for i := range c.Clauses {
				before.Add(file.Formula.Clause(i)...)
			}
			return gen.Satisfiable(before, c.Lits...)
		})
		result := certify(t, file, shard, settings, ProofFormat(random.IntN(2))).Result
		require.Equal(t, hasModel, result == cnf.Sat, "seed %d", seed)
		seen[result]++
	}
	require.Greater(t, min(seen[cnf.Sat], seen[cnf.Unsat]), 50)
}

func TestProofsOfShardsThatSimplify(t *testing.T) {
	for _, f := range []*cnf.Formula{gen.Pigeonhole(7), gen.Miter(4), gen.Parity(12, 1)} {
		cubes, _ := cube.Split(f, 4, nil)
		for threads, format := range []ProofFormat{DRAT, DSR} {
			settings := DefaultSettings()
			settings.Threads = int64(threads + 1)
			answer := certify(t, withCubes(f, cubes...), cube.Shard{K: threads + 1, N: 2}, settings, format)
			require.Equal(t, cnf.Unsat, answer.Result)
		}
	}
}
