package core

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/cnf"
)

func TestListsKeepTheirItemsThroughRepacking(t *testing.T) {
	const lits = 300
	random := rand.New(rand.NewPCG(1, 0))
	var lists Lists[int]
	lists.Reset(lits)
	want := make([][]int, lits)
	compactions, moves := 0, 0
	for item := range 2_000_000 {
		// The busy lists change over time, so that room falls idle and is trimmed.
		l := cnf.Lit((item/20_000*7 + random.IntN(20)) % lits)
		if item%5000 == 0 {
			idle := cnf.Lit(random.IntN(lits))
			want[idle] = want[idle][:len(want[idle])/8]
			lists.Truncate(idle, len(want[idle]))
		}
		length, capacity := len(lists.pool), cap(lists.pool)
		lists.Push(l, item)
		want[l] = append(want[l], item)
		switch {
		case cap(lists.pool) != capacity:
			moves++
		case len(lists.pool) < length:
			compactions++
		default:
			continue
		}
		for l := range cnf.Lit(lits) {
			require.True(t, slices.Equal(want[l], lists.Of(l)), "list %d after item %d", l, item)
		}
	}
	require.Positive(t, compactions)
	require.Positive(t, moves)
}
