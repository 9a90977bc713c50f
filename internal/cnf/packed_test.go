package cnf

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPackingKeepsEveryClauseAsItWasGiven(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, vars := range []int{1, 64, 65, 10_000, MaxVariable} {
		f := &Formula{Vars: vars}
		var want [][]Lit
		for range 500 {
			clause := make([]Lit, random.IntN(300)>>random.IntN(9))
			for i := range clause {
				clause[i] = Lit(random.IntN(2 * vars))
			}
			f.Add(clause...)
			want = append(want, clause)
		}
		size := f.Size()
		p := f.Pack()
		assert.Equal(t, size, p.Size())
		assert.Equal(t, Size{Vars: vars}, f.Size())
		seen := 0
		for i, clause := range p.All() {
			require.True(t, i == seen && slices.Equal(want[i], clause), "clause %d over %d variables", i, vars)
			seen++
		}
		assert.Equal(t, len(want), seen)
	}
}
