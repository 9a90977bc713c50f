package narrow_test

import (
	"bytes"
	"math"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/narrow"
	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

var (
	both            = narrow.Options{Symmetry: true, ConditionalAutarkies: true}
	symmetryOnly    = narrow.Options{Symmetry: true}
	conditionalOnly = narrow.Options{ConditionalAutarkies: true}
)

// transcript keeps the steps of a proof.
type transcript struct {
	clauses   [][]cnf.Lit
	witnesses []proof.Witness
	onStep    func()
}

func (t *transcript) Delete([]cnf.Lit) { panic("the passes delete nothing") }

func (t *transcript) Add(clause []cnf.Lit) { t.AddWitnessed(clause, proof.Witness{}) }

func (t *transcript) AddWitnessed(clause []cnf.Lit, w proof.Witness) {
	t.clauses = append(t.clauses, slices.Clone(clause))
	t.witnesses = append(t.witnesses, proof.Witness{True: slices.Clone(w.True), Mapped: slices.Clone(w.Mapped)})
	if t.onStep != nil {
		t.onStep()
	}
}

// dsr returns the proof as text or binary.
func (t *transcript) dsr(tb testing.TB, binary bool) []byte {
	var out bytes.Buffer
	w := proof.NewWriter(&out, proof.Format{DSR: true, Binary: binary}, cnf.Numbering{})
	for i, clause := range t.clauses {
		if len(t.witnesses[i].True) == 0 {
			w.Add(clause)
		} else {
			w.AddWitnessed(clause, t.witnesses[i])
		}
	}
	require.NoError(tb, w.Flush())
	return out.Bytes()
}

func clausesOf(f *cnf.Formula) (clauses [][]cnf.Lit) {
	for _, clause := range f.All() {
		clauses = append(clauses, slices.Clone(clause))
	}
	return clauses
}

// run narrows f and checks the contract between input, result and proof.
func run(
	t *testing.T, f *cnf.Formula, options narrow.Options, log *transcript, stop *atomic.Bool,
) (*cnf.Formula, narrow.Stats) {
	t.Helper()
	before := clausesOf(f)
	result, stats := narrow.Run(f, options, narrow.Env{Proof: log, Stop: stop})
	require.True(t, slices.EqualFunc(before, clausesOf(f), slices.Equal), "the input changed")
	require.Equal(t, f.Vars, result.Vars)
	switch {
	case stats.Refuted:
		require.NoError(t, checker.Refutation(f, log.dsr(t, f.Len()%2 == 0)), before)
		require.Equal(t, 1, result.Len())
		require.Empty(t, result.Clause(0))
	case stats.Added == 0:
		require.Same(t, f, result)
		require.Empty(t, log.clauses)
	default:
		require.NoError(t, checker.Derivation(f, log.dsr(t, f.Len()%2 == 0)), before)
		require.True(t, slices.EqualFunc(append(before, log.clauses...), clausesOf(result), slices.Equal))
	}
	return result, stats
}

// noteCounters records the names of the counters in a pass's statistics, and whether they were ever above zero.
func noteCounters(fired map[string]bool, stats reflect.Value) {
	for field, value := range stats.Fields() {
		name := stats.Type().String() + "." + field.Name
		fired[name] = fired[name] || value.Int() > 0
	}
}

func TestAgreesWithTruthTables(t *testing.T) {
	fired, narrowed := map[string]bool{}, map[bool]int{}
	for seed := range uint64(4000) {
		r := gen.Seeded(seed)
		f := tiny(r)
		if r.IntN(2) == 0 {
			f = disturbed(r, f)
		}
		f = gen.Scramble(f, seed)
		options := []narrow.Options{both, symmetryOnly, conditionalOnly}[r.IntN(3)]
		if r.IntN(4) == 0 {
			options.Effort = 0.001 + r.Float64()/100 // runs out in the middle of a pass
		}
		result, stats := run(t, f, options, &transcript{}, nil)
		expected := gen.Satisfiable(f)
		require.Equal(t, expected, gen.Satisfiable(result), "seed %d", seed)

		unlogged, unloggedStats := narrow.Run(f, options, narrow.Env{})
		require.Equal(t, stats, unloggedStats, "seed %d", seed)
		require.True(t, reflect.DeepEqual(result, unlogged), "seed %d", seed)

		noteCounters(fired, reflect.ValueOf(stats.Symmetry))
		noteCounters(fired, reflect.ValueOf(stats.Conditional))
		if stats.Added > 0 {
			narrowed[expected]++
		}
	}
	for name, did := range fired {
		assert.True(t, did, "%s stayed zero", name)
	}
	assert.Greater(t, narrowed[true], 500)
	assert.Greater(t, narrowed[false], 200)
}

func TestRefutesScrambledFormulasButNotTheirTwins(t *testing.T) {
	for name, twins := range map[string]struct{ unsat, sat *cnf.Formula }{
		"pigeonhole":       {pigeonhole(21, 20, 1), pigeonhole(20, 20, 1)},
		"two to a hole":    {pigeonhole(15, 7, 2), pigeonhole(14, 7, 2)},
		"three to a hole":  {pigeonhole(13, 4, 3), pigeonhole(12, 4, 3)},
		"queens":           {queens(7, 6), queens(7, 7)},
		"clique-colouring": {cliqueColouring(12, 7, 6), cliqueColouring(12, 7, 7)},
		"tseitin":          {tseitin(gen.Seeded(1), 200, true), tseitin(gen.Seeded(1), 200, false)},
	} {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(2) {
				_, stats := run(t, gen.Scramble(twins.unsat, seed), symmetryOnly, &transcript{}, nil)
				assert.True(t, stats.Refuted)
				_, stats = run(t, gen.Scramble(twins.sat, seed), both, &transcript{}, nil)
				assert.False(t, stats.Refuted)
				assert.Positive(t, stats.Added)
			}
		})
	}
}

