package explain

import (
	"runtime/debug"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
)

const smallStack = 1 << 18

func TestRotationTakesLinearWorkAndNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(smallStack))
	for _, family := range gen.Lopsided {
		if !slices.Contains([]string{"chain", "two-chains", "units"}, family.Name) {
			continue
		}
		f, e := family.Make(10_000, 1), defaultExplainer()
		result, sets := find(t, e, Problem{Formula: f}, Query{Kind: MUS})
		require.Equal(t, cnf.Unsat, result)
		assert.Len(t, sets[0], f.Len(), family.Name)
		assert.Less(t, e.Stats.Ticks, int64(50*f.Len()), family.Name)
	}
}

func TestALargeHittingSetTakesNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(smallStack))
	pairs := make([][]int, 4000)
	for i := range pairs {
		pairs[i] = []int{2 * i, 2*i + 1}
	}
	assert.ErrorIs(t, minimalHittingSets(pairs, 2*len(pairs), new(atomic.Bool), func(set []int) error {
		assert.Len(t, set, len(pairs))
		return errEnough
	}), errEnough)
}
