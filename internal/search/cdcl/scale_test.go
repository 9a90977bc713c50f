package cdcl

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
)

func TestALooseCircuitIsSolvedInOneDescent(t *testing.T) {
	decisions := func(clauses int, descent bool) int64 {
		opts := DefaultOptions()
		opts.Descent = descent
		result, stats := solveChecked(t, gen.Circuit(clauses, 1), opts, 0)
		require.Equal(t, cnf.Sat, result)
		return stats.Decisions
	}
	large := decisions(300_000, true)
	assert.Less(t, large, 6*decisions(75_000, true))
	assert.Less(t, 2*large, decisions(300_000, false))
}

// At this size several gates share their key in the hash table.
func TestLargeTwinCircuitsNeedNoSearch(t *testing.T) {
	s := New(DefaultOptions(), Env{})
	s.AddFormula(gen.Twins(600_000, 1))
	s.Limit(Limits{Conflicts: 1, Decisions: -1})
	assert.Equal(t, cnf.Unsat, s.Solve())
}

func TestTwinCircuitsNeedNoSearch(t *testing.T) {
	for seed := range uint64(4) {
		opts := DefaultOptions()
		opts.Lucky = seed%2 == 0
		s := New(opts, Env{})
		s.AddFormula(gen.Scramble(gen.Twins(40_000, seed), seed))
		s.Limit(Limits{Conflicts: 1, Decisions: -1})
		assert.Equal(t, cnf.Unsat, s.Solve(), "seed %d", seed)
	}
	solveChecked(t, gen.Twins(3000, 1), DefaultOptions(), 0)
}

func TestGatesAreFoundOnceTheirSelectorsAreFixed(t *testing.T) {
	twins := gen.Twins(10_000, 1)
	selector := func(clause int) cnf.Lit { return cnf.Var(twins.Vars + clause).Pos() }
	selected := &cnf.Formula{Vars: twins.Vars + twins.Len()}
	for i, clause := range twins.All() {
		selected.Add(append([]cnf.Lit{selector(i).Not()}, clause...)...)
	}
	opts := DefaultOptions()
	opts.Lucky = false
	s := New(opts, Env{})
	s.AddFormula(selected)
	s.Limit(Limits{Conflicts: 1, Decisions: -1})
	require.NotEqual(t, cnf.Unsat, s.Solve())
	for i := range twins.Len() {
		s.AddClause(selector(i))
	}
	s.Limit(Limits{Conflicts: 1, Decisions: -1})
	assert.Equal(t, cnf.Unsat, s.Solve())
}
