package backdoor

import (
	"bytes"
	"math/rand/v2"
	"slices"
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

var ample = core.Round{MinEffort: 100_000_000}

func load(f *cnf.Formula, log proof.Log, stop *atomic.Bool) *core.Core {
	c := core.New(log, stop)
	c.NewVars(f.Vars)
	for _, clause := range f.All() {
		c.AddNormalized(slices.Clone(clause), core.Irredundant)
	}
	return c
}

// turn runs the pass alone, and verifies every lemma and the model.
func turn(t *testing.T, f *cnf.Formula) Stats {
	t.Helper()
	var text bytes.Buffer
	writer := proof.NewWriter(&text, proof.Format{Binary: true}, cnf.Identity(f.Vars))
	p := New(load(f, writer, nil), Options{Enabled: true})
	names := p.Turn(ample)
	require.NoError(t, writer.Flush())
	require.NoError(t, checker.Derivation(f, text.Bytes()))
	if names != nil {
		model := make(cnf.Model, f.Vars)
		for _, l := range names {
			model[l.Var()] = !l.Negative()
		}
		_, falsified := model.Falsified(f)
		require.False(t, falsified)
	}
	return p.Stats
}

func TestOneFactorDeterminesTheOther(t *testing.T) {
	const width, composite, prime = 12, 3001 * 4001, 12_007_027
	stats := turn(t, gen.Scramble(gen.Factoring(width, composite), 1))
	assert.EqualValues(t, 1, stats.Models)

	stats = turn(t, gen.Scramble(gen.Factoring(width, prime), 1))
	assert.EqualValues(t, 1, stats.Refuted)
	assert.LessOrEqual(t, stats.Assignments, int64(pilotBatches*laneCount+4<<width))
}

func TestAMiterNeedsNoSearch(t *testing.T) {
	stats := turn(t, gen.Scramble(gen.Miter(6), 1))
	assert.EqualValues(t, 1, stats.Refuted)
	assert.Zero(t, stats.Searched)
}

// Any variables will do for an exhauster, if it may search below them.
func TestExhaustingAnyVariablesIsSound(t *testing.T) {
	var stats Stats
	for seed := range uint64(60) {
		size := 3 + int(seed%5)
		f := gen.Random(13, []int{60, 130, 270, 560, 1130}[size-3], size, seed)
		var text bytes.Buffer
		writer := proof.NewWriter(&text, proof.Format{Binary: true}, cnf.Identity(f.Vars))
		c := load(f, writer, nil)
		k := newClosure(c, c.Snapshot(maxClause), rand.New(rand.NewPCG(seed, 0)))
		var picks []cnf.Var
		for v := range cnf.Var(seed % 12) {
			if !k.known(v) {
				picks = append(picks, v)
				k.pick(v)
			}
		}
		e := newExhauster(c, picks, compile(c, k.formula, picks, k.order), &stats)
		e.run(c.Allow(ample.MinEffort))
		require.NoError(t, writer.Flush())
		require.NoError(t, checker.Derivation(f, text.Bytes()), "seed %d", seed)
		require.NotEqual(t, c.Refuted(), e.model != nil, "seed %d", seed)
	}
	assert.Positive(t, stats.Refuted)
	assert.Positive(t, stats.Models)
	assert.Positive(t, stats.Searched)
}

func TestAFormulaWithoutABackdoorCostsLittle(t *testing.T) {
	stats := turn(t, gen.Random(300, 1300, 3, 1))
	assert.Zero(t, stats.Found)
	assert.Less(t, stats.Ticks, int64(100_000))
}

func TestTheTryWaitsForTheSearchToCatchUp(t *testing.T) {
	p := New(load(gen.Miter(12), nil, nil), Options{Enabled: true})
	const early = 4_000_000
	p.Turn(core.Round{SearchTicks: early / 2, MinEffort: early / 2})
	require.Zero(t, p.Stats.Refuted)
	require.False(t, p.Due(early/2))
	p.Turn(core.Round{SearchTicks: 10 * early})
	assert.EqualValues(t, 1, p.Stats.Refuted)
}
