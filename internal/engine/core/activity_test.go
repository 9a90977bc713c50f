package core

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/cnf"
)

// addOverNewVariables stores a clause that shares no variable with another, and returns its first literal too.
func addOverNewVariables(c *Core, size, glue int) (Ref, cnf.Lit) {
	lits := make([]cnf.Lit, size)
	for i := range lits {
		lits[i] = cnf.Var(c.Vars() + i).Pos()
	}
	c.NewVars(size)
	return c.Store(lits, glue), lits[0]
}

func firstLiterals(c *Core) (lits []cnf.Lit) {
	for _, cl := range c.Arena() {
		lits = append(lits, cl.Lits()[0])
	}
	return lits
}

func TestReduceWeighsUsesAgainstSizeAndGlue(t *testing.T) {
	c := New(nil, nil)
	_, given := addOverNewVariables(c, 100, Irredundant)
	_, short := addOverNewVariables(c, 5, 4)
	ref, busy := addOverNewVariables(c, 20, 10)
	c.Clause(ref).Credit(100 * OneUse)
	_, tight := addOverNewVariables(c, 20, 2)
	addOverNewVariables(c, 20, 10)
	_, newer := addOverNewVariables(c, 20, 10)

	c.Reduce(6, 100)
	assert.Len(t, firstLiterals(c), 6)
	c.Reduce(4, 100)
	assert.Equal(t, []cnf.Lit{given, short, busy, tight, newer}, firstLiterals(c))
	c.Reduce(3, 100)
	assert.Equal(t, []cnf.Lit{given, short, busy, tight}, firstLiterals(c))
	c.Reduce(1, 100)
	assert.Equal(t, []cnf.Lit{given, busy}, firstLiterals(c))
	c.Reduce(0, 100)
	assert.Equal(t, []cnf.Lit{given}, firstLiterals(c))
}

func TestReduceForgetsOldUses(t *testing.T) {
	c := New(nil, nil)
	ref, _ := addOverNewVariables(c, 10, 3)
	c.Clause(ref).Credit(math.MaxUint16)
	require.EqualValues(t, math.MaxUint16, c.Clause(ref).Activity, "it must not wrap")
	for range 10 {
		c.Reduce(1, 50)
	}
	_, fresh := addOverNewVariables(c, 10, 3)
	c.Reduce(1, 50)
	assert.Equal(t, []cnf.Lit{fresh}, firstLiterals(c))
}

func TestReduceKeepsReasons(t *testing.T) {
	c := New(nil, nil)
	_, short := addOverNewVariables(c, 3, 1)
	addOverNewVariables(c, 10, 5)
	_, implied := addOverNewVariables(c, 1000, 999)
	for v := implied.Var() + 1; int(v) < c.Vars(); v++ {
		c.Decide(v.Neg())
		require.Equal(t, NoRef, c.Propagate())
	}
	c.Reduce(1, 50)
	assert.Equal(t, []cnf.Lit{short, implied}, firstLiterals(c))
	assert.Contains(t, c.Lits(c.Assignment(implied).Reason.Ref()), implied)
}
