package cdcl

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/analyze"
	"github.com/autark-sat/autark/internal/engine/autarky"
	"github.com/autark-sat/autark/internal/engine/core"
)

// tiny returns a formula for the truth table. Uniform ones near the threshold have the most conflicts.
func tiny(r *rand.Rand) *cnf.Formula {
	if r.IntN(2) == 0 {
		return gen.Structured(r, 16)
	}
	vars := 8 + r.IntN(8)
	if r.IntN(2) == 0 {
		return gen.Random(vars, 10*vars, 4, r.Uint64())
	}
	return gen.Random(vars, 9*vars/2, 3, r.Uint64())
}

// medium returns a formula that takes up to some hundred conflicts.
func medium(r *rand.Rand) *cnf.Formula {
	var f *cnf.Formula
	switch r.IntN(6) {
	case 0:
		f = gen.Miter(2 + r.IntN(3))
	case 1:
		f = gen.Parity(4+r.IntN(8), r.Uint64())
	case 2:
		f = gen.Pigeons(5+r.IntN(2), 5)
	case 3:
		f = gen.Colouring(20, 60+r.IntN(30), 4, r.Uint64())
	case 4:
		f = gen.Circuit(200+r.IntN(1000), r.Uint64())
	default:
		vars := 30 + r.IntN(50)
		f = gen.Random(vars, vars*(390+r.IntN(60))/100, 3, r.Uint64())
	}
	return gen.Scramble(f, r.Uint64())
}

func TestHookAndSubsumptionAgreeWithTruthTables(t *testing.T) {
	for mode, modeName := range []string{"off", "check", "subclauses"} {
		for kind, kindName := range []string{"off", "fly", "general"} {
			t.Run(modeName+"/"+kindName, func(t *testing.T) {
				sums := tally{}
				for seed := range uint64(1500) {
					r := gen.Seeded(seed)
					f, opts := tiny(r), randomOptions(r)
					opts.Hook.Mode, opts.Analysis.Subsumption = autarky.Mode(mode), analyze.Subsumption(kind)
					result, stats := solveChecked(t, f, opts, seed)
					require.Equal(t, gen.Satisfiable(f), result == cnf.Sat, describe(seed, opts))
					sums.add(stats)
				}
				assert.Equal(t, modeName != "off", sums["autarky.prunes"] > 0)
				assert.Equal(t, modeName != "off", sums["autarky.levels_skipped"] > 0)
				assert.Equal(t, modeName == "subclauses", sums["autarky.subclauses"] > sums["autarky.strengthened"])
				assert.Equal(t, kindName != "off", sums["subsumption.strengthened"] > 0)
				assert.Equal(t, kindName == "general", sums["subsumption.distant"] > 0)
			})
		}
	}
}

func TestEveryTechniqueFiresAndIsProved(t *testing.T) {
	sums := tally{}
	for seed := range uint64(1500) {
		r := gen.Seeded(seed)
		_, stats := solveChecked(t, medium(r), randomOptions(r), seed)
		sums.add(stats)
	}
	delete(sums, "search.imported") // needs a second solver
	for name, sum := range sums {
		// These need formulas of their own, which the fuzzer has.
		pass, _, _ := strings.Cut(name, ".")
		if !slices.Contains([]string{"circuit", "parity", "counting", "backdoor"}, pass) {
			assert.Positive(t, sum, name)
		}
	}
}

func TestRunsRepeatExactly(t *testing.T) {
	run := func(seed int64) Stats {
		opts := DefaultOptions()
		opts.Seed = seed
		_, stats := solveChecked(t, gen.Random(150, 700, 3, 1), opts, 0)
		return stats
	}
	assert.Equal(t, run(1), run(1))
	assert.NotEqual(t, run(1), run(2))
}

func TestLimitsEndACallAndTheNextGoesOn(t *testing.T) {
	s := New(withoutCounting(), Env{})
	s.AddFormula(gen.Pigeonhole(6))
	s.Limit(Limits{Conflicts: 10, Decisions: -1})
	require.Equal(t, cnf.Unknown, s.Solve())
	assert.EqualValues(t, 10, s.Stats().Conflicts)

	before := s.Stats().Decisions
	s.Limit(Limits{Conflicts: -1, Decisions: 5})
	require.Equal(t, cnf.Unknown, s.Solve())
	assert.Equal(t, before+5, s.Stats().Decisions)

	s.Limit(Limits{-1, -1})
	assert.Equal(t, cnf.Unsat, s.Solve())
}

