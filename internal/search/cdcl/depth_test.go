package cdcl

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/autark-sat/autark/internal/cnf"
)

func TestShortBacktracksEndOnceTheyCostADescent(t *testing.T) {
	const levels = 1000
	s := New(DefaultOptions(), Env{})
	s.AddFormula(&cnf.Formula{Vars: levels + 1})
	s.adoptVariables()
	for range levels {
		s.decide()
	}
	assert.EqualValues(t, levels-1, s.landing(levels, 1))
	s.c.Ticks += descentCost(s.c)
	assert.EqualValues(t, 1, s.landing(levels, 1))
	s.decide()
	assert.EqualValues(t, levels, s.landing(levels+1, 1))
}
