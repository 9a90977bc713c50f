package order

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

func TestQueueSkipsOnlyAssignedVariables(t *testing.T) {
	const vars = 5 * minGap
	c, r, gaps := core.New(nil, nil), gen.Seeded(1), 0
	c.NewVars(vars)
	var q Queue
	q.Grow(vars)
	for !c.Complete() {
		want := none
		for v := range cnf.Var(vars) {
			if c.Free(v) && (want == none || q.Stamp(v) > q.Stamp(want)) {
				want = v
			}
		}
		require.Equal(t, want, q.Next(c))
		c.Decide(want.Pos())
		if implied := cnf.Var(r.IntN(vars)); c.Free(implied) {
			c.Assign(implied.Pos(), core.NoReason)
		}
		if r.IntN(8) == 0 {
			trail, level := c.Trail(), c.Level()-min(c.Level(), 1+r.Uint32N(8))
			q.Bump([]cnf.Lit{trail[r.IntN(len(trail))]})
			q.Bump([]cnf.Lit{trail[len(trail)-1-r.IntN(min(len(trail), 20))]})
			q.Release(trail[c.LevelEnd(level):])
			c.Backtrack(level)
		}
		if q.gap.high > 0 {
			gaps++
		}
	}
	assert.Greater(t, gaps, minGap)
}

func TestStampsDoNotWrap(t *testing.T) {
	var q Queue
	q.Grow(3)
	q.clock = math.MaxUint32 - 3
	q.Bump(cnf.Lits(1))
	q.Grow(6)
	q.clock = math.MaxUint32 - 1
	q.Bump(cnf.Lits(2, 3))
	order := []cnf.Var{0, 3, 4, 5, 1, 2}
	assert.Equal(t, order, q.oldestFirst())
	assert.True(t, slices.IsSortedFunc(order, func(a, b cnf.Var) int { return cmp.Compare(q.Stamp(a), q.Stamp(b)) }))
}
