package cdcl

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestALeaderLeavesStableModeToOthersUnlessFocusedModeGainsNothing(t *testing.T) {
	weight := func(env Env, stableGlue int) float64 {
		s := New(DefaultOptions(), env)
		s.modes.focused.observe(10, 1)
		s.modes.stable.observe(stableGlue, 1)
		return s.modes.stableWeight(s.leastStableWeight())
	}
	alone, leading := Env{}, Env{Leads: new(Lead)}
	assert.InDelta(t, 1, weight(alone, 30), 1e-9)
	assert.Less(t, weight(leading, 30), 0.2)
	assert.InDelta(t, maxStableWeight, weight(alone, 10), 1e-9)
	assert.InDelta(t, maxStableWeight, weight(leading, 10), 1e-9)
}
