package circuit

import (
	"bytes"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/format/proof"
)

var round = core.Round{MinEffort: 10_000_000}

func load(f *cnf.Formula, log proof.Log, stop *atomic.Bool) *core.Core {
	c := core.New(log, stop)
	c.NewVars(f.Vars)
	for _, clause := range f.All() {
		if len(clause) == 1 {
			c.StoreUnit(clause[0])
		} else {
			c.Store(clause, core.Irredundant)
		}
	}
	c.PropagateRoot()
	return c
}

// preprocess runs the pass on the network alone.
func preprocess(c *core.Core) (*Passes, []cnf.Lit) {
	p := New(c, Options{Circuit: true, PairConflicts: 1})
	model := p.Preprocess(round, func(int) {})
	c.PropagateRoot()
	return p, model
}

func TestRestructuredMitersAreRefutedWithAProof(t *testing.T) {
	var sum NetworkStats
	for seed := range uint64(6) {
		f := gen.Scramble(gen.Restructured{Inputs: 40, Gates: 600}.Formula(seed), seed)
		var text bytes.Buffer
		log := proof.NewWriter(&text, proof.Format{}, cnf.Numbering{})
		c := load(f, log, nil)
		p, _ := preprocess(c)
		require.True(t, c.Refuted(), "seed %d", seed)
		require.NoError(t, log.Flush())
		require.NoError(t, checker.Refutation(f, text.Bytes()), "seed %d", seed)
		sum.Local, sum.Global = sum.Local+p.Stats.Circuit.Local, sum.Global+p.Stats.Circuit.Global
		sum.Counterexamples += p.Stats.Circuit.Counterexamples
	}
	assert.Positive(t, min(sum.Local, sum.Global, sum.Counterexamples), "%+v", sum)
}

func TestSimulationMeetsTheModelOfAMutatedMiter(t *testing.T) {
	f := gen.Scramble(gen.Restructured{Inputs: 40, Gates: 600, Mutations: 3}.Formula(1), 1)
	c := load(f, nil, nil)
	_, inputs := preprocess(c)
	for _, l := range inputs {
		if c.Value(l) == core.Open {
			c.Decide(l)
		}
		require.Equal(t, core.NoRef, c.Propagate())
	}
	require.True(t, c.Complete())
	_, falsified := c.Model(nil).Falsified(f)
	assert.False(t, falsified)
}

// With all else unchanged, the rewritten formula must accept just the inputs that the given one does, and give the
// removed variables their values back.
func TestRewritingKeepsEveryModel(t *testing.T) {
	const inputs = 7
	var removed, mapped int
	for seed := range uint64(30) {
		f := gen.Restructured{Inputs: inputs, Gates: 25, Mutations: 2}.Formula(seed)
		outside := f.NewVar().Pos() // no pattern satisfies a constraint without a node
		f.Add(outside, f.NewVar().Pos())
		var text bytes.Buffer
		log := proof.NewWriter(&text, proof.Format{}, cnf.Numbering{})
		before, after := load(f, nil, nil), load(f, log, nil)
		for v := range cnf.Var(inputs) {
			after.Set(v, core.Frozen)
		}
		p := New(after, Options{Circuit: true})
		s, _ := p.network(p.extract(round), true)
		newFraiger(s, 100, &p.Stats.Circuit).run()
		mapped += s.net.remap(s.net.pinned())
		removed += s.net.rewrite()
		require.NoError(t, log.Flush())
		require.NoError(t, checker.Derivation(f, text.Bytes()), "seed %d", seed)
		for pattern := range 1 << inputs {
			lits := []cnf.Lit{outside, outside + 2}
			for v := range cnf.Var(inputs) {
				lits = append(lits, v.Lit(pattern>>v&1 != 0))
			}
			require.Equal(t, modelUnder(before, lits), modelUnder(after, lits), "seed %d, inputs %b", seed, pattern)
		}
	}
	assert.Positive(t, min(removed, mapped))
}

