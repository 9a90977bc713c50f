package core

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/autark-sat/autark/internal/cnf"
)

// literalCount is a proof log that only counts.
type literalCount int

func (n *literalCount) Add(clause []cnf.Lit)    { *n += literalCount(len(clause)) }
func (n *literalCount) Delete(clause []cnf.Lit) { n.Add(clause) }

func TestTidyShortensALongClauseOnceForAChainOfUnits(t *testing.T) {
	const n = 2000
	var written literalCount
	c, long := New(&written, nil), cnf.Lits(n+1, n+2)
	c.NewVars(n + 2)
	for v := n; v > 1; v-- {
		c.Store(cnf.Lits(1-v, v), Irredundant)
		long = append(long, cnf.FromDimacs(-v))
	}
	c.Store(long, Irredundant)
	c.Detach()
	c.StoreUnit(cnf.FromDimacs(1))
	c.Attach()
	assert.Len(t, c.Trail(), n)
	assert.Equal(t, Census{Binary: 1}, c.Census())
	assert.Less(t, written, literalCount(10*n))
}

func TestAttachPutsTheLearnedClausesLastWhicheverKindIsFewer(t *testing.T) {
	const n = 40
	for _, fewAreLearned := range []bool{true, false} {
		c := New(nil, nil)
		c.NewVars(n + 2)
		var given, learned, got [][]cnf.Lit
		for v := 1; v <= n; v++ {
			if clause := cnf.Lits(v, v+1, v+2); (v%5 == 0) == fewAreLearned {
				c.Store(clause, 2)
				learned = append(learned, clause)
			} else {
				c.Store(clause, Irredundant)
				given = append(given, clause)
			}
		}
		c.Detach()
		c.Attach()
		c.Verify()
		for _, cl := range c.Arena() {
			got = append(got, cl.Lits())
		}
		assert.Equal(t, append(given, learned...), got)
	}
}