func TestYieldPaysForFiftyHoles(t *testing.T) {
	_, stats := narrow.Run(gen.Scramble(pigeonhole(51, 50, 1), 1), both, narrow.Env{})
	assert.True(t, stats.Refuted)
	assert.Zero(t, stats.Symmetry.Searched, "row swaps suffice")
}

func TestSwapsThePointsOfACompleteGraph(t *testing.T) {
	_, stats := run(t, gen.Scramble(ramsey(9, 3, 4), 1), symmetryOnly, &transcript{}, nil)
	assert.Greater(t, stats.Symmetry.RowSwaps, int64(8))
	assert.Greater(t, stats.Symmetry.Binaries, int64(35), "all 36 edges are in the first orbit")
}

func TestConditionalAutarkiesShrinkThirtyHoles(t *testing.T) {
	const holes, left = 30, 4
	f := gen.Scramble(pigeonhole(holes+1, holes, 1), 1)
	result, stats := narrow.Run(f, conditionalOnly, narrow.Env{})
	assert.Zero(t, stats.Symmetry)
	db := clausedb.New(result, nil, nil)
	assert.True(t, db.Refuted() || f.Vars-db.Fixed() <= left*(left+1), "%d fixed", db.Fixed())

	_, stats = run(t, gen.Scramble(pigeonhole(13, 12, 1), 2), conditionalOnly, &transcript{}, nil)
	assert.Positive(t, stats.Added)
}

func TestLeavesRigidFormulasAlone(t *testing.T) {
	_, stats := run(t, gen.Random(1000, 4200, 3, 1), both, &transcript{}, nil)
	assert.Zero(t, stats.Added, "pure literals alone are no gain")
	assert.Less(t, stats.Symmetry.Ticks+stats.Conditional.Ticks, int64(700_000))

	for _, large := range []*cnf.Formula{gen.Random(20_000, 50_000, 3, 1), gen.Random(2000, 50_000, 3, 1)} {
		_, stats = run(t, large, both, &transcript{}, nil)
		assert.Zero(t, stats.Symmetry, "not even loaded")
		assert.Less(t, stats.Ticks, int64(2*large.Literals()))
	}
}

func TestLeavesEasyFormulasToTheSearch(t *testing.T) {
	f := gen.Colouring(300, 3000, 20, 1)
	_, stats := narrow.Run(f, both, narrow.Env{Trial: func(proof.Log) bool { return true }})
	assert.Zero(t, stats.Symmetry)
	_, stats = narrow.Run(f, narrow.Options{Symmetry: true, Effort: 10}, narrow.Env{})
	assert.Positive(t, stats.Symmetry.RowSwaps, "the colours are interchangeable")
}

