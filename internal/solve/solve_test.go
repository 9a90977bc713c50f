package solve

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/cube"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

func fileOf(f *cnf.Formula) *dimacs.File {
	return &dimacs.File{Formula: f, Numbering: cnf.Identity(f.Vars)}
}

func mustRun(t *testing.T, problem Problem, env Env) Answer {
	t.Helper()
	answer, err := Run(problem, DefaultSettings(), env)
	require.NoError(t, err)
	return answer
}

func TestOnlyThePlainQuestionIsNarrowed(t *testing.T) {
	file := fileOf(gen.Pigeons(5, 5))
	assert.Positive(t, mustRun(t, Problem{File: file}, Env{}).Stats.Narrow.Added)
	assert.Zero(t, mustRun(t, Problem{File: file, Assumptions: cnf.Lits(1)}, Env{}).Stats.Narrow)

	listed := mustRun(t, Problem{File: file, Models: func(cnf.Model) bool { return true }}, Env{})
	assert.Equal(t, cnf.Sat, listed.Result)
	assert.EqualValues(t, 120, *listed.Stats.Models)
}

func TestEasyFormulasAreLeftToTheSearch(t *testing.T) {
	answer := mustRun(t, Problem{File: fileOf(gen.Colouring(300, 3000, 20, 1))}, Env{})
	assert.Equal(t, cnf.Sat, answer.Result)
	assert.Zero(t, answer.Stats.Narrow.Symmetry)
}

func TestOnlyDSRHoldsNarrowing(t *testing.T) {
	f := gen.Pigeonhole(5)
	for _, format := range []ProofFormat{DRAT, DSR} {
		var out bytes.Buffer
		answer := mustRun(t, Problem{File: fileOf(f)}, Env{Proof: &Proof{Format: format, Out: &out}})
		assert.Equal(t, cnf.Unsat, answer.Result)
		assert.Equal(t, format == DSR, answer.Stats.Narrow.Added > 0)
		assert.NoError(t, checker.Refutation(f, out.Bytes()))
	}
}

func TestAShardAnswersForItsCubes(t *testing.T) {
	file := fileOf(cnf.FromClauses([]int{1, 2}, []int{-1}))
	file.Kind = dimacs.Incremental
	file.Cubes = []dimacs.Cube{{Lits: cnf.Lits(1), Clauses: 2}, {Lits: cnf.Lits(-1), Clauses: 2}}
	for k, want := range []cnf.Result{cnf.Unsat, cnf.Sat, cnf.Unsat} {
		assert.Equal(t, want, mustRun(t, Problem{File: file, Shard: cube.Shard{K: k + 1, N: 3}}, Env{}).Result)
	}
}

func TestFailedAssumptionsAreNamedOnce(t *testing.T) {
	problem := Problem{File: fileOf(cnf.FromClauses([]int{1, 2}, []int{3, 4})), Assumptions: cnf.Lits(-2, 3, -1, -2)}
	assert.Equal(t, cnf.Lits(-2, -1), mustRun(t, problem, Env{}).Failed)
}

func TestAWrongModelIsAnError(t *testing.T) {
	problem := Problem{File: fileOf(cnf.FromClauses([]int{1}, []int{2})), Assumptions: cnf.Lits(-2)}
	j := newJob(problem, DefaultSettings(), Env{})
	assert.ErrorContains(t, j.verify(cnf.Model{true, false}), "internal error: the model falsifies clause 2")
	assert.ErrorContains(t, j.verify(cnf.Model{true, true}), "falsifies the assumption -2")
}

func TestAProofUnderAssumptionsTakesThemAsUnits(t *testing.T) {
	for _, assumptions := range [][]cnf.Lit{cnf.Lits(-1, -7, -13, -19, -25, -31), cnf.Lits(1, -1)} {
		var out bytes.Buffer
		f := gen.Pigeons(6, 6)
		answer := mustRun(t, Problem{File: fileOf(f), Assumptions: assumptions}, Env{Proof: &Proof{Out: &out}})
		assert.Equal(t, cnf.Unsat, answer.Result)
		assert.Error(t, checker.Refutation(f, out.Bytes()))
		for _, l := range assumptions {
			f.Add(l)
		}
		assert.NoError(t, checker.Refutation(f, out.Bytes()))
	}
}
