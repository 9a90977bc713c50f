package gen

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/autark-sat/autark/internal/cnf"
)

// choices counts the assignments to the first n variables that extend to a model.
func choices(f *cnf.Formula, n int) int {
	seen := map[[8]bool]bool{}
	for _, m := range Models(f) {
		var key [8]bool
		copy(key[:], m[:n])
		seen[key] = true
	}
	return len(seen)
}

func TestLongShapesMeanWhatTheySay(t *testing.T) {
	assert.Equal(t, 5, choices(OneOfLadder(5), 5))
	assert.Equal(t, 3*2, choices(FewOfTotalizer(5, 2), 5))
	for _, f := range []*cnf.Formula{DeadEnds(4), FalseUnits(4), Copies(4), BrokenChain(4)} {
		assert.False(t, Satisfiable(f))
	}
	assert.Equal(t, 3*3, CountModels(beside(cnf.FromClauses([]int{1, 2}), cnf.FromClauses([]int{-1, 2}))))
}