// stoppingProof raises the stop flag every few steps, which reaches into every pass that logs any.
type stoppingProof struct {
	textProof
	stop atomic.Bool
	r    *rand.Rand
}

func (p *stoppingProof) Add(clause []cnf.Lit) {
	p.textProof.Add(clause)
	if p.r.IntN(12) == 0 {
		p.stop.Store(true)
	}
}

func TestAStopAnywhereLeavesASoundSolver(t *testing.T) {
	stops := 0
	for seed := range uint64(400) {
		r := gen.Seeded(seed)
		f, opts, log := medium(r), randomOptions(r), &stoppingProof{r: r}
		func() {
			defer reportSeed(t, seed, opts)
			s := New(opts, Env{Proof: log, Stop: &log.stop})
			s.AddFormula(f)
			result := s.Solve()
			for ; result == cnf.Unknown; result = s.Solve() {
				require.True(t, log.stop.Swap(false))
				stops++
			}
			if result == cnf.Sat {
				requireModel(t, f, s.Model())
			} else {
				require.NoError(t, checker.Refutation(f, log.textProof))
			}
		}()
	}
	assert.Greater(t, stops, 1000)
}

func TestCliquesAreFactoredBeforeEliminationSpoilsThem(t *testing.T) {
	const holes = 10
	for seed := range uint64(3) {
		s := New(withoutCounting(), Env{})
		s.AddFormula(gen.Scramble(gen.Pigeonhole(holes), seed))
		s.Limit(Limits{Conflicts: 1500, Decisions: -1})
		require.Equal(t, cnf.Unknown, s.Solve())
		// A whole hole of 55 clauses loses 24; after elimination it would lose about 16.
		assert.GreaterOrEqual(t, s.Stats().Factor.Saved, int64(24*holes), "seed %d", seed)
	}
}

func TestALiteralEquivalentToItsNegationIsRefutedWithAProof(t *testing.T) {
	f := cnf.FromClauses(
		[]int{-1, 2}, []int{1, -2}, []int{-1, -2}, []int{1, 2}, // 1 = 2 = ¬1
		[]int{-1, 3}, []int{1, -3}, []int{4, 1, -3}, []int{-4, -1}, []int{-4, 3}, []int{-4, -5}, // 4 = ¬1 ∧ 3, and 3 = 1
	)
	opts := DefaultOptions()
	opts.Lucky = false // it would refute the formula before congruence closure sees it
	for seed := range uint64(200) {
		result, _ := solveChecked(t, gen.Scramble(f, seed), opts, seed)
		require.Equal(t, cnf.Unsat, result)
	}
}

func TestSearchAllocatesNothingInSteadyState(t *testing.T) {
	opts := DefaultOptions()
	opts.Plain, opts.Walk = true, false
	opts.Reduce = !core.Checked // its invariant check allocates
	s := New(opts, Env{})
	s.AddFormula(gen.Random(400, 1900, 3, 1))
	allocations := func(conflicts int64) uint64 {
		var before, after runtime.MemStats
		s.Limit(Limits{conflicts, -1})
		runtime.ReadMemStats(&before)
		require.Equal(t, cnf.Unknown, s.Solve())
		runtime.ReadMemStats(&after)
		return after.Mallocs - before.Mallocs
	}
	allocations(8000)
	assert.Less(t, allocations(4000), uint64(20), "only arrays that outgrow their room")
}

func TestRandomDecisionsWaitOnALargeFormula(t *testing.T) {
	randomDecisions := func(idle int) int64 {
		f, opts := gen.Random(220, 1100, 3, 1), DefaultOptions()
		f.Vars += idle
		opts.Plain, opts.Descent, opts.ReuseTrail, opts.Mode, opts.RestartMargin = true, false, false, Focused, 0
		s := New(opts, Env{})
		s.AddFormula(f)
		s.Limit(Limits{Conflicts: 2000, Decisions: -1})
		s.Solve()
		return s.Stats().Search.RandomDecisions
	}
	assert.Positive(t, randomDecisions(0))
	assert.Zero(t, randomDecisions(manyVariables))
}
