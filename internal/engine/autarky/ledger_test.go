package autarky

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// spent returns the ticks that an account grants over 10,000 conflicts of 1,000 ticks, to tests of 500.
func spent(lemmasPerTest int64) int64 {
	var a account
	var stats Stats
	for conflicts := int64(1); conflicts <= 10_000; conflicts++ {
		if work := (Work{1000 * conflicts, conflicts}); a.solvent(work) {
			before := stats
			stats.Ticks, stats.Subclauses = stats.Ticks+500, stats.Subclauses+lemmasPerTest
			a.book(&before, &stats, work)
		}
	}
	return stats.Ticks
}

func TestAutoFollowsTheYield(t *testing.T) {
	assert.InDelta(t, 2500, spent(0), 500, "tests that yield nothing get the allowance alone")
	assert.Greater(t, spent(2), 2*spent(0))
	assert.EqualValues(t, 500*10_000, spent(4), "tests that pay always run")
}
