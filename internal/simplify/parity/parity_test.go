package parity_test

import (
	"bytes"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/search/cdcl"
)

// maxConflicts is far too few for any of these formulas without the pass.
const maxConflicts = 3000

type outcome struct {
	result cnf.Result
	stats  cdcl.Stats
	steps  int64
}

func newSolver(f *cnf.Formula, opts cdcl.Options, env cdcl.Env) *cdcl.Solver {
	s := cdcl.New(opts, env)
	s.AddFormula(f)
	s.Limit(cdcl.Limits{Conflicts: maxConflicts, Decisions: -1})
	return s
}

func requireModel(t *testing.T, f *cnf.Formula, model cnf.Model) {
	t.Helper()
	_, falsified := model.Falsified(f)
	require.False(t, falsified)
}

// solve checks the model and the proof, as far as there are any.
func solve(t *testing.T, f *cnf.Formula, opts cdcl.Options) outcome {
	t.Helper()
	var text bytes.Buffer
	w := proof.NewWriter(&text, proof.Format{}, cnf.Numbering{})
	s := newSolver(f, opts, cdcl.Env{Proof: w.Log()})
	result := s.Solve()
	require.NoError(t, w.Flush())
	if result == cnf.Unsat {
		require.NoError(t, checker.Refutation(f, text.Bytes()))
	} else {
		require.NoError(t, checker.Derivation(f, text.Bytes()))
	}
	if result == cnf.Sat {
		requireModel(t, f, s.Model())
	}
	return outcome{result, s.Stats(), w.Stats().Added}
}

func TestRefutesWithoutSearch(t *testing.T) {
	for name, f := range map[string]*cnf.Formula{
		"degree 4": gen.Tseitin(200, 2, false, 1),
		"degree 8": gen.Tseitin(20, 4, false, 2),
		"embedded": gen.Hash(gen.Tseitin(100, 2, false, 3), 2, 3),
		"two sums": gen.Parity(200, 4),
		"products": gen.Cloaked(150, 170, 5),
	} {
		t.Run(name, func(t *testing.T) {
			o := solve(t, gen.Scramble(f, 6), cdcl.DefaultOptions())
			assert.Equal(t, cnf.Unsat, o.result)
			assert.Zero(t, o.stats.Conflicts)
			assert.EqualValues(t, 1, o.stats.Parity.Contradictions)
			assert.Less(t, o.steps, int64(60_000))
		})
	}
}

func TestFindsModelsOfLinearSystems(t *testing.T) {
	for _, f := range []*cnf.Formula{
		gen.Tseitin(500, 2, true, 1), gen.Hash(&cnf.Formula{Vars: 80}, 70, 2), gen.Cloaked(300, 250, 3),
	} {
		assert.Equal(t, cnf.Sat, solve(t, gen.Scramble(f, 4), cdcl.DefaultOptions()).result)
	}
}

func TestShorterClausesStandInForThoseOfAnXOR(t *testing.T) {
	f := &cnf.Formula{}
	for i, clause := range gen.Tseitin(100, 2, false, 1).All() {
		if i%5 == 0 {
			clause = clause[1:]
		}
		f.Add(clause...)
	}
	o := solve(t, gen.Scramble(f, 2), cdcl.DefaultOptions())
	assert.EqualValues(t, 1, o.stats.Parity.Contradictions)
}

func TestAnXORThatLacksAClauseIsNone(t *testing.T) {
	f := &cnf.Formula{}
	for i, clause := range gen.Tseitin(12, 2, false, 1).All() {
		if i > 0 {
			f.Add(clause...)
		}
	}
	opts := cdcl.DefaultOptions()
	opts.Lucky = false
	assert.Equal(t, cnf.Sat, solve(t, f, opts).result)
}

func TestProvesUnitsAndEquivalences(t *testing.T) {
	opts := cdcl.DefaultOptions()
	opts.Passes.Parity.Search, opts.Lucky = false, false
	var units, equivalences int64
	for seed := range uint64(6) {
		o := solve(t, gen.Cloaked(40, 36, seed), opts)
		units, equivalences = units+o.stats.Parity.Units, equivalences+o.stats.Parity.Equivalences
	}
	assert.Positive(t, units)
	assert.Positive(t, equivalences)
}

