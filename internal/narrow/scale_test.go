package narrow_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/narrow"
)

func TestAHiddenCliqueOrdersTheColours(t *testing.T) {
	for seed := range uint64(3) {
		// Degrees are so high that the clique adds little to them.
		_, stats := run(t, gen.Scramble(gen.HiddenClique(120, 2900, 11, seed), seed), symmetryOnly, &transcript{}, nil)
		assert.True(t, stats.Refuted, "seed %d", seed)
	}
}

func TestNoFormulaIsTooLargeForItsSymmetry(t *testing.T) {
	ticks := func(vertices int) int64 {
		_, stats := narrow.Run(gen.HiddenClique(vertices, 4*vertices, 6, 1), symmetryOnly, narrow.Env{})
		assert.True(t, stats.Refuted, "%d vertices", vertices)
		return stats.Ticks + stats.Symmetry.Ticks
	}
	assert.Less(t, ticks(7000), 15*ticks(700))
}

func TestALargeCircuitCostsNextToNothing(t *testing.T) {
	for _, f := range []*cnf.Formula{gen.Circuit(200_000, 1), gen.Twins(200_000, 1)} {
		_, stats := narrow.Run(f, both, narrow.Env{})
		assert.Less(t, stats.Ticks, int64(f.Len()/10))
		assert.Zero(t, stats.Symmetry)
	}
}
