package core

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/cnf"
)

func TestFreeingPartOfAnArraySparesItsNeighbours(t *testing.T) {
	const margin = 1001 // so that no page ends with the part
	whole := make([]uint32, largeArray)
	for i := range whole {
		whole[i] = uint32(i + 1)
	}
	want, end := slices.Clone(whole), len(whole)-margin
	assert.True(t, slices.Equal(want[margin:end], moved(whole[margin:end:end], len(whole))))
	assert.Equal(t, want[:margin], whole[:margin])
	assert.Equal(t, want[end:], whole[end:])
}

func TestRemovedClausesComeBackNewestFirst(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	anyWidth := func() cnf.Lit { return cnf.Lit(random.Uint32() >> random.IntN(33)) }
	var stack removedClauses
	var entries [][]cnf.Lit // the witness, then the clause
	for i := range 5000 {
		size := random.IntN(9)
		if i%1000 == 1 {
			size = maxRemovedBlock
		}
		entry := make([]cnf.Lit, 1+size)
		for j := range entry {
			entry[j] = anyWidth()
		}
		stack.push(entry[0], entry[1:])
		entries = append(entries, entry)
	}
	for witness, clause := range stack.newestFirst() {
		last := len(entries) - 1
		require.True(t, slices.Equal(entries[last], append([]cnf.Lit{witness}, clause...)), "entry %d", last)
		entries = entries[:last]
	}
	assert.Empty(t, entries)
}