// tampered returns w with one entry negated or one mapping left out, in every way, and the empty witness.
func tampered(w proof.Witness, pivot cnf.Lit) (all []proof.Witness) {
	for i, l := range w.True {
		if l != pivot {
			without := slices.Delete(slices.Clone(w.True), i, i+1)
			all = append(all, proof.Witness{True: append(without, l.Not()), Mapped: w.Mapped})
		}
	}
	for i, m := range w.Mapped {
		without := slices.Delete(slices.Clone(w.Mapped), i, i+1)
		negated := append(slices.Clone(without), proof.Mapping{From: m.From, To: m.To.Not()})
		all = append(all, proof.Witness{True: w.True, Mapped: without}, proof.Witness{True: w.True, Mapped: negated})
	}
	return append(all, proof.Witness{})
}

func TestCheckerRejectsTamperedWitnesses(t *testing.T) {
	for name, c := range map[string]struct {
		f       *cnf.Formula
		options narrow.Options
	}{
		"row swap":            {pigeonhole(7, 6, 1), symmetryOnly},
		"flip":                {tseitin(gen.Seeded(1), 12, true), symmetryOnly},
		"conditional autarky": {pigeonhole(7, 6, 1), conditionalOnly},
	} {
		f, log := gen.Scramble(c.f, 1), &transcript{}
		run(t, f, c.options, log, nil)
		witnesses := tampered(log.witnesses[0], log.clauses[0][0])
		require.Greater(t, len(witnesses), 1, name)
		for _, log.witnesses[0] = range witnesses {
			for _, binary := range []bool{false, true} {
				assert.Error(t, checker.Derivation(f, log.dsr(t, binary)), "%s: %v", name, log.witnesses[0])
			}
		}
	}
}

func TestEffortWidensWhatIsLookedAt(t *testing.T) {
	f := gen.Random(10_000, 42_000, 3, 1)
	assignment(f, 9, 8, 1)
	for effort, refuted := range map[float64]bool{0: false, -1: false, 1: false, 10: true, math.Inf(1): true} {
		_, stats := narrow.Run(f, narrow.Options{Symmetry: true, Effort: effort}, narrow.Env{})
		assert.Equal(t, refuted, stats.Refuted, "effort %v", effort)
	}
}

func TestNothingRunsWhenTurnedOff(t *testing.T) {
	_, stats := run(t, pigeonhole(5, 4, 1), narrow.Options{}, &transcript{}, nil)
	assert.Zero(t, stats)
}

func TestDegenerateFormulas(t *testing.T) {
	for _, f := range []*cnf.Formula{
		{}, {Vars: 3},
		cnf.FromClauses([]int{}),
		cnf.FromClauses([]int{1}, []int{-1}),
		cnf.FromClauses([]int{1, -1}, []int{2, 2, 2}),
		cnf.FromClauses([]int{1, 2}, []int{-1, -2}), // negation fixing must not fix both
	} {
		result, _ := run(t, f, both, &transcript{}, nil)
		assert.Equal(t, gen.Satisfiable(f), gen.Satisfiable(result))
	}
}

func TestStopsInsideEachPass(t *testing.T) {
	f := pigeonhole(13, 12, 1)
	for _, options := range []narrow.Options{symmetryOnly, conditionalOnly} {
		var stop atomic.Bool
		_, whole := narrow.Run(f, options, narrow.Env{Stop: &stop})
		_, cut := run(t, f, options, &transcript{onStep: func() { stop.Store(true) }}, &stop)
		assert.Positive(t, cut.Added)
		assert.Less(t, cut.Added, whole.Added/2)
		_, none := run(t, f, options, &transcript{}, &stop)
		assert.Zero(t, none.Added+none.Symmetry.Ticks+none.Conditional.Ticks)
	}
}

func TestClausesThatWereCutIntoPiecesAreJoined(t *testing.T) {
	for _, pigeons := range []int{9, 10} {
		whole := gen.Pigeons(pigeons, 9)
		for range 2 { // so that most variables are links
			for i := range pigeons {
				whole.Add(whole.Clause(i)...)
			}
		}
		f, log := gen.Scramble(gen.ThreeLiterals(whole), 1), new(bytes.Buffer)
		w := proof.NewWriter(log, proof.Format{DSR: true}, cnf.Numbering{})
		_, stats := narrow.Run(f, symmetryOnly, narrow.Env{Proof: w})
		require.NoError(t, w.Flush())
		require.NoError(t, checker.Derivation(f, log.Bytes()))
		assert.Equal(t, pigeons > 9, stats.Joined && stats.Refuted)
	}
}
