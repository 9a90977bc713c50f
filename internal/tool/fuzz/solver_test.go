package fuzz

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
)

var (
	long = flag.Duration("long", 0, "go on with further batches of trials for this long")
	seed = flag.Uint64("seed", 1, "seed of all trials; 0 draws a fresh one")
)

// The quick run goes on beyond its first batches, but not beyond the last, while a technique has yet to act.
const (
	batchSize    = 250
	firstBatches = 3
	lastBatch    = 20
)

// campaign runs trials in batches, and remembers the last one that failed, which is the one that rapid shrank to.
type campaign struct {
	seen    tally
	trials  int // up to the first failure
	failure *trial
	fault   error
}

func TestSolver(t *testing.T) {
	for *seed == 0 {
		*seed = uint64(rand.Uint32())
	}
	t.Logf("seed %d", *seed)
	c, seeds, start := campaign{seen: newTally()}, gen.Seeded(*seed), time.Now()
	defer c.report(t)
	for n := 0; n < firstBatches || n < lastBatch && len(c.seen.idle()) > 0 || time.Since(start) < *long; n++ {
		configureRapid(t, seeds.Uint64())
		rapid.Check(quiet{t}, c.property)
	}
	assert.Empty(t, c.seen.idle(), "these never happened; the formulas or the options' samples must make them")
}

// configureRapid goes through flags, since rapid has no other way to be told.
func configureRapid(t *testing.T, seed uint64) {
	for name, value := range map[string]string{
		"seed": fmt.Sprint(seed), "checks": fmt.Sprint(batchSize), "nofailfile": "true", "shrinktime": "3s",
	} {
		require.NoError(t, flag.Set("rapid."+name, value))
	}
}

// quiet drops rapid's line for each batch and each draw.
type quiet struct{ *testing.T }

func (quiet) Logf(string, ...any) {}

func (c *campaign) property(rt *rapid.T) {
	t := drawTrial(rt)
	if c.failure == nil {
		c.trials++
	}
	if err := t.run(c.seen); err != nil {
		c.failure, c.fault = &t, err
		rt.Fatal("a trial failed")
	}
}

func (c *campaign) report(t *testing.T) {
	if c.failure == nil {
		t.Logf("%d trials", c.trials)
		for _, name := range c.seen.names() {
			t.Logf("%8d %s", c.seen[name], name)
		}
		return
	}
	smallest := reduce(*c.failure, func(t trial) bool {
		err := t.run(nil)
		if err != nil {
			c.fault = err
		}
		return err != nil
	})
	// Not through t, which would indent the script.
	fmt.Printf("Trial %d of seed %d failed: %v\n\n%s\n", c.trials, *seed, c.fault, smallest.script())
}

func TestReducesAFailureToItsCause(t *testing.T) {
	f := gen.Random(40, 100, 3, 1)
	for _, clause := range gen.Pigeonhole(2).All() {
		f.Add(clause...)
	}
	failure := newTrial(linesOf(f), drat)
	failure.settings.Threads, failure.settings.Search.Analysis.Shrink, failure.settings.Search.Walk = 3, false, false
	smallest := reduce(failure, func(t trial) bool {
		result, err := t.solveOnce(nil)
		isEmpty := func(l line) bool { return len(l.lits) == 0 }
		shrinks := t.settings.Search.Analysis.Shrink
		return err == nil && result == cnf.Unsat && !shrinks && !slices.ContainsFunc(t.lines, isEmpty)
	})
	assert.Regexp(t,
		"^cat >fuzz.cnf <<END\np cnf 1 2\n(1 0\n-1 0|-1 0\n1 0)\nEND\nautark --no-shrink --proof-format=drat ",
		smallest.script())
}

func TestCatchesWrongAnswers(t *testing.T) {
	f := cnf.FromClauses([]int{1, 2}, []int{-1, 2}, []int{1, -2})
	assert.ErrorContains(t, checkModel(f, cnf.Model{true, false}), "clause 2")
	assert.ErrorContains(t, confirmUnsat(f), "there is a model")

	assert.ErrorContains(t, checkFailed(linesOf(f), cnf.Lits(-1), cnf.Lits(-2), nil), "not assumed")
	assert.ErrorContains(t, checkFailed(linesOf(f), cnf.Lits(1, -2), cnf.Lits(1), nil), "there is a model")

	record := newTrial(nil, drat).newRecord(f)
	assert.ErrorContains(t, record.checkUnknown(7), "after only 7")
	record.written.WriteString("1 0\n")
	require.NoError(t, record.checkSteps())
	assert.ErrorContains(t, record.checkRefutation(nil), "without the empty clause")
	record.written.WriteString("-2 0\n")
	assert.ErrorContains(t, record.checkSteps(), "line 2")
}