func modelUnder(c *core.Core, lits []cnf.Lit) cnf.Model {
	defer c.Backtrack(0)
	for _, l := range lits {
		if c.Value(l) == core.Open {
			c.Decide(l)
		}
		if c.Refuted() || c.Value(l) == core.False || c.Propagate() != core.NoRef {
			return nil
		}
	}
	return c.Model(nil)
}

// lookUpTables is a circuit of random functions, each encoded by its irredundant covers.
func lookUpTables(inputs, gates int, r *rand.Rand) *cnf.Formula {
	f := &cnf.Formula{Vars: inputs}
	var covers covers
	var buffer []cnf.Lit
	for range gates {
		var operands []cnf.Lit
		for _, v := range r.Perm(min(f.Vars, 50))[:maxCut] {
			operands = append(operands, cnf.Var(f.Vars-1-v).Pos())
		}
		output := f.NewVar().Pos()
		for clause := range clauses(output, operands, covers.of(r.Uint64()&r.Uint64()), &buffer) {
			f.Add(clause...)
		}
	}
	return f
}

func TestScrambledCircuitsAreRecoveredWhole(t *testing.T) {
	for seed := range uint64(3) {
		for _, f := range []*cnf.Formula{
			lookUpTables(30, 300, gen.Seeded(seed)), gen.Restructured{Inputs: 30, Gates: 300}.Formula(seed),
		} {
			c := load(gen.Scramble(f, seed), nil, nil)
			found := extractGates(c, c.Allow(1e9))
			gates, _ := orient(c, found)
			assert.Len(t, gates, f.Vars-30, "seed %d", seed)
		}
	}
}

func TestCoversComputeTheirTable(t *testing.T) {
	var covers covers
	r := gen.Seeded(1)
	for _, table := range []uint64{0, ^uint64(0), columns[3].a, r.Uint64(), r.Uint64(), r.Uint64() & r.Uint64()} {
		var fired [2]uint64
		for _, row := range covers.of(table) {
			fired[row.plain/outputBit] |= row.fires(columnLits, columns[:]).a
		}
		assert.Equal(t, [2]uint64{^table, table}, fired)
	}
}

func scrambledTwins(clauses int, seed uint64) *cnf.Formula {
	return gen.Scramble(gen.Twins(clauses, seed), seed)
}

func TestAPreimageProblemIsLeftAlone(t *testing.T) {
	p, _ := preprocess(load(gen.Circuit(30_000, 1), nil, nil))
	assert.Positive(t, p.Stats.Circuit.Ticks)
	assert.Zero(t, p.Stats.Circuit.Gates)
}

func TestWorkGrowsLinearly(t *testing.T) {
	for _, family := range []func(int, uint64) *cnf.Formula{gen.Twins, scrambledTwins} {
		ticks := func(clauses int) int64 {
			c := load(family(clauses, 1), nil, nil)
			p, _ := preprocess(c)
			require.Positive(t, p.Stats.Circuit.Removed)
			return c.Ticks
		}
		assert.Less(t, ticks(100_000), 15*ticks(10_000))
	}
}

func TestAFormulaWithoutGatesCostsOneLook(t *testing.T) {
	f := gen.Random(2000, 8500, 3, 1)
	c := load(f, nil, nil)
	p, _ := preprocess(c)
	assert.Zero(t, p.Stats.Circuit)
	assert.Less(t, c.Ticks, int64(20*f.Len()))
}

// stopper is a proof log that asks for a stop at some step.
type stopper struct {
	stop  atomic.Bool
	steps int
}

func (s *stopper) Add([]cnf.Lit)    { s.steps--; s.stop.Store(s.steps < 0) }
func (s *stopper) Delete([]cnf.Lit) {}

func TestAStopLeavesTheFormulaAsItWas(t *testing.T) {
	f := gen.Restructured{Inputs: 40, Gates: 2000}.Formula(1)
	log := &stopper{steps: 100}
	c := load(f, log, &log.stop)
	p, _ := preprocess(c)
	assert.Equal(t, f.Len(), c.Clauses())
	assert.Positive(t, p.Stats.Circuit.Local)
	assert.Less(t, p.Stats.Circuit.Local, int64(100))
}