func TestKeepVariablesLeavesRefutationsToTheSearch(t *testing.T) {
	opts := cdcl.DefaultOptions()
	opts.Passes.Parity.KeepVariables = true
	o := solve(t, gen.Tseitin(8, 2, false, 1), opts)
	assert.Equal(t, cnf.Unsat, o.result)
	assert.Zero(t, o.stats.Parity.Contradictions)
	assert.Equal(t, cnf.Sat, solve(t, gen.Hash(&cnf.Formula{Vars: 60}, 55, 2), opts).result)
}

func TestTheMatrixAgreesWithTheClauses(t *testing.T) {
	plain := cdcl.DefaultOptions()
	plain.Passes.Parity.Enabled = false
	answers := map[cnf.Result]int{}
	for seed := range uint64(100) {
		f := gen.Hash(gen.Random(22, 44, 3, seed), 13, seed)
		s, reference := newSolver(f, cdcl.DefaultOptions(), cdcl.Env{}), cdcl.New(plain, cdcl.Env{})
		reference.AddFormula(f)
		result := s.Solve()
		require.Equal(t, reference.Solve(), result, "seed %d", seed)
		if stats := s.Stats(); stats.Parity.Conflicts > 0 {
			require.Less(t, stats.Conflicts, int64(10), "seed %d: a model must need no more search", seed)
			answers[result]++
		}
	}
	assert.Greater(t, answers[cnf.Sat], 10)
	assert.Greater(t, answers[cnf.Unsat], 10)
}

func TestServesAGrowingFormula(t *testing.T) {
	f := gen.Hash(&cnf.Formula{Vars: 70}, 45, 1)
	s := newSolver(f, cdcl.DefaultOptions(), cdcl.Env{})
	for range 5 {
		s.Limit(cdcl.Limits{Conflicts: maxConflicts, Decisions: -1})
		require.Equal(t, cnf.Sat, s.Solve())
		requireModel(t, f, s.Model())
		blocking := []cnf.Lit{f.NewVar().Pos()}
		for v := range cnf.Var(70) {
			blocking = append(blocking, v.Lit(!s.Model()[v]))
		}
		for _, clause := range [][]cnf.Lit{blocking, {blocking[0].Not()}} {
			f.Add(clause...)
			s.AddClause(clause...)
		}
	}
	assert.Greater(t, s.Stats().Parity.Models, int64(1))
}

func TestCostsLittleOnOtherFormulas(t *testing.T) {
	for _, f := range []*cnf.Formula{gen.Random(2000, 8400, 3, 1), gen.Miter(12)} {
		s := newSolver(f, cdcl.DefaultOptions(), cdcl.Env{})
		s.Solve()
		assert.Less(t, 50*s.Stats().Parity.Ticks, s.Stats().Ticks)
		assert.Zero(t, s.Stats().Parity.Conflicts)
	}
}

func TestWaitsOnALargeCircuit(t *testing.T) {
	opts := cdcl.DefaultOptions()
	opts.Lucky, opts.Passes.MinEffort = false, 100_000
	s := newSolver(gen.Circuit(20_000, 1), opts, cdcl.Env{})
	s.Limit(cdcl.Limits{Conflicts: 1, Decisions: -1})
	s.Solve()
	assert.Positive(t, s.Stats().Parity.Ticks)
	assert.Zero(t, s.Stats().Parity.XORs)
}

// stopper sets the flag at the first step of a proof.
type stopper struct {
	stop  atomic.Bool
	steps int
}

func (s *stopper) Add([]cnf.Lit)    { s.stop.Store(true); s.steps++ }
func (s *stopper) Delete([]cnf.Lit) {}

func TestStopsInTheMiddleOfAProof(t *testing.T) {
	var log stopper
	s := newSolver(gen.Tseitin(200, 2, false, 1), cdcl.DefaultOptions(), cdcl.Env{Proof: &log, Stop: &log.stop})
	assert.Equal(t, cnf.Unknown, s.Solve())
	assert.Less(t, log.steps, 100)
}
