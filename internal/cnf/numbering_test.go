package cnf_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/autark-sat/autark/internal/cnf"
)

func TestNumberingMapsBothWays(t *testing.T) {
	for name, c := range map[string]struct {
		numbering cnf.Numbering
		user      []int // for the dense variables 1 to 4
	}{
		"zero value":   {cnf.Numbering{}, []int{1, 2, 3, 4}},
		"identity":     {cnf.Identity(2), []int{1, 2, 3, 4}},
		"sparse":       {cnf.Sparse([]cnf.Var{4, 69}, 100), []int{5, 70, 101, 102}},
		"nothing kept": {cnf.Sparse(nil, 100), []int{101, 102, 103, 104}},
	} {
		for i, user := range c.user {
			for _, sign := range []int{1, -1} {
				assert.Equal(t, sign*user, c.numbering.User(cnf.FromDimacs(sign*(i+1))).Dimacs(), name)
				dense, ok := c.numbering.Dense(cnf.FromDimacs(sign * user))
				assert.True(t, ok, name)
				assert.Equal(t, sign*(i+1), dense.Dimacs(), name)
			}
		}
	}
}

func TestAbsentVariablesHaveNoDenseNumber(t *testing.T) {
	numbering := cnf.Sparse([]cnf.Var{4, 69}, 100)
	assert.Equal(t, 98, numbering.Absent())
	for _, l := range cnf.Lits(1, -6, 100) {
		_, ok := numbering.Dense(l)
		assert.False(t, ok, l)
	}
}

func TestUserFormula(t *testing.T) {
	want := cnf.FromClauses([]int{5, -70}, nil, []int{70})
	want.Vars = 100
	assert.Equal(t, want, cnf.Sparse([]cnf.Var{4, 69}, 100).UserFormula(cnf.FromClauses([]int{1, -2}, nil, []int{2})))
}
