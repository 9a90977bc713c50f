package cdcl

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTheLearnedClausesLevelOff(t *testing.T) {
	learnedAfter := func(conflicts int64) (learned int) {
		for reductions := int64(1); conflicts > 0; reductions++ {
			interval := reduceInterval(DefaultOptions().ReduceInterval, reductions)
			learned, conflicts = kept(interval, learned, 10_000)+int(interval), conflicts-interval
		}
		return learned
	}
	assert.Less(t, 2*learnedAfter(1e6), learnedAfter(2e7))
	assert.Equal(t, learnedAfter(2e7), learnedAfter(2e9))
}
