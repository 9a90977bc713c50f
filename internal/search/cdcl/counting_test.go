package cdcl

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
)

// withoutCounting keeps pigeonhole formulas hard.
func withoutCounting() Options {
	opts := DefaultOptions()
	opts.Passes.Counting.Enabled = false
	return opts
}

func TestCountingRefutesOneSetOfAssumptionsAfterAnother(t *testing.T) {
	const holes = 16
	f := gen.Pigeons(holes, holes)
	var log textProof
	s := New(DefaultOptions(), Env{Proof: &log})
	s.AddFormula(f)
	for v := range cnf.Var(f.Vars) {
		s.Freeze(v)
	}
	s.Limit(Limits{Conflicts: 5000, Decisions: -1})
	for hole := range 3 {
		var closed []cnf.Lit
		for pigeon := range holes {
			closed = append(closed, cnf.Var(pigeon*holes+hole).Neg())
		}
		require.Equal(t, cnf.Unsat, s.Solve(closed...))
		assert.Equal(t, closed, s.Failed())
	}
	require.NoError(t, checker.Derivation(f, log))
	require.Equal(t, cnf.Sat, s.Solve())
	requireModel(t, f, s.Model())
}

func TestNewVariablesMayFollowACountingProof(t *testing.T) {
	f := gen.Pigeons(12, 12)
	var closed []cnf.Lit
	for pigeon := range 12 {
		closed = append(closed, cnf.Var(12*pigeon).Neg())
	}
	s := New(DefaultOptions(), Env{Proof: new(textProof)})
	s.AddFormula(f)
	require.Equal(t, cnf.Unsat, s.Solve(closed...))
	require.EqualValues(t, 1, s.Stats().Counting.Refuted)

	late := f.NewVar().Pos()
	f.Add(late, closed[0].Not())
	s.AddClause(f.Clause(f.Len() - 1)...)
	require.Equal(t, cnf.Sat, s.Solve(closed[0]))
	requireModel(t, f, s.Model())
}

func TestTheSearchFollowsAModelFromCounting(t *testing.T) {
	f := gen.Scramble(gen.Seating{Pigeons: 14, Holes: 14, Need: 3, Room: 3, Encoding: gen.Totalizer}.Formula(1), 1)
	result, stats := solveChecked(t, f, DefaultOptions(), 0)
	require.Equal(t, cnf.Sat, result)
	assert.EqualValues(t, 1, stats.Counting.Models)
	assert.Less(t, stats.Conflicts, int64(50))
}
